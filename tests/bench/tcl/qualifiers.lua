local total = 0
local function open(file, window)
    assert(type(file) == "string" and math.type(window.band) == "integer")
    if window.band == 0 then return "OPEN-BAND" end
    total = total + window.band
end
for i = 1, tonumber(arg[1]) do
    if open("a.img", {band = i % 4}) then total = total - 1 end
end
print(total)
