for i = 1, tonumber(arg[1]) do io.write("frame ", i, " is done\n") end
