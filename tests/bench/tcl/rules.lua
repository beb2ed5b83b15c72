local total, frame = 0, {}
function frame.trim(size, options)
    local edge, extra = options.edge or 2, options.extra or 1
    assert(math.type(size) == "integer" and (options.twice or not options.extra))
    assert(edge < 9, "the edge is too wide")
    total = (total + size - edge - extra) % 9973
end
for i = 3, tonumber(arg[1]) do frame.trim(i, {twice = true}) end
print(total)
