def main(n):
    m, x = 3**505 + 2, 7
    for _ in range(n):
        x = x * x % m
    return x % 1000000007


print(main(2000000))
