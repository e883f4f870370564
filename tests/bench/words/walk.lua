local n, result, seed, x = 20000000, 0, 1, 0
for _ = 1, n do
  seed = seed * 48271 % 2147483647
  x = x + seed % 7 - 3
  if x < -50 or x > 50 then x = -x % 11 - 5 end
  result = result + x % 3
end
print(string.format("%d", result))
