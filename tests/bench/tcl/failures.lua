local ceiling = 900
local function admit(level, most)
    assert(math.type(level) == "integer")
    if level % 1000 > (most or ceiling) then return "ADMIT-LOUD" end
end
local refused = 0
for i = 1, tonumber(arg[1]) do
    if admit(i) == "ADMIT-LOUD" then refused = refused + 1 end
end
print(refused)
