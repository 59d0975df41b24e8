"""The three poles of the exercise `roc/count-regions`."""

from collections.abc import Iterable
from fractions import Fraction
from functools import cache
from itertools import combinations, pairwise, product
from typing import NamedTuple

from dsplib.exercises import Draw, Formula, J, Z, number, power

from .definition import signed

# Points that are placed by hand are not exact, so radii that are nearer than this count as equal.
_SAME_RADIUS = 0.05


class Pair(NamedTuple):
    """The roots of a quadratic: `centre` ± `offset`, or `centre` ± j·`offset`."""

    centre: Fraction
    offset: Fraction
    is_complex: bool

    def roots(self) -> list[Fraction | complex]:
        if self.is_complex:
            return [complex(self.centre, self.offset), complex(self.centre, -self.offset)]
        return [self.centre + self.offset, self.centre - self.offset]

    def _constant(self) -> Fraction:
        return self.offset**2 if self.is_complex else -(self.offset**2)

    def coefficients(self) -> list[Fraction]:
        return [Fraction(1), -2 * self.centre, self.centre**2 + self._constant()]

    def completed_square(self) -> Formula:
        return power(Z - self.centre, 2) + self._constant()

    def written(self) -> str:
        offset = self.offset * J if self.is_complex else number(self.offset)
        return rf"{number(self.centre) if self.centre else ''} \pm {offset}".strip()


def circles(poles: Iterable[Fraction | complex]) -> list[float]:
    """Return the radii of the circles through `poles`, from the smallest. The origin is not a circle."""
    radii = [0.0, *sorted(abs(complex(pole)) for pole in poles)]
    return [radius for smaller, radius in pairwise(radii) if radius - smaller > _SAME_RADIUS]


def _are_distinct(poles: list[Fraction | complex]) -> bool:
    """Whether the poles are well apart, and every two radii are either equal or plainly different."""
    return all(
        abs(p - q) >= 0.5 and not 1e-9 < abs(abs(p) - abs(q)) < 0.2 for p, q in combinations(map(complex, poles), 2)
    )


@cache
def _with_regions(count: int) -> list[tuple[Fraction, Pair]]:
    real = signed("1/2 3/4 1 5/4 3/2")
    upper = list(product([Fraction(0), *signed("1/2 1")], map(Fraction, ["1/2", "1", "3/2"])))
    # These have rational radii, so the third pole can lie on their circle.
    for x, y in (("3/5", "4/5"), ("4/5", "3/5"), ("3/4", "1"), ("1", "3/4")):
        upper += product(signed(x), [Fraction(y)])
    pairs = [Pair(x, y, True) for x, y in upper]
    pairs += [Pair((p + q) / 2, abs(p - q) / 2, False) for p, q in combinations(signed("1/2 1 3/2"), 2)]
    return [
        (lone, pair)
        for lone, pair in product(real, pairs)
        if _are_distinct(poles := [lone, *pair.roots()]) and len(circles(poles)) + 1 == count
    ]


def draw_poles(draw: Draw) -> tuple[Fraction, Pair]:
    """Return a real pole and a pair of poles."""
    if draw.edition > 1:
        return draw.choice(_with_regions(draw.choice([2, 3, 3, 4, 4])))
    pair = Pair(draw.sign() * draw.fraction("1/2 1"), draw.fraction("1/2 1"), True)
    return draw.sign() * draw.fraction("1/4 1/2 3/2"), pair
