local total, bands, weights = 0, {"u", "b", "v", "r"}, {3, 1, 4, 1}
for _ = 1, tonumber(arg[1]) // 8 do
    for _, band in ipairs(bands) do
        if band == "u" then total = total + 1 elseif band == "v" then total = total + 2 end
    end
    for _, k in ipairs(weights) do total = total + k end
end
print(total)
