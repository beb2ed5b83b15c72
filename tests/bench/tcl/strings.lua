local total = 0
for i = 1, tonumber(arg[1]) do
    local file = string.format("raw/frame%05d.img", i)
    local short = file:gsub("frame", "f"):sub(5, 8):upper()
    total = total + (short:find("1", 1, true) or 0)
end
print(total)
