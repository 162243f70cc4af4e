"""Sets of small numbers as integers: bit `i` is set when `i` is a member."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import compress, count

_SMALL: list[list[int]] = [[]]  # the members of every set below 1,024
for _number in range(10):
    _SMALL += [[*smaller, _number] for smaller in _SMALL]


def mask(numbers: Iterable[int]) -> int:
    result = 0
    for number in numbers:
        result |= 1 << number
    return result


def members(bits: int) -> list[int]:
    """The numbers in a set, in increasing order."""
    if bits < 1024:
        return _SMALL[bits].copy()
    if bits.bit_count() > 24:  # peeling bits off a long integer copies it each time
        return list(compress(count(), bin(bits)[:1:-1].encode().replace(b"0", b"\0")))
    found = []
    while bits:
        lowest = bits & -bits
        found.append(lowest.bit_length() - 1)
        bits ^= lowest
    return found


def union_over(bits: int, table: Sequence[int] | Mapping[int, int]) -> int:
    """The union of `table[i]` for every `i` in the set."""
    result = 0
    for number in members(bits):
        result |= table[number]
    return result
