local total = 0
for i = 1, tonumber(arg[1]) // 10 do
    local numbers, words = {}, {}
    for k = 1, 10 do numbers[#numbers + 1] = i + k end
    for word in table.concat(numbers, ","):gmatch("[^,]+") do words[#words + 1] = word end
    total = total + #words
end
print(total)
