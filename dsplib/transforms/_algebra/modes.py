"""A signal in one standard form, in floats, so that two signals can be compared mode by mode.

Every signal is a sum of modes c·nᵏ·pⁿ, each for all n ≥ 0 or for all n < 0, and a finite number of impulses.
"""

from collections.abc import Sequence
from math import inf
from typing import NamedTuple

from .pieces import Piece, sample


class Mode(NamedTuple):
    """(Σ coefficients[k]·nᵏ)·poleⁿ, for n ≥ 0 if it is right-sided and for n < 0 if not."""

    pole: complex
    coefficients: tuple[complex, ...]
    is_right_sided: bool

    def terms_at(self, n: int) -> list[complex]:
        """Return the terms at n, as if the mode went on to both sides."""
        return [c * n**k * self.pole**n for k, c in enumerate(self.coefficients)]


class Impulse(NamedTuple):
    """`size` is the sum of the sizes of the terms that add up to `weight`. Their rounding errors are on that scale."""

    weight: complex
    size: float


class Modes(NamedTuple):
    modes: list[Mode]
    impulses: dict[int, Impulse]

    def at(self, n: int) -> Impulse:
        """Return the sample at n, with the size of its terms."""
        terms = [term for mode in self.modes if mode.is_right_sided == (n >= 0) for term in mode.terms_at(n)]
        weight, size = self.impulses.get(n, (0, 0))
        return Impulse(weight + sum(terms), size + sum(map(abs, terms)))


def standard_form(pieces: Sequence[Piece]) -> Modes:
    modes: list[Mode] = []
    finite: list[Piece] = []
    for piece in pieces:
        negated = piece._replace(envelope=[-c for c in piece.envelope])
        # Each half of the piece is a whole mode less the samples that it lacks, or else it is finite already.
        for is_right_sided, goes_on, own, lacking in (
            (True, piece.last == inf, (max(piece.first, 0), piece.last), (0, piece.first - 1)),
            (False, piece.first == -inf, (piece.first, min(piece.last, -1)), (piece.last + 1, -1)),
        ):
            first, last = lacking if goes_on else own
            if goes_on:
                modes.append(Mode(complex(piece.base), tuple(map(complex, piece.envelope)), is_right_sided))
            if first <= last:
                finite.append((negated if goes_on else piece)._replace(first=first, last=last))
    impulses = {}
    for n in sorted({n for piece in finite for n in range(int(piece.first), int(piece.last) + 1)}):
        size = sum(abs(complex(sample([piece], n, exact=False))) for piece in finite)
        impulses[n] = Impulse(complex(sample(finite, n, exact=False)), size)
    return Modes(modes, impulses)
