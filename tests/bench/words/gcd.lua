local n, result = 1000, 0
for i = 1, n do
  for j = 1, n do
    local a, b = i, j
    while a ~= b do
      if a > b then a = a - b else b = b - a end
    end
    result = result + a
  end
end
print(string.format("%d", result))
