def main(n):
    result, seed, x = 0, 1, 0
    for _ in range(n):
        seed = seed * 48271 % 2147483647
        x += seed % 7 - 3
        if x < -50 or x > 50:
            x = -x % 11 - 5
        result += x % 3
    return result


print(main(20000000))
