local n, r, a = 8000, 1, {}
for i = 1, n do
  r = r * 48271 % 2147483647
  a[i] = r
end
for i = 2, n do
  local key, j = a[i], i - 1
  while j > 0 and a[j] > key do
    a[j + 1] = a[j]
    j = j - 1
  end
  a[j + 1] = key
end
local result = 0
for i = 1, n do result = (result * 31 + a[i]) % 1000000007 end
print(result)
