"""The self-test on what the book assumes."""

from fractions import Fraction
from functools import cache
from itertools import product
from typing import NamedTuple

from dsplib import Signal
from dsplib.exercises import (
    PI,
    ChoicePart,
    Draw,
    Formula,
    J,
    ListPart,
    N,
    NumberPart,
    Page,
    Question,
    SignalPart,
    apply,
    impulse,
    number,
    power,
    step,
    symbol,
)

from ._writing import listed

page = Page("notebooks/part0-primer/00-primer", "A short primer")

FIRST_TERM = page.mistake(
    "geometric-first-term",
    "This series does not start at 1",
    "You have summed from $n = 0$. What is the first term of the series that was asked for?",
)
DECAY_MEANS_STABLE = page.mistake(
    "decay-means-stable",
    "Dying away is not enough for stability",
    "The samples do tend to zero, but stability asks that their magnitudes have a finite **sum**.",
)


class _Exact(NamedTuple):
    """A complex number whose parts are fractions."""

    real: Fraction
    imag: Fraction

    def times(self, other: "_Exact") -> "_Exact":
        a, b, c, d = *self, *other
        return _Exact(a * c - b * d, a * d + b * c)

    def formula(self) -> Formula:
        return self.real + self.imag * J


# The direction of each angle, in multiples of π. A diagonal direction has the magnitude √2.
_DIRECTIONS = {"1/2": (0, 1), "-1/2": (0, -1), "1/4": (1, 1), "-1/4": (1, -1), "3/4": (-1, 1), "-3/4": (-1, -1)}


def _series(scale: Fraction, angle: str, first: int) -> tuple[_Exact, _Exact, _Exact]:
    """Return q, its power `first`, and 1/(1 - q)."""
    lead = q = _Exact(*(scale * side for side in _DIRECTIONS[angle]))
    for _ in range(first - 1):
        lead = lead.times(q)
    squared = (1 - q.real) ** 2 + q.imag**2
    return q, lead, _Exact((1 - q.real) / squared, q.imag / squared)


@cache
def _friendly_series() -> list[tuple[Fraction, str, int]]:
    found = []
    scales = map(Fraction, ["1/2", "1/3", "2/3", "1/4", "3/4", "1/5", "2/5", "3/5"])
    for scale, angle, first in product(scales, _DIRECTIONS, range(2, 8)):
        q, lead, from_zero = _series(scale, angle, first)
        if q.real**2 + q.imag**2 < 1 and all(side.denominator <= 300 for side in lead.times(from_zero)):
            found.append((scale, angle, first))
    return found


@page.generator("geometric", title="Powers and their sum", level="quick check", editions=2)
def geometric(draw: Draw) -> Question:
    if draw.edition == 1:
        scale, angle, first = draw.fraction("1/2 1/3 2/3 3/4"), "1/2", draw.choice([2, 4])
    else:
        scale, angle, first = draw.choice(_friendly_series())
    q, lead, from_zero = _series(scale, angle, first)
    r = scale * apply("sqrt", 2) if q.real else number(scale)
    turn = Fraction(angle)
    exponent = f"{turn.numerator * J * PI}/{turn.denominator}"
    whole_turn = turn * first
    total = lead.times(from_zero).formula()
    conjugate = _Exact(1 - q.real, q.imag)
    return Question(
        rf"Let $q = {r}\,e^{{{exponent}}}$.",
        [
            NumberPart(
                f"Find $q^{first}$. Work the power out.",
                lead.formula(),
                written_as="worked out",
            ),
            NumberPart(
                rf"Find $\sum_{{n={first}}}^{{\infty}} q^n$.",
                total,
                mistakes={FIRST_TERM: from_zero.formula()},
                follows={"a": lambda term: term / (1 - complex(*q))},
            ),
        ],
        hints=[
            r"The powers of $re^{j\theta}$ are $r^n e^{jn\theta}$. By Euler's formula, "
            r"$e^{j\theta} = \cos\theta + j\sin\theta$.",
            "A geometric series sums to its first term, over one minus its ratio.",
        ],
        solution=rf"""Raise the magnitude to the power {first}, multiply the angle by {first}, and use Euler's formula:
        $$q^{first} = {power(r, first)}\,e^{{{whole_turn.numerator * J * PI / whole_turn.denominator}}} =
        {lead.formula()}.$$ That is the first term of the series. The ratio is $q = {q.formula()}$, and $|q| < 1$, so
        the series converges. Its sum is
        $$\frac{{q^{first}}}{{1 - q}} = \frac{{{lead.formula()}}}{{{(1 - q.real) - q.imag * J}}}.$$
        Multiply above and below by ${conjugate.formula()}$, the conjugate of the denominator:
        $$\frac{{{lead.times(conjugate).formula()}}}{{{number(conjugate.real**2 + conjugate.imag**2)}}} = {total}.$$""",
        parameters={"r": abs(complex(*q)), "angle": turn, "first": first},
    )


@page.generator("convolve", title="A convolution by hand", level="quick check", editions=2)
def convolve(draw: Draw) -> Question:
    x = draw.sample(draw.by_edition([-1, 1, 2, 3], [-3, -2, -1, 1, 2, 3, 4]), 3)
    h = [draw.choice(draw.by_edition([1, 2], [1, 2, 3])), draw.choice(draw.by_edition([-1, 3], [-3, -2, -1, 1, 2, 3]))]
    now, late = [h[0] * value for value in x] + [0], [0] + [h[1] * value for value in x]
    y = [first + second for first, second in zip(now, late, strict=True)]
    return Question(
        f"""An LTI system has the impulse response $h[n] = {h[0] * impulse() + h[1] * impulse(N - 1)}$. Its input is
        ${listed(x)}$ at $n = 0, 1, 2$, and zero elsewhere.""",
        [ListPart("List the output at $n = 0, 1, 2, 3$.", y)],
        hints=["Each tap contributes a scaled and delayed copy of the input. Write one copy under the other."],
        solution=f"""The output is $y[n] = {h[0] * symbol("x[n]") + h[1] * symbol("x[n-1]")}$. The first term is
        ${listed(now)}$, and the second is ${listed(late)}$. Their sum is ${listed(y)}$.""",
        parameters={"x": x, "h": h},
    )


@page.fixed("stability", title="Stable or not?", level="standard")
def stability() -> Question:
    decays = "It depends on whether $h[n]$ tends to zero as $n$ grows."
    return Question(
        r"Two systems have the impulse responses $g[n] = (-\frac34)^n u[n]$ and $h[n] = u[n]/\sqrt{n + 1}$.",
        [
            NumberPart(r"If $|x[n]| \le 1$ for all $n$, how large can the output of $g$ be?", 4),
            ChoicePart(
                "Is $h$ stable?",
                "No",
                options=["Yes", "No"],
                reason=r"It depends on whether $\sum |h[n]|$ is finite.",
                wrong_reasons=[decays, "It depends on whether $h$ is causal, so zero for $n < 0$."],
                mistakes=[(DECAY_MEANS_STABLE, "Yes"), (DECAY_MEANS_STABLE, decays)],
            ),
        ],
        hints=[
            "The worst input makes every term of the convolution positive.",
            "Each of the first $N$ samples of $h$ is at least as large as the last of them.",
        ],
        solution=r"""The output of $g$ is at most $\sum |g[n]| = 1/(1 - \frac34) = 4$, and the input $(-1)^n$ reaches
        that bound.

        The first $N$ samples of $h$ are each at least $1/\sqrt N$, so they add up to at least $\sqrt N$. The sum has no
        limit, and $h$ is not stable, although its samples tend to zero.""",
    )


@page.generator("spectrum", title="The DTFT, the DFT and Parseval", level="standard", editions=2)
def spectrum(draw: Draw) -> Question:
    a, b, c = x = draw.sample(draw.by_edition([-2, 1, 2, 3], [-3, -2, -1, 1, 2, 3, 4, 5]), 3)
    dft = [number(a + b + c), (a - c) - b * J, number(a - b + c), (a - c) + b * J]
    spectrum_text = r", \quad ".join(map(str, dft))
    energy = a * a + b * b + c * c
    dtft = a + b * symbol(r"e^{-j\omega}") + c * symbol(r"e^{-2j\omega}")
    return Question(
        f"A sequence is ${listed(x)}$ at $n = 0, 1, 2$, and zero elsewhere.",
        [
            ListPart(f"List the four-point DFT of ${listed([*x, 0])}$.", dft, points=2),
            NumberPart(
                r"Find $\frac{1}{2\pi}\int_{-\pi}^{\pi} |X(e^{j\omega})|^2\,d\omega$.",
                energy,
                follows={"a": lambda bins: sum(abs(value) ** 2 for value in bins) / 4},
            ),
        ],
        hints=[
            r"The DFT is the DTFT at $\omega = 0$, $\pi/2$, $\pi$ and $3\pi/2$.",
            "There is no need to integrate: count the energy in time.",
        ],
        solution=rf"""The DTFT is $X(e^{{j\omega}}) = {dtft}$. At the four frequencies $2\pi k/4$, the factor
        $e^{{-j\omega}}$ is $1$, $-j$, $-1$ and $j$, which gives $${spectrum_text}.$$ By Parseval's
        theorem the integral is the sum of the squared samples, ${a * a} + {b * b} + {c * c} = {energy}$.""",
        parameters={"x": x},
    )


@page.fixed("ideal", title="Moving an ideal filter", level="standard")
def ideal() -> Question:
    complement = "Its frequency response is 1 minus that of $h$."

    def edge(option: str, reason: str) -> int | None:
        if option == "Bandpass":
            return None
        # A response that is unchanged, or is 1 minus the old one, has its edge at the old cutoff.
        return 1000 if option == "Lowpass" or reason == complement else 3000

    return Question(
        rf"""Let $h[n]$ be the ideal lowpass filter with the cutoff ${PI / 4}$, and let $g[n] = (-1)^n h[n]$. The
        sampling rate is 8000 Hz.""",
        [
            NumberPart("Find $g[2]$.", "1/(2pi)"),
            ChoicePart(
                "What kind of filter is $g$?",
                "Highpass",
                options=["Lowpass", "Highpass", "Bandpass"],
                reason=r"Multiplying by $e^{j\pi n}$ moves the response along by $\pi$.",
                wrong_reasons=["Changing the signs of samples does not change the gain at any frequency.", complement],
            ),
            NumberPart(
                "Where is the edge of its passband, in hertz?",
                3000,
                follows={"b": lambda kind: edge(kind.option, kind.reason)},
            ),
        ],
        hints=[r"Write $(-1)^n$ as a complex exponential.", r"Half the sampling rate is $\omega = \pi$."],
        solution=r"""Since $h[n] = \sin(\pi n/4)/(\pi n)$, we have $g[2] = h[2] = 1/(2\pi)$.

        The factor $(-1)^n = e^{j\pi n}$ moves the passband from around 0 to around $\pi$, so $g$ is a highpass. Its
        edge is at $\pi - \pi/4 = 3\pi/4$, which is three quarters of 4000 Hz, or 3000 Hz.""",
    )


def _taps_for_same_delay(h: Signal) -> complex:
    (leak,) = (complex(pole) for pole in h.ztransform().poles if pole)
    return 2 * leak / (1 - leak) + 1


@page.generator("smoothers", title="Two smoothers", level="examination", editions=2)
def smoothers(draw: Draw) -> Question:
    taps = draw.choice(draw.by_edition([3, 4, 5, 7, 11, 19], [2, 3, 4, 5, 6, 7, 8, 9, 11, 13, 15, 17, 19]))
    scale = draw.choice([1, 2, 3, 4, 5, 6, 8, 10]) if draw.edition > 1 else 1
    leak = Fraction(taps - 1, taps + 1)
    start = scale * (1 - leak)
    recursion = leak * symbol("y[n-1]") + start * symbol("x[n]")
    h = start * power(leak) * step()
    gain, delay = Fraction(scale, taps), leak / (1 - leak)
    system = "A leaky integrator" if scale == 1 else "A leaky integrator with an amplified input"
    return Question(
        f"{system} starts at rest, and obeys $y[n] = {recursion}$.",
        [
            SignalPart("Find its impulse response.", h),
            NumberPart(
                r"Find its gain at $\omega = \pi$.", gain, follows={"a": lambda h: abs(complex(h.ztransform()(-1)))}
            ),
            NumberPart(
                "A moving average has the same group delay at low frequencies. How many taps does it have?",
                taps,
                follows={"a": _taps_for_same_delay},
            ),
        ],
        hints=[
            r"Put $x[n] = \delta[n]$, and work out $y[0]$, $y[1]$ and $y[2]$.",
            r"At $\omega = \pi$, the factor $e^{-j\omega}$ is $-1$.",
            r"The group delays at $\omega = 0$ are $\lambda/(1 - \lambda)$ and $(M - 1)/2$.",
        ],
        solution=rf"""An impulse gives $y[0] = {number(start)}$, and each later step multiplies by
        $\lambda = {number(leak)}$, so $h[n] = {h}$. Summing the geometric series,
        $$H(e^{{j\omega}}) = \frac{{{number(start)}}}{{1 - {number(leak)} e^{{-j\omega}}}}.$$ At $\omega = \pi$ we have
        $e^{{-j\omega}} = -1$, so the gain is $${start / (number(1) + leak)} = {number(gain)}.$$

        A constant factor does not change a delay, so the delay at low frequencies is
        $\lambda/(1 - \lambda) = {number(delay)}$. That equals $(M - 1)/2$ when $M = {taps}$.""",
        parameters={"leak": leak, "start": start},
    )
