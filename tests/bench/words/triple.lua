local n, result = 400, 0
for i = 1, n do
  for j = 1, n do
    for k = 1, n do result = result + i * j - k end
  end
end
print(string.format("%d", result))
