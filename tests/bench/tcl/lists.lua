local sums, gains, filters = {0., 0., 0., 0.}, {0.5, 1.5, 2., 0.25}, {"red", "green", "blue", "clear"}
for i = 1, tonumber(arg[1]) do
    local k = i - (i // #gains) * #gains + 1
    if filters[k] ~= "clear" then sums[k] = sums[k] + gains[k] * 2. end
end
print(math.floor(sums[1] + sums[2] + sums[3] + sums[4]))
