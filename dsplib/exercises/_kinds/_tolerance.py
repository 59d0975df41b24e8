"""When two numbers count as the same."""

import cmath
from fractions import Fraction
from math import isfinite, radians

from ..._errors import DSPError

ROUNDING = 0.005
"""The most, relatively, that rounding to three significant figures changes a number."""

NEAR = 0.03
"""A relative error that suggests early rounding, and not a wrong method."""

CARRIED = 0.01
"""The relative error allowed in follow-through from an earlier answer that was itself rounded."""

EXACT = 1e-9
NOISE = 1e-13
_ROUNDED_ANGLE = radians(0.5)


class TypedFraction(complex):
    """A number that was typed as a fraction of whole numbers, and so was not rounded."""


def _is_simple_fraction(value: float) -> bool:
    return is_near(float(Fraction(value).limit_denominator(1000)), value, EXACT)


def is_whole(value: complex) -> bool:
    return abs(value - round(value.real)) <= EXACT * abs(value)


def is_near(given: complex, expected: complex, share: float = NEAR) -> bool:
    return abs(given - expected) <= share * abs(expected) + NOISE


def close(given: complex, expected: complex, tolerance: float | None = None) -> bool:
    """Whether `given` is within `tolerance` of `expected`; by default, whether it could be `expected` rounded.

    A whole number needs no rounding, so it must be exact, and 17/16 is not a way to round 16/15. A complex number may
    be typed in polar form, where the angle is rounded too.
    """
    if tolerance is not None:
        return abs(given - expected) <= tolerance * (1 + EXACT) + EXACT * abs(expected) + NOISE
    if abs(expected.imag) <= NOISE:
        is_exact = is_whole(expected) or (isinstance(given, TypedFraction) and _is_simple_fraction(expected.real))
        return is_near(given, expected, EXACT if is_exact else ROUNDING)
    return is_near(abs(given), abs(expected), ROUNDING) and abs(cmath.phase(given / expected)) <= _ROUNDED_ANGLE


def to_six_figures(value: complex) -> str:
    """The last figures of a computed number differ from one computer to another."""
    return " ".join(f"{x:.6g}" if abs(x) > EXACT * abs(value) + NOISE else "0" for x in (value.real, value.imag))


def help_on_numbers(what: str, tolerance: float | None, *, more: str = "", is_real: bool = False) -> str:
    """Return `what` to enter, and then, as a second paragraph, the rule that `close` applies and any `more`."""
    if tolerance is not None:
        rule = f"It must be within ±{tolerance:g}." if tolerance else "It must be exact."
        return f"{what} {rule}\n\n{more}".strip()
    fraction = "" if is_real else " If it is a simple fraction and you give a fraction, that must be exact too."
    angle = "" if is_real else ", and the angle of a complex number within 0.5°"
    rule = f"If the true value is a whole number, give it exactly.{fraction} Otherwise you must be within 0.5%{angle}."
    return f"{what} Exact, or to 3 significant figures.\n\n{rule} {more}".strip()


def check_tolerance(tolerance: float | None) -> None:
    """Refuse a tolerance that is not `None` or a size."""
    if tolerance is not None and not (isinstance(tolerance, int | float) and isfinite(tolerance) and tolerance >= 0):
        raise DSPError(f"tolerance={tolerance!r} must be a number, 0 or more")
