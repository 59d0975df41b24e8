"""The random source of a generator. It is specified here, so an id and a seed give the same question for ever."""

from collections.abc import Iterable
from fractions import Fraction
from hashlib import sha256
from typing import TypeVar

from .._errors import DSPError

T = TypeVar("T")


class Draw:
    """A seeded stream of random choices, the same on every platform and version of Python.

    Draw number $k = 0, 1, …$ among $m$ possibilities is the SHA-256 of the UTF-8 text `name:seed:k`, read as a
    big-endian integer, modulo $m$.

    Parameters
    ----------
    name
        The id of the exercise.
    seed
        The number of the variant.
    edition
        The edition of the generator that is asked for. It does not change the stream: see `by_edition`.

    Examples
    --------
    >>> Draw("roc/example", 1).integer(1, 6) == Draw("roc/example", 1).integer(1, 6)
    True
    """

    def __init__(self, name: str, seed: int, *, edition: int = 1) -> None:
        self.edition = edition
        self._prefix = f"{name}:{seed}:"
        self._count = 0

    def _below(self, bound: int) -> int:
        digest = sha256(f"{self._prefix}{self._count}".encode()).digest()
        self._count += 1
        return int.from_bytes(digest, "big") % bound

    def by_edition(self, first: T, *later: T) -> T:
        """Return `first` in edition 1, the first of `later` in edition 2, and so on. The last serves all after it."""
        return (first, *later)[min(self.edition - 1, len(later))]

    def integer(self, low: int, high: int) -> int:
        """Return a whole number from `low` to `high`, both included."""
        if high < low:
            raise DSPError(f"high={high!r} is below low={low!r}, so there is nothing to draw")
        return low + self._below(high - low + 1)

    def sign(self) -> int:
        """Return 1 or -1."""
        return self.choice((1, -1))

    def choice(self, options: Iterable[T]) -> T:
        """Return one of `options`."""
        return self.sample(options, 1)[0]

    def fraction(self, options: str) -> Fraction:
        """Return one of the fractions in `options`, which are separated by spaces: `"1/2 2/3 0.9 2"`."""
        return Fraction(self.choice(options.split()))

    def sample(self, options: Iterable[T], count: int) -> list[T]:
        """Return `count` of `options`, none taken twice."""
        if isinstance(options, set | frozenset):
            raise DSPError(f"options={options!r} is a set, whose order changes from run to run: pass a list")
        left = list(options)
        if not 0 <= count <= len(left):
            raise DSPError(f"count={count!r} cannot be drawn from {len(left)} options")
        return [left.pop(self._below(len(left))) for _ in range(count)]

    def shuffle(self, options: Iterable[T]) -> list[T]:
        """Return all of `options`, in a random order."""
        items = options if isinstance(options, set | frozenset) else list(options)
        return self.sample(items, len(items))
