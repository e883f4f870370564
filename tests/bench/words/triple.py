def main(n):
    result = 0
    for i in range(1, n + 1):
        for j in range(1, n + 1):
            for k in range(1, n + 1):
                result += i * j - k
    return result


print(main(400))
