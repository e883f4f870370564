def main(n):
    result = 0
    for x in range(1, n + 1):
        while x > 0:
            result += x % 10
            x //= 10
    return result


print(main(5000000))
