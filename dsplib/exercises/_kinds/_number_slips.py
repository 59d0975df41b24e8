"""Which general slip turns the right number into the one that was given."""

import cmath
import re
from collections.abc import Callable
from math import degrees, log, pi, radians, sqrt, tau

from .. import _slips
from .._part import Judgement, slipped
from ._tolerance import NEAR, NOISE, ROUNDING, close, is_near, is_whole

_FREQUENCY = re.compile(r"rad/sample|/\\pi")
_DECIBELS = re.compile(r"\b(in|many) (dB|decibels)|\(dB\)")
_FACTOR_OF_PI = r"Look at the unit that is asked for: is it $\omega$ itself, or $\omega/\pi$?"
_USUAL_FACTORS = (2, 3, 4, 5, 8, 10, 100, 1000, pi, tau, sqrt(2))


def slip_in_number(given: complex, expected: complex, prompt: str, is_right: Callable[[complex], bool]) -> Judgement:
    """Name the slip if undoing it gives a number that `is_right`. Otherwise say in which way the number is wrong."""

    def is_mended_by(*values: complex) -> bool:
        # The student may have rounded a number that is whole only once it is mended.
        return abs(expected) > NOISE and any(is_right(value) or is_near(value, expected, ROUNDING) for value in values)

    def is_out_by(*factors: float) -> bool:
        return is_mended_by(*(given * factor for factor in factors), *(given / factor for factor in factors))

    is_count = is_whole(given) and is_whole(expected)
    if is_count and round(abs(given - expected)) == 1:
        return slipped(_slips.SHIFT, "If you rounded to a whole number, check in which direction.")
    if is_right(-given) or (is_mended_by(-given) and not is_count):
        return slipped(_slips.SIGN)
    if expected.imag and is_mended_by(given.conjugate(), -given.conjugate()):
        return slipped(_slips.SIGN, "Check the real part and the imaginary part separately.")
    has_one_figure = not (is_whole(given) or expected.imag) and given == float(f"{expected.real:.1g}")
    if has_one_figure or (not is_count and is_near(given, expected, ROUNDING if is_whole(expected) else NEAR)):
        return slipped(_slips.ROUNDED_EARLY)
    if _DECIBELS.search(prompt) and is_out_by(2, -2, log(10)):
        return slipped(_slips.DECIBELS)
    if _FREQUENCY.search(prompt) and is_out_by(pi):
        return Judgement(0, _FACTOR_OF_PI, _slips.FACTOR)
    if is_mended_by(radians(1) * given, degrees(1) * given) or has_angle_in_degrees(given, expected):
        return slipped(_slips.DEGREES)
    if abs(given) > NOISE and is_mended_by(1 / given):
        return slipped(_slips.RECIPROCAL)
    if abs(given) > NOISE and is_mended_by(-1 / given):
        return slipped(_slips.RECIPROCAL, "Check its sign too.")
    if is_out_by(*_USUAL_FACTORS):
        return slipped(_slips.FACTOR)
    if given.real > 0 and not given.imag and is_mended_by(given * given, sqrt(given.real)):
        return slipped(_slips.SQUARE, r"If you started from decibels, check $10\log_{10}$ against $20\log_{10}$.")
    if abs(abs(given - expected) - 1) < 0.01 and abs((given - expected).imag) < NOISE:
        return slipped(_slips.SHIFT)
    return Judgement(0, _how_it_is_wrong(given, expected))


def has_angle_in_degrees(given: complex, expected: complex) -> bool:
    """Whether `given` is `expected` with its angle in degrees, taken as radians: e^(j45) for e^(jπ/4)."""
    angle = degrees(cmath.phase(expected))
    return bool(expected.imag) and is_near(given, cmath.rect(abs(expected), angle), 0.01)


def _how_it_is_wrong(given: complex, expected: complex) -> str:
    advice = "Check each step of your working, and try your method on a simpler case whose answer you know."
    if abs(expected.imag) < 1e-9 < abs(given.imag):
        return "This quantity is real, so its imaginary part must cancel. Check your complex arithmetic."
    if expected.imag:
        for name, other, is_right in (
            ("real part", "imaginary part", close(given.real, expected.real)),
            ("imaginary part", "real part", close(given.imag, expected.imag)),
            ("size", "angle", close(abs(given), abs(expected))),
            ("angle", "size", bool(given) and close(given / abs(given), expected / abs(expected))),
        ):
            if is_right:
                return f"The {name} is right, but not the {other}. Check your complex arithmetic."
        return f"Neither the real part nor the imaginary part is right. {advice}"
    size = "large" if abs(given) > abs(expected) else "small"
    sign = ", and its sign is wrong too" if given.real * expected.real < 0 else ""
    return f"The size of your value is too {size}{sign}. {advice}"
