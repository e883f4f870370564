local n, result = 650, 0
for c = 1, n do
  for b = 1, c - 1 do
    for a = 1, b - 1 do
      if a * a + b * b == c * c then result = result + 1 end
    end
  end
end
print(string.format("%d", result))
