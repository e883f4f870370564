def main(n):
    result = 0
    for x in range(1, n + 1):
        while x != 1:
            x = x // 2 if x % 2 == 0 else 3 * x + 1
            result += 1
    return result


print(main(300000))
