local total = 0
for i = 1, tonumber(arg[1]) do
    local x = math.sqrt(i) + math.abs(math.sin(i))
    total = (total + math.max(math.floor(x + 0.5), 40)) % 9973
end
print(total)
