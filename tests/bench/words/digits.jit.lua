local floor = math.floor
local n, result = 5000000, 0
for i = 1, n do
  local x = i
  while x > 0 do
    result = result + x % 10
    x = floor(x / 10)
  end
end
print(string.format("%d", result))
