local n, result, prime = 5000000, 0, {0}
for i = 2, n do prime[i] = 1 end
for i = 2, n do
  if prime[i] == 1 then
    result = result + 1
    for j = i * i, n, i do prime[j] = 0 end
  end
end
print(result)
