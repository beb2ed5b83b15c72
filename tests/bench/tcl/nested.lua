local total = 0
for _ = 1, tonumber(arg[1]) // 10 do
    for column = 1, 10 do
        if column == 3 or column == 7 then goto skip end
        total = total + column
        ::skip::
    end
end
print(total)
