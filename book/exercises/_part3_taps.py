"""Small calculations on taps, which the problems of Part III share."""

from cmath import rect
from collections.abc import Iterable, Sequence

TYPES = ["Type I", "Type II", "Type III", "Type IV"]


def taps_from_zeros(zeros: Iterable[complex]) -> list[complex]:
    """Multiply out the factors 1 − cz⁻¹."""
    taps: list[complex] = [1]
    for zero in zeros:
        taps = [tap - zero * earlier for tap, earlier in zip([*taps, 0], [0, *taps], strict=True)]
    return [complex(round(tap.real, 8), round(tap.imag, 8)) for tap in taps]


def response(taps: Sequence[complex], omega: float) -> complex:
    return sum(tap * rect(1, -omega * n) for n, tap in enumerate(taps))


def linear_phase_type(taps: Sequence[complex]) -> str | None:
    """Return None if the taps, allowing for rounded decimals, are neither symmetric nor antisymmetric."""
    for sign, (odd, even) in ((1, TYPES[:2]), (-1, TYPES[2:])):
        if all(abs(tap - sign * mirror) < 0.02 for tap, mirror in zip(taps, taps[::-1], strict=True)):
            return odd if len(taps) % 2 else even
    return None
