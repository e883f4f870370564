def main(n):
    f = 1
    for i in range(1, n + 1):
        f *= i
    return f % 1000000007


print(main(80000))
