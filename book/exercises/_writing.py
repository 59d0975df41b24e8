"""Pieces of formulas and of working that several exercises write in the same way."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import prod

from dsplib.exercises import PI, Formula, number, polynomial, power, step


def listed(values: Iterable[Fraction | float]) -> str:
    return r",\; ".join(str(number(value)) for value in values)


def times_pi(multiple: Fraction) -> Formula:
    return multiple.numerator * PI / multiple.denominator


def factor(root: Fraction) -> Formula:
    return polynomial([1, -root])


def residues_of(gain: Fraction, zero: Fraction, poles: Sequence[Fraction]) -> list[Fraction]:
    """Return the residues of a transform with one factor above and a factor for each of `poles` below."""
    return [gain * (1 - zero / pole) / prod(1 - other / pole for other in poles if other != pole) for pole in poles]


def cover_up(gain: Fraction, zero: Fraction, poles: Sequence[Fraction]) -> str:
    """Return a displayed line of working for each of those residues."""
    lines = []
    for pole, residue in zip(poles, residues_of(gain, zero, poles), strict=True):
        above = gain * (number(1) - zero / pole)
        below = prod((number(1) - other / pole for other in poles if other != pole), start=number(1))
        lines.append(rf"$$z = {number(pole)}: \quad {above / below} = {number(residue)}.$$")
    return " ".join(lines)


def expansion(residues: Sequence[Fraction], poles: Sequence[Fraction]) -> Formula:
    return sum((residue / factor(pole) for residue, pole in zip(residues, poles, strict=True)), number(0))


def modes(residues: Sequence[Fraction | int], poles: Sequence[Fraction]) -> Formula:
    """Return the causal sequence that has these residues and poles."""
    return sum((residue * power(pole) * step() for residue, pole in zip(residues, poles, strict=True)), number(0))
