"""The examination problems of Part III on FIR filters."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from itertools import product
from math import acos, cos, log10, pi, sin, sqrt, tau
from typing import NamedTuple

from dsplib.exercises import Draw, ListPart, NumberPart, Question, apply, number, polynomial, symbol

from ._writing import listed, times_pi
from .classic_iir import HERTZ_TO_RADIANS
from .linear_phase import AMPLITUDE_IS_NOT_MAGNITUDE, DELAY_IS_HALF_THE_LENGTH
from .minimax import WEIGHT_UPSIDE_DOWN
from .specifications import TEN_LOG_FOR_GAIN


class _WindowDesign(NamedTuple):
    """A Hamming-window design of 2·half + 1 taps, with its cutoff in units of π. Its lists start at the centre."""

    half: int
    cutoff: Fraction
    is_lowpass: bool
    bits: int

    def ideal(self) -> list[float]:
        lowpass = [float(self.cutoff), *(sin(pi * self.cutoff * n) / (pi * n) for n in range(1, self.half + 1))]
        return [round(d if self.is_lowpass else (n == 0) - d, 12) for n, d in enumerate(lowpass)]

    def window(self) -> list[float]:
        return [0.54 + 0.46 * cos(pi * n / self.half) for n in range(self.half + 1)]

    def steps(self) -> list[float]:
        return [d * w * 2**self.bits for d, w in zip(self.ideal(), self.window(), strict=True)]

    def stored(self) -> list[int]:
        """All the rounded taps of the causal filter, in steps."""
        right = [round(value) for value in self.steps()]
        return right[:0:-1] + right


@cache
def _window_designs() -> list[_WindowDesign]:
    """Those in which no tap is near a tie, the end taps are not lost, and a constant is not removed completely."""
    cutoffs = map(Fraction, ["1/4", "3/10", "1/3", "2/5", "3/5", "2/3", "7/10", "3/4"])
    found = []
    for design in (_WindowDesign(*values) for values in product([3, 4], cutoffs, [True, False], [7, 8, 9])):
        stored = design.stored()
        has_both_signs = sum(map(abs, stored)) > 1.03 * abs(sum(stored))
        if stored[0] and sum(stored) and has_both_signs and all(abs(x % 1 - 0.5) > 0.05 for x in design.steps()):
            found.append(design)
    return found


def _amplitude(taps: Sequence[float], omega: float) -> float:
    """A(ω) for symmetric taps."""
    return round(sum(tap * cos(omega * (n - (len(taps) - 1) / 2)) for n, tap in enumerate(taps)), 10)


def stored_taps(draw: Draw) -> Question:
    design = draw.choice(_window_designs())
    half, cutoff, is_lowpass, bits = design
    stored, one = design.stored(), 2**bits
    fs, offset, size = draw.choice([6000, 12000, 24000, 48000]), draw.integer(1, 4), draw.integer(2, 5)
    tones = map(Fraction, ["1/4", "1/3", "1/2", "2/3", "3/4"])
    tone = draw.choice([tone for tone in tones if abs(_amplitude(stored, pi * tone)) >= 1])
    gain, total = _amplitude(stored, pi * tone) / one, sum(map(abs, stored))
    level = Fraction(offset * sum(stored), one)
    output = [level, size * gain, half]

    def output_for(own: Sequence[float]) -> list[float]:
        return [offset * sum(own) / one, size * _amplitude(own, pi * tone) / one, (len(own) - 1) / 2]

    slips = [(DELAY_IS_HALF_THE_LENGTH, [level, size * gain, half + 0.5])]
    if gain < 0:
        slips.append((AMPLITUDE_IS_NOT_MAGNITUDE, [level, -size * gain, half]))
    kind = "lowpass" if is_lowpass else "highpass"
    ideal = r"\frac{\sin\omega_c n}{\pi n}" if is_lowpass else r"\delta[n] - \frac{\sin\omega_c n}{\pi n}"
    centre = r"\omega_c/\pi" if is_lowpass else r"1 - \omega_c/\pi"
    cosines = (2 * stored[half + k] * apply("cos", k * symbol(r"\omega")) for k in range(1, half + 1))
    return Question(
        rf"""A processor takes {fs} samples a second. It runs a causal {kind} filter of {2 * half + 1} taps, with its
        cutoff at {cutoff * fs / 2} Hz. The filter was designed with the Hamming window
        $w[n] = 0.54 + 0.46\cos(\pi n/{half})$, $|n| \le {half}$, and its gain was not rescaled.

        Each tap is rounded to {bits} fractional bits, and stored as an integer number of rounding steps.
        The arithmetic is
        exact.""",
        [
            ListPart(
                f"Give the {2 * half + 1} integers that are stored, in order.",
                stored,
                points=4,
                mistakes={HERTZ_TO_RADIANS: design._replace(cutoff=cutoff / 2).stored()},
            ),
            ListPart(
                rf"The input is $x[n] = {offset} + {size}\cos\omega_1 n$, where the tone is at {tone * fs / 2} Hz. In "
                r"the steady state the output is $C + K\cos(\omega_1(n - d))$, where $d$ is the group delay. Give $C$, "
                "$K$ and $d$, in that order.",
                output,
                points=5,
                labels=["C", "K", "d|delay"],
                mistakes=slips,
                follows={"a": output_for},
            ),
            NumberPart(
                r"Find the greatest $X$ such that every input with $|x[n]| \le X$ gives an output with $|y[n]| \le 1$.",
                Fraction(one, total),
                points=3,
                follows={"a": lambda own: one / sum(map(abs, own))},
            ),
        ],
        hints=[
            f"Convert the cutoff to rad/sample, and write down the impulse response of the ideal {kind}.",
            f"Multiply it by the window, and then by $2^{{{bits}}}$. Round, and delay the result to make it causal.",
            r"The stored taps are symmetric, so $H(e^{j\omega}) = A(\omega)e^{-j\omega d}$. Find $A$ from the rounded "
            "taps, at the two frequencies of the input.",
            "The output is greatest when each input sample has the same sign as the tap that multiplies it.",
        ],
        solution=rf"""**The taps.** The cutoff is $$\omega_c = 2\pi \cdot {cutoff * fs / 2}/{fs} = {times_pi(cutoff)}.$$
        The ideal {kind} has the impulse response $${ideal},$$ which equals ${centre}$ at $n = 0$. It is even, so we
        need only $n = 0$ to ${half}$. Its values there are $${listed(design.ideal())}.$$ The window's values are
        $${listed(design.window())}.$$ Multiply the two lists together, and by $2^{{{bits}}} = {one}$:
        $${listed(design.steps())}.$$ Round these, add the mirror image, and delay by {half} samples:
        $${listed(stored)}.$$

        **The output.** The taps are symmetric, so the group delay is $$d = ({2 * half + 1} - 1)/2 = {half}.$$ Pair each
        tap with its mirror image to get the amplitude:
        $${one}\,A(\omega) = {sum(cosines, number(stored[half]))}.$$ The constant has the frequency 0, so
        $$C = {offset * symbol("A(0)")} = {number(level)}.$$ The tone has
        $\omega_1 = 2\pi \cdot {tone * fs / 2}/{fs} = {times_pi(tone)}$, where
        $${one}\,A(\omega_1) = {number(gain * one)}.$$ So $$K = {size} A(\omega_1) = {number(size * gain)}.$$

        **The greatest input.** If each input sample is $\pm X$, with the sign of the tap that multiplies it, then
        $$y[n] = X\sum_k |h[k]| = \frac{{{total}}}{{{one}}}\,X.$$ No input gives more. This must be at most 1, so
        $$X = \frac{{{one}}}{{{total}}} = {number(one / total)}.$$""",
        parameters={**design._asdict(), "fs": fs, "tone": tone, "offset": offset, "size": size},
    )


class _FiveTaps(NamedTuple):
    """A lowpass with the taps outer, inner, centre, inner, outer. Its amplitude is a parabola in x = cos ω."""

    outer: float
    inner: float
    centre: float

    @property
    def parabola(self) -> list[float]:
        """The coefficients of 1, x and x²."""
        return [round(self.centre - 2 * self.outer, 9), 2 * self.inner, 4 * self.outer]

    def amplitude(self, x: float) -> float:
        return sum(p * x**k for k, p in enumerate(self.parabola))

    @property
    def vertex(self) -> float:
        return -self.inner / (4 * self.outer)

    @property
    def ripples(self) -> tuple[float, float]:
        """δ_p and δ_s."""
        return self.amplitude(1) - 1, -self.amplitude(self.vertex)

    def crossing(self, level: float) -> float:
        """The x, between the vertex and the passband, at which the amplitude equals `level`."""
        return self.vertex + sqrt((level - self.amplitude(self.vertex)) / (4 * self.outer))


@cache
def _optimal_lowpasses() -> list[_FiveTaps]:
    """Those that alternate at 0, the two edges and the vertex, but clearly not at π, and whose weight is not near 1."""
    found = []
    for hundredths in product(range(8, 17), range(24, 34), range(24, 42)):
        taps = _FiveTaps(*(k / 100 for k in hundredths))
        delta_p, delta_s = taps.ripples
        has_small_ripples = 0.045 < delta_p < 0.205 and 0.04 < delta_s < 0.15 and abs(log10(delta_p / delta_s)) > 0.1
        if has_small_ripples and taps.vertex > -0.85 and abs(taps.amplitude(-1)) < delta_s - 0.015:
            found.append(taps)
    return found


def lost_specification(draw: Draw) -> Question:
    lowpass, fs = draw.choice(_optimal_lowpasses()), draw.choice([8000, 10000, 16000, 20000, 48000])
    # Changing the sign of every other tap replaces x by −x, which turns the lowpass into a highpass.
    sign = draw.sign()
    taps = [lowpass.outer, sign * lowpass.inner, lowpass.centre, sign * lowpass.inner, lowpass.outer]
    delta_p, delta_s = lowpass.ripples
    attenuation, weight = -20 * log10(delta_s), delta_p / delta_s

    def edges(pass_ripple: float, stop_ripple: float) -> list[float]:
        return [fs * acos(sign * lowpass.crossing(level)) / tau for level in (1 - pass_ripple, stop_ripple)]

    def ripple(decibels: float) -> float:
        return 10 ** (-abs(decibels) / 20)

    pass_edge, stop_edge = edges(delta_p, delta_s)
    kind, near, far = ("lowpass", "0", r"\pi") if sign == 1 else ("highpass", r"\pi", "0")
    p0, p1, p2 = lowpass.parabola
    parabola = polynomial([p0, sign * p1, p2], variable=symbol("x"))
    cosines = lowpass.centre + 2 * taps[1] * symbol(r"\cos\omega") + 2 * taps[0] * symbol(r"\cos 2\omega")
    return Question(
        rf"""A {kind} filter runs at {fs} samples a second, and has the taps $${listed(taps)}.$$ It is the minimax
        design of this length for a desired gain of 1 in the passband and 0 in the stopband. The passband had the weight
        1. The rest of its specification has been lost. Recover it from the taps.""",
        [
            NumberPart(
                "Find the least attenuation in the stopband, in dB.",
                attenuation,
                points=4,
                mistakes={TEN_LOG_FOR_GAIN: attenuation / 2},
            ),
            NumberPart(
                "Find the weight of the stopband.",
                weight,
                points=3,
                mistakes={WEIGHT_UPSIDE_DOWN: 1 / weight},
                follows={"a": lambda own: delta_p / ripple(own)},
            ),
            ListPart(
                "Find the passband edge and the stopband edge, in Hz, in that order.",
                [pass_edge, stop_edge],
                points=5,
                labels=["f_p|passband|passband edge", "f_s|f_stop|stopband|stopband edge"],
                follows={
                    "a": lambda own: edges(delta_p, ripple(own)),
                    "ab": lambda own, own_weight: edges(own_weight * ripple(own), ripple(own)),
                },
            ),
        ],
        hints=[
            r"Write the amplitude as a polynomial in $x = \cos\omega$, and sketch it for $-1 \le x \le 1$.",
            r"How many alternations must there be? The candidates are 0, $\pi$, the two band edges and the turning "
            "point of the polynomial.",
            "The ripple at a turning point has its full height. Compare that with the error at the end of the "
            "stopband, and decide which candidates are alternations.",
            "The weighted error has the same size at every alternation.",
            r"Both band edges are alternations, so the amplitude there is $1 - \delta_p$ or $\delta_s$. Solve for $x$.",
        ],
        solution=rf"""**The amplitude.** The five taps are symmetric, so $$A(\omega) = {cosines}.$$ With
        $x = \cos\omega$ and $\cos 2\omega = 2x^2 - 1$, this is $$P(x) = {parabola}.$$ The degree is $L = 2$, so there
        are at least $L + 2 = 4$ alternations. The five candidates are $0$, $\pi$, the two band edges and the turning
        point. Only $0$ or $\pi$ can be left out.

        **The stopband.** The turning point is where $P'(x) = 0$: $$x = {number(sign * lowpass.vertex)}.$$ It is an
        alternation, and $P = {-delta_s:.5f}$ there. So $$\delta_s = {delta_s:.5f},$$ and the attenuation is
        $$-20\log_{{10}}\delta_s = {attenuation:.2f}\text{{ dB}}.$$

        **The weight.** At $\omega = {far}$ the amplitude is $$P({-sign}) = {number(round(lowpass.amplitude(-1), 9))}.$$
        Its size is less than $\delta_s$, so this is not an alternation. Therefore $\omega = {near}$ must be one:
        $$\delta_p = P({sign}) - 1 = {number(delta_p)}.$$ The weighted errors are equal, $\delta_p = W\delta_s$, so
        $$W = \frac{{{number(delta_p)}}}{{{delta_s:.5f}}} = {number(weight)}.$$

        **The edges.** The signs of the error alternate, so the passband edge has $P = 1 - \delta_p$:
        $${parabola} = {number(1 - delta_p)}.$$ The root between $-1$ and 1 is
        $x = {number(sign * lowpass.crossing(1 - delta_p))}$, which is the frequency
        $$\frac{{{fs}}}{{2\pi}}\arccos x = {pass_edge:.0f}\text{{ Hz}}.$$ The stopband edge has $P = \delta_s$:
        $${parabola} = {delta_s:.5f}.$$ The root between $-1$ and 1 is $x = {number(sign * lowpass.crossing(delta_s))}$,
        which is the frequency $$\frac{{{fs}}}{{2\pi}}\arccos x = {stop_edge:.0f}\text{{ Hz}}.$$""",
        parameters={"taps": taps, "fs": fs},
    )
