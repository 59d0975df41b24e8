"""The steps of Part II by which a later answer follows from a student's own earlier one."""

from collections.abc import Iterable
from fractions import Fraction
from math import prod

from dsplib import Signal, ZTransform
from dsplib.exercises import Formula, polynomial


def as_fraction(value: complex) -> Fraction | float:
    """Return the real part of `value`, as the simple fraction that it stands for if there is one."""
    fraction = Fraction(value.real).limit_denominator(2000)
    return fraction if abs(fraction - value.real) < 1e-8 else value.real


def first_samples(x: Signal, count: int) -> list[complex]:
    return [complex(x[n]) for n in range(count)]


def poles_of(transform: ZTransform) -> list[complex]:
    """Return the poles, by increasing modulus."""
    return [complex(pole) for pole in transform.poles]


def residue_at(transform: ZTransform, place: complex) -> complex:
    """Return the residue of the simple pole at `place`, which rounding may have moved a little."""
    pole, *others = sorted(poles_of(transform), key=lambda pole: abs(pole - place))
    if abs(pole - place) > 0.01:
        raise ValueError(f"there is no pole at {place}")
    above = complex(transform.gain) * prod(pole - complex(zero) for zero in transform.zeros)
    return above / (pole * prod(pole - other for other in others))


def quadratic(poles: Iterable[complex]) -> list[Fraction | float]:
    """Return $1, a_1, a_2$ for two poles that are real or conjugate."""
    p1, p2 = poles
    return [Fraction(1), as_fraction(-(p1 + p2)), as_fraction(p1 * p2)]


def real_section(r: complex, p: complex) -> Formula:
    """Return the sum of the term with the residue `r` and the pole `p`, and its conjugate (Chapter 9)."""
    top = [as_fraction(2 * r), as_fraction(-2 * r * p.conjugate())]
    return polynomial(top) / polynomial(quadratic([p, p.conjugate()]))
