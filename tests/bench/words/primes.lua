local n, result = 700000, 0
for p = 2, n do
  local d = 2
  while d * d <= p and p % d ~= 0 do d = d + 1 end
  if d * d > p then result = result + 1 end
end
print(string.format("%d", result))
