def main(n):
    result = 0
    for i in range(1, n + 1):
        for j in range(1, n + 1):
            a, b = i, j
            while a != b:
                if a > b:
                    a -= b
                else:
                    b -= a
            result += a
    return result


print(main(1000))
