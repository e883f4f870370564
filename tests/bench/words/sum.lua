local n, result = 90000000, 0
for i = 1, n do result = result + i end
print(string.format("%d", result))
