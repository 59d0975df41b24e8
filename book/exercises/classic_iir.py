"""Exercises on the leaky integrator, the resonator and the notch."""

from cmath import rect
from fractions import Fraction
from functools import cache
from itertools import product
from math import acos, cos, pi, sqrt

from dsplib.exercises import ChoicePart, Draw, ListPart, NumberPart, Page, PointsPart, Question, number

from ._writing import times_pi

page = Page("notebooks/part3-filter-design/17-classic-iir", "Classic IIR filters")

MEAN_NOT_DIVIDED = page.mistake(
    "mean-not-divided",
    "The mean is the DTFT at zero, divided by the length",
    r"Write out the DTFT at $\omega = 0$. Is that the mean of the samples, or their sum?",
)
PEAK_AT_POLE_ANGLE = page.mistake(
    "peak-at-pole-angle",
    "A resonator does not peak at its pole's angle",
    "That is where the nearer pole is closest. But the distance to the other pole changes with frequency too.",
)
HERTZ_TO_RADIANS = page.mistake(
    "hertz-to-radians",
    "A whole turn is the sampling rate",
    r"Your angle is half what it should be. Which frequency, in hertz, corresponds to $\omega = \pi$?",
)


@page.generator("mean", title="The mean, off line and on line", level="quick check", editions=2)
def mean(draw: Draw) -> Question:
    length = draw.choice(draw.by_edition([200, 500, 4000], [120, 200, 300, 400, 500, 800, 1000, 4000]))
    level = draw.fraction(draw.by_edition("1/4 3/2 3", "-4 -5/2 -3/2 -3/4 -1/5 1/4 2/5 1/2 3/4 6/5 3/2 2 5/2 3 6"))
    memory = draw.choice(draw.by_edition([100, 500, 1000], [20, 25, 40, 50, 100, 125, 200, 250, 400, 500, 1000]))
    total, radius = length * level, f"{1 - 1 / memory:g}"
    return Question(
        rf"A signal of {length} samples has $X(e^{{j0}}) = {total}$.",
        [
            NumberPart(
                "What is its mean?", level, mistakes=[(MEAN_NOT_DIVIDED, total), (MEAN_NOT_DIVIDED, total * length)]
            ),
            NumberPart(
                rf"A leaky integrator with $\lambda = {radius}$ tracks the mean as it drifts slowly. By exactly how "
                "many samples does its estimate lag?",
                memory - 1,
            ),
        ],
        hints=[
            r"At $\omega = 0$, every $e^{-j\omega n}$ in the DTFT is 1.",
            r"A slow drift is delayed by the group delay at $\omega = 0$.",
        ],
        solution=rf"""$X(e^{{j0}})$ is the sum of the samples, so the mean is ${total}/{length} = {number(level)}$.

        Near $\omega = 0$ the leaky integrator's phase is $-\omega\lambda/(1 - \lambda)$. Its delay there is
        $$\frac{{\lambda}}{{1 - \lambda}} = \frac{{{radius}}}{{{1 / memory:g}}} = {memory - 1}$$ samples.""",
        parameters={"length": length, "total": total, "radius": float(radius)},
    )


@page.fixed("linear-phase", title="Linear phase with feedback", level="standard")
def linear_phase() -> Question:
    on_line, recorded = "Yes, as the samples arrive", "Only on a recorded signal"
    delayed = "A long enough delay makes the impulse response of the filter causal."
    return Question(
        r"""A colleague wants linear phase from the leaky integrator $H(z) = 0.2/(1 - 0.8z^{-1})$, and proposes to use
        $G(z) = H(z)\,H(z^{-1})$.""",
        [
            NumberPart("$G$ has one pole at 0.8. Where is the other?", Fraction(5, 4)),
            NumberPart(r"What is $G(e^{j\omega})$ at $\omega = \pi$?", Fraction(1, 81)),
            ChoicePart(
                "Can $G$ be run as a stable filter?",
                recorded,
                options=[on_line, recorded, "Never"],
                reason="The ROC that contains the unit circle makes $g[n]$ two-sided.",
                wrong_reasons=["A pole outside the unit circle makes every version of a filter unstable.", delayed],
                follows={"a": lambda pole: (on_line, delayed) if abs(pole) < 1 else recorded},
            ),
        ],
        hints=[
            "Replacing $z$ by $1/z$ moves each pole to its reciprocal.",
            "Which region of convergence is stable, and what kind of sequence belongs to it?",
        ],
        solution=r"""$H(z^{-1}) = 0.2/(1 - 0.8z)$ has its pole at $1/0.8 = 1.25$. On the unit circle it is the conjugate
        of $H$, so $G = |H|^2$, which has no phase at all. At $\omega = \pi$ it is $(0.2/1.8)^2 = 1/81$.

        The stable region is $0.8 < |z| < 1.25$, so $g[n]$ goes on for ever in both directions, and no delay makes it
        causal. With a recording we can run $H$ forwards, and then run it again backwards.""",
    )


@cache
def _notches() -> list[tuple[int, int, int]]:
    """Each tone, sampling rate and width, in hertz, with a simple angle and a narrow notch."""
    rates = [150, 160, 180, 200, 240, 250, 300, 320, 360, 400, 480, 500, 600, 720, 800]
    return [
        (tone, fs, width)
        for tone, fs, width in product([50, 60, 100, 120], rates, range(1, 7))
        if 1 / 6 <= 2 * tone / fs <= 5 / 6 and Fraction(2 * tone, fs).denominator <= 8 and 60 <= fs / width <= 300
    ]


@page.generator("hum", title="A notch for an unwanted tone", level="standard", editions=2)
def hum(draw: Draw) -> Question:
    if draw.edition == 1:
        tone, fs = draw.choice([(50, 200), (50, 300), (50, 400), (60, 180), (60, 360), (60, 480)])
        width = draw.choice([1, 2, 3])
    else:
        tone, fs, width = draw.choice(_notches())
    multiple = Fraction(2 * tone, fs)
    angle, radius = times_pi(multiple), 1 - pi * width / fs
    zero = complex(round(cos(pi * multiple), 12), sqrt(1 - cos(pi * multiple) ** 2))
    halved = complex(cos(pi * multiple / 2), sqrt(1 - cos(pi * multiple / 2) ** 2))
    return Question(
        f"""A sensor is sampled {fs} times a second, and picks up mains hum at {tone} Hz. Remove it with a notch that is
        {width} Hz wide at $-3$ dB.""",
        [
            NumberPart(r"What is $\omega_0$, in rad/sample?", angle, mistakes={HERTZ_TO_RADIANS: pi * multiple / 2}),
            PointsPart(
                "Place the notch's zeros.",
                [zero, zero.conjugate()],
                place="zero",
                mistakes={HERTZ_TO_RADIANS: [halved, halved.conjugate()]},
                follows={"a": lambda own: [rect(1, own), rect(1, -own)]},
            ),
            NumberPart(
                r"What pole radius $\lambda$ gives that width? Give three decimal places.",
                radius,
                tolerance=0.0015,
                mistakes={HERTZ_TO_RADIANS: 1 - pi * width / fs / 2},
                # The width is converted from hertz by the same factor as the tone.
                follows={"a": lambda own: 1 - own / tone * width / 2},
            ),
        ],
        hints=[
            r"A frequency of $f$ hertz is $2\pi f/f_s$ rad/sample. That goes for the width too.",
            r"The zeros lie on the unit circle, and the notch is about $2(1 - \lambda)$ rad/sample wide.",
        ],
        solution=rf"""The hum is at $\omega_0 = 2\pi \cdot {tone}/{fs} = {angle}$. To remove it exactly, the zeros go on
        the unit circle, at $e^{{\pm j\omega_0}}$.

        The width is $2\pi \cdot {width}/{fs} = {2 * pi * width / fs:.4f}$ rad/sample. Setting that equal to
        $2(1 - \lambda)$ gives $\lambda = {radius:.3f}$. The poles lie at that radius, just behind the zeros.""",
        parameters={"tone": tone, "fs": fs, "width": width},
    )


def _peak_cosine(a1: float, a2: float) -> float:
    """The cosine of the frequency at which 1 + a₁z⁻¹ + a₂z⁻² is smallest."""
    return -a1 * (1 + a2) / (4 * a2)


@cache
def _resonators() -> list[tuple[Fraction, float]]:
    """Each pole angle, in units of π, and radius whose peak is clear of that angle, of 0 and of π."""
    multiples = map(Fraction, ["1/6", "1/5", "1/4", "3/10", "1/3", "3/8", "2/5", "3/7", "5/12"])
    found = []
    for low, radius in product(multiples, [0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8]):
        for multiple in (low, 1 - low):
            cosine = _peak_cosine(-2 * radius * cos(pi * multiple), radius**2)
            if abs(cosine) < 0.95 and abs(acos(cosine) / (pi * multiple) - 1) > 0.015:
                found.append((multiple, radius))
    return found


@page.generator("resonator", title="A resonator, and where it peaks", level="examination", editions=2)
def resonator(draw: Draw) -> Question:
    if draw.edition == 1:
        multiple, radius = draw.fraction("1/4 1/3 2/3 3/4"), draw.choice([0.5, 0.6, 0.7])
    else:
        multiple, radius = draw.choice(_resonators())
    angle, w0 = times_pi(multiple), pi * multiple
    a = [-2 * radius * cos(w0), round(radius**2, 4)]
    gain = (1 - radius) * sqrt(1 + radius**2 - 2 * radius * cos(2 * w0))
    cosine = (1 + radius**2) / (2 * radius) * cos(w0)
    return Question(
        rf"""The resonator $$H(z) = \frac{{G_0}}{{1 + a_1 z^{{-1}} + a_2 z^{{-2}}}}$$ is to have its poles at
        ${radius}\,e^{{\pm j\omega_0}}$, and a gain of 1 at $\omega_0 = {angle}$.""",
        [
            ListPart("Give $a_1$ and $a_2$.", a),
            NumberPart(
                "Give $G_0$, which is positive.",
                gain,
                follows={"a": lambda own: abs(1 + own[0] * rect(1, -w0) + own[1] * rect(1, -2 * w0))},
            ),
            NumberPart(
                r"At what frequency between 0 and $\pi$, in rad/sample, is the gain greatest?",
                acos(cosine),
                points=2,
                mistakes={PEAK_AT_POLE_ANGLE: angle},
                follows={"a": lambda own: acos(_peak_cosine(*own))},
            ),
        ],
        hints=[
            r"Multiply out $(1 - \lambda e^{j\omega_0}z^{-1})(1 - \lambda e^{-j\omega_0}z^{-1})$.",
            r"$G_0$ is the modulus of that product at $z = e^{j\omega_0}$.",
            r"The squared modulus of the denominator is a quadratic in $\cos\omega$. Find its least value.",
        ],
        solution=rf"""With $\lambda = {radius}$, the product of the two factors has
        $a_1 = -2\lambda\cos\omega_0 = {number(a[0])}$ and $a_2 = \lambda^2 = {a[1]}$. At $z = e^{{j\omega_0}}$ the
        factors are $1 - \lambda$ and $1 - \lambda e^{{-2j\omega_0}}$, so
        $$G_0 = (1 - \lambda)\sqrt{{1 + \lambda^2 - 2\lambda\cos 2\omega_0}} = {number(gain)}.$$

        With $c = \cos\omega$, the squared modulus of the denominator is
        $((1 + \lambda^2)c - 2\lambda\cos\omega_0)^2 + (1 - \lambda^2)^2(1 - c^2)$. Its derivative vanishes at
        $$c = \frac{{1 + \lambda^2}}{{2\lambda}}\cos\omega_0 = {number(cosine)},$$ so the peak is at
        $\omega = {number(acos(cosine))}$, and not at $\omega_0 = {number(w0)}$.""",
        parameters={"radius": radius, "angle": w0},
    )
