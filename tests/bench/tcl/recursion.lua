leaves = 0
local function descend(depth)
    assert(math.type(depth) == "integer")
    if depth == 0 then
        leaves = leaves + 1
        return
    end
    descend(depth - 1)
    descend(depth - 1)
end
for _ = 1, tonumber(arg[1]) // 63 do descend(5) end
print(leaves)
