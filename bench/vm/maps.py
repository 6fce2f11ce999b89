def count_words(count: int) -> int:
    counts: dict[str, int] = {}
    for i in range(count):
        word = f"word{i % 40009 * 37 % 20011}"
        counts[word] = counts.get(word, 0) + 1
    return sum(times * len(word) for word, times in counts.items())


def sparse(count: int) -> int:
    seen: dict[int, int] = {}
    key, total = 1, 0
    for i in range(4 * count):
        key = key * 2039 % 1000003
        slot = key % 100003 * 1009
        if slot in seen:
            total += seen.pop(slot)
        else:
            seen[slot] = i % 10
    return total


def dense(count: int) -> int:
    digits = {i: i % 100 for i in range(1, count + 1)}
    total = 0
    for _ in range(4):
        for i in range(1, count + 1):
            total = (total + digits[i]) % 1000003
    return total


def main(count: int) -> None:
    print(count_words(count))
    print(sparse(count))
    print(dense(count))


main(int(input()))
