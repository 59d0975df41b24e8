"""The examination problems of Part III on IIR filters. Those on FIR filters are in `_part3_examination_fir`."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from itertools import product
from math import atan, ceil, cos, log10, pi, sin, tan
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from dsplib.exercises import Draw, ListPart, NumberPart, Question, TransformPart, number, polynomial

from ._part3_taps import response
from ._writing import times_pi
from .bilinear import ORDER_ROUNDED_DOWN, PREWARP_FIXES_ALL
from .classic_iir import HERTZ_TO_RADIANS
from .lti_systems import FEEDBACK_SIGN
from .specifications import TEN_LOG_FOR_GAIN

if TYPE_CHECKING:
    from dsplib import ZTransform

Real = TypeVar("Real", Fraction, float)

# For each null, in units of π, the middle coefficient of 1 − 2cos(ω₀)z⁻¹ + z⁻².
_NULLS = {Fraction(1, 3): -1, Fraction(1, 2): 0, Fraction(2, 3): 1}


def _lattice(b: Sequence[Real], a: Sequence[Real]) -> list[Real]:
    """The coefficients k₁, k₂, v₀, v₁ and v₂ of a filter of order 2."""
    (b0, b1, b2), (_, a1, a2) = b, a
    k1, v1 = a1 / (1 + a2), b1 - b2 * a1
    return [k1, a2, b0 - b2 * a2 - v1 * k1, v1, b2]


def _coefficients(transform: "ZTransform") -> tuple[list[float], list[float]]:
    """The lists b and a, each with at least three entries."""
    b, a = ([*map(float, side)] + [0.0] * (3 - len(side)) for side in (transform.b, transform.a))
    return b, a


@cache
def _boxes() -> list[tuple[Fraction, list[Fraction], list[Fraction]]]:
    """Each null, numerator and stable denominator that give simple measurements and a simple lattice."""
    first = [sign * Fraction(size) for size in ("1/3", "2/5", "1/2", "2/3", "4/5") for sign in (1, -1)]
    second = [Fraction(k, 4) for k in (-2, -1, 1, 2)]
    found = []
    for (null, middle), b0, k1, k2 in product(_NULLS.items(), range(1, 7), first, second):
        b, a = [Fraction(b0 * c) for c in (1, middle, 1)], [Fraction(1), k1 * (1 + k2), k2]
        lattice = _lattice(b, a)
        is_simple = (
            a[1].denominator <= 4 and Fraction(sum(b) / sum(a)).denominator <= 5 and lattice[2].denominator <= 10
        )
        if is_simple and all(lattice):
            found.append((null, b, a))
    return found


def sealed_box(draw: Draw) -> Question:
    null, b, a = draw.choice(_boxes())
    fs = draw.choice([600, 1200, 2400, 6000, 12000])
    tone = Fraction(1, 3) if null == Fraction(1, 2) else Fraction(1, 2)
    second, final = b[0] + b[1] - a[1] * b[0], Fraction(sum(b) / sum(a))
    k1, k2, v0, v1, v2 = _lattice(b, a)
    above, below = (response([float(c) for c in side], pi * tone) for side in (b, a))
    transform = polynomial(b) / polynomial(a)

    # The same measurements, read with half the angle.
    b0, b1 = float(b[0]), round(-2 * b[0] * cos(pi * null / 2), 9)
    a1 = round((b0 + b1 - second) / b0, 9)
    halved = polynomial([b0, b1, b0]) / polynomial([1, a1, round((2 * b0 + b1) / final - 1 - a1, 9)])

    def amplitude(own: "ZTransform") -> float:
        top, bottom = _coefficients(own)
        return round(abs(response(top, pi * tone) / response(bottom, pi * tone)), 9)

    return Question(
        f"""A sealed box contains a causal, stable filter with real coefficients. Its numerator and its denominator both
        have degree 2 in $z^{{-1}}$, and it runs at {fs} samples a second. Two measurements are made, each from rest.

        When the input is a tone at {null * fs / 2} Hz, the output decays to zero.

        When the input is the unit step, the first two outputs are $y[0] = {b[0]}$ and $y[1] = {number(second)}$, and
        the output tends to ${number(final)}$.""",
        [
            TransformPart(
                "Find $H(z)$.",
                transform,
                points=4,
                mistakes={FEEDBACK_SIGN: polynomial(b) / polynomial([1, -a[1], -a[2]]), HERTZ_TO_RADIANS: halved},
            ),
            NumberPart(
                f"The input is a tone of amplitude 1 at {tone * fs / 2} Hz. Find the amplitude of the output in the "
                "steady state.",
                round(abs(above / below), 9),
                points=2,
                follows={"a": amplitude},
            ),
            NumberPart(
                "The filter is built in direct form II, and its input is the unit step. To what value do the contents "
                "of its delays tend?",
                1 / Fraction(sum(a)),
                points=2,
                follows={"a": lambda own: 1 / sum(_coefficients(own)[1])},
            ),
            ListPart(
                "The filter is built again as a lattice with a ladder. Give $k_1$, $k_2$, $v_0$, $v_1$ and $v_2$.",
                [k1, k2, v0, v1, v2],
                points=4,
                labels=["k1", "k2", "v0", "v1", "v2"],
                follows={"a": lambda own: [round(value, 9) for value in _lattice(*_coefficients(own))]},
            ),
        ],
        hints=[
            "A tone that is removed completely tells you both zeros. Convert its frequency to rad/sample.",
            "Write the difference equation for the step input at $n = 0$ and at $n = 1$. Each gives one coefficient.",
            "The step response of a stable filter tends to $H(1)$. That gives the last coefficient.",
            r"The amplitude of a tone is multiplied by $|H(e^{j\omega})|$. In direct form II, the delays hold the "
            "input filtered by $1/A(z)$.",
            r"For the lattice, step down from $A_2$ to $A_1$. Then write $B = v_0 + v_1\tilde A_1 + v_2\tilde A_2$.",
        ],
        solution=rf"""**The transfer function.** The tone that is removed has
        $$\omega_0 = 2\pi \cdot {null * fs / 2}/{fs} = {times_pi(null)}.$$ So the zeros are $e^{{\pm j\omega_0}}$, and
        $$B(z) = b_0\left(1 - 2\cos\omega_0\,z^{{-1}} + z^{{-2}}\right) = b_0\left({polynomial([1, _NULLS[null], 1])}
        \right).$$ For the step input, the difference equation at $n = 0$ is $$y[0] = b_0 = {b[0]}.$$ So
        $B(z) = {polynomial(b)}$. At $n = 1$ the equation is $y[1] = b_0 + b_1 - a_1 y[0]$, so
        $$a_1 = \frac{{b_0 + b_1 - y[1]}}{{y[0]}} = {number(a[1])}.$$ The output tends to $H(1) = B(1)/A(1)$, so
        $$A(1) = 1 + a_1 + a_2 = {sum(b)} \div {number(final)} = {number(sum(a))}.$$ This gives $a_2 = {number(a[2])}$,
        and $$H(z) = {transform}.$$

        **The second tone** has $\omega = 2\pi \cdot {tone * fs / 2}/{fs} = {times_pi(tone)}$. There
        $$B(e^{{j\omega}}) = {number(above)}, \quad A(e^{{j\omega}}) = {number(below)}.$$ The amplitude of the output is
        $$|H(e^{{j\omega}})| = \frac{{{number(abs(above))}}}{{{number(abs(below))}}} = {number(abs(above / below))}.$$

        **Direct form II** stores past values of $w[n]$, where $W(z) = X(z)/A(z)$. For the step input, $w[n]$ tends to
        $$\frac{{1}}{{A(1)}} = {number(1 / Fraction(sum(a)))}.$$

        **The lattice.** The last coefficient of the denominator is $k_2 = {number(k2)}$. The reversed denominator is
        $$\tilde A_2 = {polynomial(a[::-1])}.$$ Step down:
        $$A_1 = \frac{{A_2 - k_2\tilde A_2}}{{1 - k_2^2}} = {polynomial([1, k1])}.$$ So $k_1 = {number(k1)}$, and
        $\tilde A_1 = {polynomial([k1, 1])}$. Matching $z^{{-2}}$ in the numerator gives $v_2 = {v2}$, and leaves
        $$B - v_2\tilde A_2 = {polynomial([v0 + v1 * k1, v1])}.$$ Matching $z^{{-1}}$ gives $v_1 = {number(v1)}$, and
        leaves $$v_0 = B - v_2\tilde A_2 - v_1\tilde A_1 = {number(v0)}.$$""",
        parameters={"fs": fs, "null": null * fs / 2, "tone": tone * fs / 2, "step": (b[0], second, final)},
    )


class _DataSheet(NamedTuple):
    """A lowpass or highpass specification in hertz and decibels, and the Butterworth filter that is made from it."""

    fs: int
    pass_edge: int
    stop_edge: int
    loss: float
    attenuation: int

    @property
    def sign(self) -> int:
        """The squared gain is 1/(1 + (Ω/Ω_c)^(2N·sign)): 1 for a lowpass, and −1 for a highpass."""
        return 1 if self.pass_edge < self.stop_edge else -1

    def prewarp(self, frequency: float) -> float:
        return 2 * tan(pi * frequency / self.fs)

    def order_bound(self) -> float:
        ratio = (self.prewarp(self.stop_edge) / self.prewarp(self.pass_edge)) ** self.sign
        return log10(_excess(self.attenuation) / _excess(self.loss)) / (2 * log10(ratio))

    def cutoff(self, order: float) -> float:
        """The frequency in hertz that is 3 dB down, if the passband's limit is met exactly."""
        analogue = self.prewarp(self.pass_edge) * _excess(self.loss) ** (-self.sign / (2 * order))
        return self.fs * atan(analogue / 2) / pi

    def decibels(self, ratio: float, order: float) -> float:
        """The attenuation where Ω/Ω_c is `ratio`."""
        return 10 * log10(1 + ratio ** (2 * order * self.sign))

    def analogue_pole(self, order: float, cutoff: float) -> complex:
        """The pole nearest to the imaginary axis."""
        return self.prewarp(cutoff) * complex(-sin(pi / (2 * order)), cos(pi / (2 * order)))

    def section(self, order: float, cutoff: float) -> list[float]:
        s = self.analogue_pole(order, cutoff)
        z = (2 + s) / (2 - s)
        return [-2 * z.real, abs(z) ** 2]


def _excess(decibels: float) -> float:
    """The value of 1/|H|² − 1 at this attenuation."""
    return 10 ** (decibels / 10) - 1


@cache
def _data_sheets() -> list[_DataSheet]:
    """Those with an order from 3 to 7 that does not depend on how the working is rounded."""
    edges = [
        *((8000, 1000, 1800), (8000, 1500, 2500), (10000, 1000, 2000), (10000, 2000, 3000)),
        *((16000, 2000, 3500), (16000, 3000, 5000), (48000, 4000, 9000), (48000, 8000, 14000)),
    ]
    sheets = [
        _DataSheet(fs, pass_edge, stop_edge, loss, attenuation)
        for (fs, low, high), loss, attenuation in product(edges, [0.5, 1, 1.5], [20, 25, 30, 35, 40])
        for pass_edge, stop_edge in ((low, high), (high, low))
    ]
    return [sheet for sheet in sheets if 2 < sheet.order_bound() < 7 and 0.1 < sheet.order_bound() % 1 < 0.9]


def recorder(draw: Draw) -> Question:
    sheet = draw.choice(_data_sheets())
    fs, pass_edge, stop_edge, loss, attenuation = sheet
    is_lowpass = sheet.sign == 1
    tone = stop_edge + fs // 16 // 100 * 100 if is_lowpass else stop_edge * 3 // 5
    order = ceil(sheet.order_bound())
    cutoff = sheet.cutoff(order)
    pass_analogue, stop_analogue, analogue, tone_analogue = map(sheet.prewarp, (pass_edge, stop_edge, cutoff, tone))
    s = sheet.analogue_pole(order, cutoff)
    z = (2 + s) / (2 - s)
    a1, a2 = sheet.section(order, cutoff)

    def at_tone(own_order: float, own_cutoff: float) -> float:
        return sheet.decibels(tone_analogue / sheet.prewarp(own_cutoff), own_order)

    def ratio(first: str, second: str) -> str:
        """A ratio of analogue frequencies, which the highpass turns upside down."""
        return rf"\frac{{{first}}}{{{second}}}" if is_lowpass else rf"\frac{{{second}}}{{{first}}}"

    omega, omega_c, omega_p, omega_s = r"\Omega", r"\Omega_c", r"\Omega_p", r"\Omega_s"
    kind, passband, stopband = ("lowpass", "up to", "from") if is_lowpass else ("highpass", "from", "up to")
    same_poles = "" if is_lowpass else r"Replacing $s$ by $\Omega_c/s$ gives the same poles as the lowpass has. "
    return Question(
        rf"""A recorder takes {fs} samples a second. Its data sheet asks for a {kind} filter with an attenuation of at
        most {loss:g} dB {passband} {pass_edge} Hz, and of at least {attenuation} dB {stopband} {stop_edge} Hz.

        The filter is a Butterworth filter with a greatest gain of 1, made by the bilinear transformation. It has the
        least order that meets the data sheet, and its attenuation at {pass_edge} Hz is exactly {loss:g} dB.""",
        [
            NumberPart(
                "Find its order.",
                order,
                points=3,
                mistakes={
                    ORDER_ROUNDED_DOWN: order - 1,
                    TEN_LOG_FOR_GAIN: ceil(sheet._replace(loss=2 * loss, attenuation=2 * attenuation).order_bound()),
                },
            ),
            NumberPart(
                "At what frequency, in Hz, is its gain 3 dB down?", cutoff, points=3, follows={"a": sheet.cutoff}
            ),
            NumberPart(
                f"By how many dB does it attenuate a tone at {tone} Hz?",
                at_tone(order, cutoff),
                tolerance=0.3,
                points=2,
                mistakes={PREWARP_FIXES_ALL: sheet.decibels(tone / cutoff, order)},
                follows={"ab": at_tone, "a": lambda own: at_tone(own, sheet.cutoff(own))},
            ),
            ListPart(
                "It is built as a cascade. The section whose poles are nearest to the unit circle has the denominator "
                "$1 + a_1 z^{-1} + a_2 z^{-2}$. Give $a_1$ and $a_2$.",
                [a1, a2],
                tolerance=0.01,
                points=4,
                mistakes={FEEDBACK_SIGN: [-a1, -a2]},
                follows={"ab": sheet.section, "a": lambda own: sheet.section(own, sheet.cutoff(own))},
            ),
        ],
        hints=[
            r"Convert each edge to rad/sample, and prewarp it: $\Omega = 2\tan(\omega/2)$.",
            rf"The analogue {kind} has an attenuation of $10\log_{{10}}\left(1 + \left({ratio(omega, omega_c)}\right)"
            r"^{2N}\right)$ dB. Write the condition at each edge, and divide one by the other.",
            r"With $N$ fixed, the passband's condition is an equation for $\Omega_c$. Map $\Omega_c$ back to hertz.",
            "Prewarp the frequency of the tone too, before you use the analogue gain.",
            r"The analogue poles lie on a circle of radius $\Omega_c$. Map the pair that is nearest to the imaginary "
            "axis by $z = (2 + s)/(2 - s)$.",
        ],
        solution=rf"""**The order.** A frequency of $f$ hertz is $\omega = 2\pi f/f_s$, and prewarps to
        $\Omega = 2\tan(\pi f/f_s)$: $$\Omega_p = {pass_analogue:.5f}, \quad \Omega_s = {stop_analogue:.5f}.$$ The
        analogue {kind} has $$\frac{{1}}{{|H|^2}} = 1 + \left({ratio(omega, omega_c)}\right)^{{2N}}.$$ An attenuation of
        $R$ dB means that $1/|H|^2 = 10^{{R/10}}$. So the two edges need
        $$\left({ratio(omega_p, omega_c)}\right)^{{2N}} = 10^{{{loss / 10:g}}} - 1 = {_excess(loss):.5f},$$
        $$\left({ratio(omega_s, omega_c)}\right)^{{2N}} \ge 10^{{{attenuation / 10:g}}} - 1 =
        {_excess(attenuation):.5g}.$$ Divide the second by the first, and take logarithms:
        $$N \ge \frac{{\log({_excess(attenuation):.5g}/{_excess(loss):.5f})}}{{2\log{ratio(omega_s, omega_p)}}} =
        {sheet.order_bound():.3f}.$$ Round up: $N = {order}$.

        **The cutoff.** Solve the passband's equation:
        $$\Omega_c = \Omega_p \cdot {_excess(loss):.5f}^{{{-sheet.sign}/{2 * order}}} = {analogue:.5f}.$$ Map it back:
        $$f_c = \frac{{f_s}}{{\pi}}\arctan\frac{{\Omega_c}}{{2}} = {cutoff:.1f}\text{{ Hz}}.$$

        **The tone** prewarps to $$\Omega = 2\tan(\pi \cdot {tone}/{fs}) = {tone_analogue:.5f}.$$ Its attenuation is
        $$10\log_{{10}}\left(1 + {(tone_analogue / analogue) ** sheet.sign:.4f}^{{{2 * order}}}\right) =
        {at_tone(order, cutoff):.2f}\text{{ dB}}.$$

        **The section.** {same_poles}The analogue poles lie on a circle of radius $\Omega_c$. The pair nearest to the
        imaginary axis lands nearest to the unit circle. The upper pole of that pair has the angle $\pi/2 + \pi/(2N)$:
        $$s = \Omega_c\left(-\sin\frac{{\pi}}{{{2 * order}}} + j\cos\frac{{\pi}}{{{2 * order}}}\right) = {number(s)}.$$
        It lands at $$z = \frac{{2 + s}}{{2 - s}} = {number(z)}.$$ With its conjugate, it gives
        $$a_1 = -2\operatorname{{Re}} z = {number(a1)}, \quad a_2 = |z|^2 = {number(a2)}.$$""",
        parameters={**sheet._asdict(), "tone": tone},
    )
