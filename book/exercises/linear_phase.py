"""Exercises on the four types of linear-phase filter."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from itertools import product
from math import isclose

from dsplib.exercises import (
    ChoicePart,
    Draw,
    ListPart,
    NumberPart,
    Page,
    PointsPart,
    Question,
    RootsPart,
    number,
    polynomial,
    symbol,
)

from ._writing import listed

page = Page("notebooks/part3-filter-design/15-linear-phase", "Linear phase")

AMPLITUDE_IS_NOT_MAGNITUDE = page.mistake(
    "amplitude-is-not-magnitude",
    "The amplitude has a sign",
    r"That is the magnitude. The amplitude $A(\omega)$ is real, but need not be positive.",
)
DELAY_IS_HALF_THE_LENGTH = page.mistake(
    "delay-is-half-the-length",
    "The delay is not half the number of taps",
    "At which $n$ is the first tap, and at which is the last? What lies midway between them?",
)
MISSING_RECIPROCAL = page.mistake(
    "missing-reciprocal",
    "Linear phase needs the reciprocals too",
    "Conjugate zeros make the taps real, but not symmetric. If $H(c) = 0$, what does the mirror property say?",
)
FORCED_ZERO_IGNORED = page.mistake(
    "forced-zero-ignored",
    "A forced zero cannot be designed away",
    "Put $z = 1$ and $z = -1$ into $H(z)$, and pair each tap with its mirror image. Do the values of the taps matter?",
)

TYPES = {
    "I": ("Odd length, symmetric taps.", []),
    "II": ("Even length, symmetric taps.", [-1]),
    "III": ("Odd length, antisymmetric taps.", [1, -1]),
    "IV": ("Even length, antisymmetric taps.", [1]),
}


def _forced_zeros(option: str) -> list[int]:
    return TYPES[option.removeprefix("Type ")][1]


def _at_one_and_minus_one(taps: Sequence[int]) -> tuple[int, int]:
    return sum(taps), sum(taps[::2]) - sum(taps[1::2])


def _mirrored(half: list[int], kind: str, middle: int) -> list[int]:
    sign = 1 if kind in ("I", "II") else -1
    return half + {"I": [middle], "III": [0]}.get(kind, []) + [sign * tap for tap in reversed(half)]


def _draw_taps(draw: Draw, kind: str) -> list[int]:
    if draw.edition == 1:
        return _mirrored(draw.choice([[1, 4], [2, -1, 5], [1, 3, -2], [-1, 2, 2, 6]]), kind, 7)
    length = draw.integer(2, 5)
    while True:
        taps = _mirrored(draw.sample([-3, -2, -1, 1, 2, 3, 4, 5, 6], length), kind, draw.integer(7, 9))
        # A zero at ±1 that is not forced would look as if it were.
        if _at_one_and_minus_one(taps).count(0) == len(TYPES[kind][1]):
            return taps


@page.generator("which-type", title="Reading the taps", level="quick check", editions=2)
def which_type(draw: Draw) -> Question:
    kind = draw.choice(list(TYPES))
    taps = _draw_taps(draw, kind)
    start = draw.integer(0, 5) if draw.edition > 1 else 0
    description, forced = TYPES[kind]
    M, delay = len(taps), start + Fraction(len(taps) - 1, 2)
    at_one, at_minus_one = _at_one_and_minus_one([0] * start + taps)
    places = " and ".join(f"$z = {zero}$" for zero in forced)
    cancelling = (
        f"At {places}, mirror images cancel in pairs, whatever their values."
        if forced
        else "Mirror images add in both sums, so no zero is forced."
    )
    return Question(
        f"An FIR filter has the taps ${listed(taps)}$, starting at $n = {start}$.",
        [
            ChoicePart(
                "Of which type is it?",
                f"Type {kind}",
                options=[f"Type {name}" for name in TYPES],
                reason=description,
                wrong_reasons=[other for other, _ in TYPES.values() if other != description],
            ),
            NumberPart(
                "What is its delay, in samples?", delay, mistakes={DELAY_IS_HALF_THE_LENGTH: start + Fraction(M, 2)}
            ),
            RootsPart(
                "Which zeros does every filter of this type have? Answer `none` if there are none.",
                forced,
                mistakes={FORCED_ZERO_IGNORED: []} if forced else {},
                follows={"a": lambda chosen: _forced_zeros(chosen.option)},
            ),
        ],
        hints=["Count the taps, and read them backwards.", "Work out $H(1)$ and $H(-1)$. Which taps cancel?"],
        solution=f"""{description} That is Type {kind}. The {M} taps run from $n = {start}$ to ${start + M - 1}$, so
        their centre, and the delay, is at ${number(delay)}$.

        Adding the taps gives $H(1) = {at_one}$, and adding them with the signs $(-1)^n$ gives
        $H(-1) = {at_minus_one}$. {cancelling}""",
        parameters={"taps": taps, "start": start},
    )


def _draw_zero(draw: Draw) -> complex:
    if draw.edition == 1:
        return complex(draw.sign() * 0.5, draw.sign() * 0.5)
    # Each of these has a reciprocal that is easy to work out and to place.
    inside = [0.5 + 0.5j, 0.25 + 0.25j, 0.4 + 0.2j, 0.2 + 0.4j, 0.6 + 0.2j, 0.2 + 0.6j, 0.5j, 0.5]
    outside = [1 + 1j, 2 + 2j, 2 + 1j, 1 + 2j, 1.5 + 0.5j, 0.5 + 1.5j, 2j, 2]
    zero = draw.choice([*inside, *outside, 0.6 + 0.8j, 0.8 + 0.6j])
    return complex(draw.sign() * zero.real, draw.sign() * zero.imag)


def _partners_of(c: complex) -> tuple[list[complex], list[complex], str]:
    """Return the zeros that real taps add to `c`, those that the mirror property then adds, and the working."""
    image, squared = 1 / c, abs(c) ** 2
    if not c.imag:
        return [], [image], f"A real zero is its own conjugate. The mirror property brings $1/c = {number(image)}$."
    working = f"Real taps bring the conjugate, ${number(c.conjugate())}$."
    if isclose(squared, 1):
        return [c.conjugate()], [], f"{working} Since $|c|^2 = 1$, that is also $1/c$, so the reciprocals add no zero."
    working += f""" The mirror property brings the reciprocals. Since $|c|^2 = {number(squared)}$, they are
    $1/c = c^*/|c|^2 = {number(image)}$ and its conjugate, ${number(image.conjugate())}$."""
    return [c.conjugate()], [image, image.conjugate()], working


@page.generator("partners", title="The missing zeros", level="standard", editions=2)
def partners(draw: Draw) -> Question:
    given = _draw_zero(draw)
    kind = draw.choice(["II", "III", "IV"])
    _, forced = TYPES[kind]
    conjugates, reciprocals, working = _partners_of(given)
    others = [*conjugates, *reciprocals]
    M = 2 + len(others) + len(forced)
    furthest = max(max(abs(zero.real), abs(zero.imag)) for zero in (given, 1, *others))
    without_reciprocals = [[*conjugates, *forced], conjugates] if reciprocals else []

    def taps_from(placed: Sequence[complex]) -> int:
        # The given zero counts once, even if the student has placed it again.
        return 2 + sum(abs(zero - given) > 0.1 for zero in placed)

    return Question(
        f"A real filter of Type {kind} has a zero at $c = {number(given)}$, and is as short as it can be.",
        [
            PointsPart(
                "Place all its other zeros.",
                [*others, *forced],
                place="zero",
                zeros=[given],
                reach=round(furthest, 1) + 0.5,
                points=2,
                mistakes=[
                    *((MISSING_RECIPROCAL, zeros) for zeros in without_reciprocals if zeros),
                    (FORCED_ZERO_IGNORED, others),
                ],
            ),
            NumberPart(
                "How many taps has it?", M, mistakes={FORCED_ZERO_IGNORED: M - len(forced)}, follows={"a": taps_from}
            ),
            NumberPart(
                "What is its delay, in samples?",
                Fraction(M - 1, 2),
                mistakes={DELAY_IS_HALF_THE_LENGTH: Fraction(M, 2)},
                follows={"a": lambda placed: (taps_from(placed) - 1) / 2, "b": lambda taps: (taps - 1) / 2},
            ),
        ],
        hints=[
            r"$1/c = c^*/|c|^2$.",
            "Does this type have zeros of its own? A filter has one tap more than it has zeros.",
        ],
        solution=rf"""{working}

        Those {1 + len(others)} zeros alone would make a Type I filter. Type {kind} must also vanish at
        {" and ".join(f"$z = {zero}$" for zero in forced)}. That makes {M - 1} zeros, so there are {M} taps, and the
        delay is ${number(Fraction(M - 1, 2))}$ samples.""",
        parameters={"zero": given, "type": kind},
    )


@cache
def _seven_taps() -> list[tuple[int, int, int, int]]:
    """Return the taps from the middle outwards, where no coefficient of P is zero, and nor is A(π)."""
    pools = product(range(2, 7), (-2, 1, 2, 3, 4, 5), (-2, -1, 1, 2), (-1, 1, 2))
    return [(a, b, c, d) for a, b, c, d in pools if a != 2 * c and b != 3 * d and a + 2 * c != 2 * (b + d)]


def _draw_both_filters(draw: Draw) -> tuple[tuple[int, int, int, int], tuple[int, int, int]]:
    """Return the taps of a filter of seven taps and of one of five, each from the middle outwards."""
    if draw.edition == 1:
        seven = draw.choice([2, 3]), draw.choice([3, 4]), draw.choice([-1, 1]), draw.choice([1, 2])
        return seven, draw.choice([(6, 4, 1), (2, -1, 1), (4, 2, -1)])
    five = draw.choice([3, 5, 6, 7, 8]), draw.sign() * draw.integer(1, 4), draw.sign() * draw.integer(1, 2)
    return draw.choice(_seven_taps()), five


@page.generator("polynomial", title="From taps to polynomial, and back", level="examination", editions=2)
def cosine_polynomial(draw: Draw) -> Question:
    (a, b, c, d), (middle, inner, outer) = _draw_both_filters(draw)
    taps = [d, c, b, a, b, c, d]
    P = [a - 2 * c, 2 * b - 6 * d, 4 * c, 8 * d]
    at_pi = a - 2 * b + 2 * c - 2 * d
    Q = [middle - 2 * outer, 2 * inner, 4 * outer]
    x = symbol("x")
    return Question(
        rf"""A filter has the taps ${listed(taps)}$. Its amplitude is $A(\omega) = P(x)$, where $x = \cos\omega$.""",
        [
            ListPart("Give the four coefficients of $P$, starting with the constant.", P, points=2),
            NumberPart(
                r"What is $A(\pi)$?",
                at_pi,
                mistakes={AMPLITUDE_IS_NOT_MAGNITUDE: -at_pi} if at_pi < 0 else {},
                follows={"a": lambda p: sum(p[::2]) - sum(p[1::2])},
            ),
            ListPart(
                f"Five symmetric taps have the amplitude ${polynomial(Q, variable=x)}$. Give all five.",
                [outer, inner, middle, inner, outer],
                points=2,
            ),
        ],
        hints=[
            r"Each pair of taps, $k$ places from the middle, gives twice the tap times $\cos k\omega$.",
            r"$\cos 2\omega = 2x^2 - 1$ and $\cos 3\omega = 4x^3 - 3x$. To go back, start from the highest power.",
        ],
        solution=rf"""Pair the taps about the middle one, and write $\cos k\omega = T_k(x)$:
        $$P(x) = {a + 2 * b * symbol("T_1") + 2 * c * symbol("T_2") + 2 * d * symbol("T_3")}.$$
        With $T_1 = x$, $T_2 = 2x^2 - 1$ and $T_3 = 4x^3 - 3x$, this is $$P(x) = {polynomial(P, variable=x)}.$$
        At $\omega = \pi$ we have $x = -1$, so $A(\pi) = {at_pi}$. The magnitude there is {abs(at_pi)}.

        Five taps $c, b, a, b, c$ have the amplitude $(a - 2c) + 2bx + 4cx^2$. The square term gives $c = {outer}$, the
        linear term $b = {inner}$, and the constant then gives $a = {middle}$.""",
        parameters={"taps": taps, "polynomial": Q},
    )


@page.fixed("alternate-signs", title="From lowpass to highpass", level="examination")
def alternate_signs() -> Question:
    any_length = "With enough taps, any type can approximate any gain."
    return Question(
        r"""Let $h[n]$ be a Type II lowpass filter with 16 taps, and let $g[n] = (-1)^n h[n]$. Prove that $g$ is a
        highpass filter with linear phase, and find its type.""",
        [
            ChoicePart(
                "Of which type is $g$?",
                "Type IV",
                options=[f"Type {name}" for name in TYPES],
                reason="Of $n$ and $15 - n$, one is odd and one is even.",
                wrong_reasons=[
                    "Changing the signs of taps does not affect their symmetry.",
                    "Every second tap of $g$ becomes zero.",
                ],
                mistakes={FORCED_ZERO_IGNORED: "Type II"},
            ),
            RootsPart(
                "To which point $z$ has the forced zero of $h$ gone?",
                [1],
                follows={"a": lambda chosen: _forced_zeros(chosen.option) or None},
            ),
            NumberPart(
                "What is the delay of $g$, in samples?", Fraction(15, 2), mistakes={DELAY_IS_HALF_THE_LENGTH: 8}
            ),
            ChoicePart(
                "Could some other design give a highpass with an even number of symmetric taps?",
                "No",
                options=["Yes", "No"],
                reason="In $H(-1)$, each tap cancels its mirror image.",
                wrong_reasons=[any_length, "In the sum $H(1)$, each tap cancels its mirror image."],
                mistakes=[(FORCED_ZERO_IGNORED, "Yes"), (FORCED_ZERO_IGNORED, any_length)],
            ),
        ],
        hints=["Express $G(z)$ in terms of $H$.", "Write out $g[15 - n]$, and use $h[15 - n] = h[n]$."],
        solution=r"""Since $G(z) = \sum_n h[n](-z)^{-n} = H(-z)$, the response is moved along by $\pi$. The passband
        around $\omega = 0$ goes to $\pi$, so $g$ is a highpass, and the zero at $z = -1$ goes to $z = 1$.

        For the symmetry, $$g[15 - n] = (-1)^{15 - n}\,h[15 - n] = -(-1)^n h[n] = -g[n].$$ The taps are antisymmetric
        and even in number, so $g$ has linear phase, of Type IV. Its delay is still $15/2$ samples.

        It could not have stayed of Type II. For any even number of symmetric taps, a tap and its mirror image have
        opposite signs in $H(-1) = \sum_n (-1)^n h[n]$, so the gain at $\pi$ is zero.""",
        proof=True,
    )
