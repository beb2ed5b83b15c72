local formats = {byte = true, half = true, real = true}
local function convert(inp, out, size, total, format)
    assert(#size == 4 and formats[format or "byte"], "bad argument")
    return total + #inp - #out + size[4]
end
local total, stem = 0, "scene"
for i = 1, tonumber(arg[1]) do
    local band = i - (i // 7) * 7 + 1
    total = convert(stem .. "_" .. i .. ".img", "out/" .. stem .. ".b" .. band, {1, 1, 512, band}, total)
end
print(total)
