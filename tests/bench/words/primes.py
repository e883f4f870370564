def main(n):
    result = 0
    for p in range(2, n + 1):
        d = 2
        while d * d <= p and p % d != 0:
            d += 1
        if d * d > p:
            result += 1
    return result


print(main(700000))
