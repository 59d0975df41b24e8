"""Exercises on minimum phase, reflected roots and all-pass systems."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate
from math import gcd

from dsplib import ZTransform
from dsplib.exercises import (
    ChoicePart,
    Draw,
    J,
    ListPart,
    NumberPart,
    Page,
    PointsPart,
    Question,
    RootsPart,
    TransformPart,
    number,
    polynomial,
    symbol,
)

from ._following import are_inside_unit_circle, yes_or_no
from ._writing import listed

page = Page("notebooks/part1-z-transform/07-minimum-phase", "Minimum phase and all-pass systems")

REFLECTED_POLE = page.mistake(
    "reflected-pole",
    "A reflected pole costs causality or stability",
    "Reflecting a pole does keep the magnitude. But which ROC could the new system have, if it is to be both causal "
    "and stable?",
)
REFLECTION_CHANGES_GAIN = page.mistake(
    "reflection-changes-gain",
    "Moving a root changes the gain",
    "Your roots are right, but the magnitude is off by a constant factor. Compare the two systems at one frequency.",
)


def group_delay(transform: ZTransform, z: int) -> float:
    """Return the group delay where `z` is 1 or -1."""

    def delay(coefficients: Sequence[complex]) -> float:
        terms = [complex(coefficient) * z**k for k, coefficient in enumerate(coefficients)]
        return (sum(k * term for k, term in enumerate(terms)) / sum(terms)).real

    return delay(transform.b) - delay(transform.a)


def _numerator_and_pole(draw: Draw) -> tuple[int, int, Fraction]:
    if draw.edition == 1:
        lead, second = draw.choice([(2, 1), (1, 2), (3, 2), (2, 3)])
        return lead, draw.sign() * second, draw.fraction("1/4 -3/4")
    outside = draw.choice(["nothing", "nothing", "nothing", "zero", "zero", "pole"])
    while True:
        small, large = sorted(draw.sample(range(1, 8), 2))
        lead, second = (small, draw.sign() * large) if outside == "zero" else (large, draw.sign() * small)
        pole = draw.sign() * draw.fraction("5/4 3/2 2 3" if outside == "pole" else "1/4 1/3 1/2 3/4")
        if gcd(small, large) == 1 and pole != Fraction(-second, lead):
            return lead, second, pole


@page.generator("undo", title="Can it be undone?", level="quick check", editions=2)
def undo(draw: Draw) -> Question:
    lead, second, pole = _numerator_and_pole(draw)
    zero = Fraction(-second, lead)
    inside, stable = abs(zero) < 1, abs(pole) < 1
    return Question(
        f"A causal system has $$H(z) = {polynomial([lead, second]) / polynomial([1, -pole])}.$$",
        [
            RootsPart("Give the pole of the inverse system, $1/H(z)$.", [zero]),
            ChoicePart(
                "Does $H$ have minimum phase?",
                yes_or_no(inside and stable),
                options=["Yes", "No"],
                reason="It depends on whether both the pole and the zero are inside the unit circle.",
                wrong_reasons=[
                    "It depends only on whether the system is causal and stable.",
                    "It depends on whether the zero is nearer to the origin than the pole.",
                ],
                follows={"a": lambda zeros: yes_or_no(stable and are_inside_unit_circle(zeros))},
            ),
        ],
        hints=["The poles of $1/H$ are the zeros of $H$. Mind the leading coefficient."],
        solution=f"""The numerator vanishes at $z = {number(zero)}$, which is therefore the pole of $1/H$. The pole of
        $H$ itself, ${number(pole)}$, is {"inside" if stable else "outside"} the unit circle, so $H$ is
        {"stable" if stable else "unstable"}. The zero is {"inside" if inside else "outside"} the unit circle, so the
        causal inverse is {"stable" if inside else "unstable"}. Minimum phase needs both to be stable, so $H$
        {"has" if inside and stable else "does not have"} minimum phase.""",
        parameters={"b": [lead, second], "a": [1, -pole]},
    )


def _zero_and_pole(draw: Draw) -> tuple[Fraction, Fraction, Fraction]:
    """Return the real and imaginary parts of a zero whose reflection is friendly too, and a real pole."""
    if draw.edition == 1:
        real, imaginary = map(Fraction, draw.choice([("1/2", "1/2"), ("2/5", "4/5"), ("3/4", "1/4")]))
        return draw.sign() * real, draw.sign() * imaginary, Fraction(1, 2)
    inside = ["1/2 1/2", "1/3 1/3", "2/5 4/5", "1/4 3/4", "1/5 3/5", "1/3 2/3", "1/4 1/2"]
    outside = ["1 1", "3/2 3/2", "1/2 1", "1/2 3/2", "2/5 6/5"]
    real, imaginary = (draw.sign() * Fraction(size) for size in draw.shuffle(draw.choice(inside + outside).split()))
    return real, imaginary, draw.sign() * draw.fraction("1/2 2/3 3/4 4/3 3/2 5/3")


@page.generator("reflect", title="The other system with this magnitude", level="standard", editions=2)
def reflect(draw: Draw) -> Question:
    real, imaginary, pole = _zero_and_pole(draw)
    zero, squared = complex(real, imaginary), real**2 + imaginary**2
    image = real / squared + imaginary / squared * J
    is_causal = abs(pole) < 1
    inner, scale = (pole, Fraction(1)) if is_causal else (1 / pole, 1 / abs(pole))
    first = abs(zero) * scale
    at_inner, at_outer = f"At ${number(inner)}$", f"At ${number(1 / inner)}$"
    at_same, at_reflected = (at_inner, at_outer) if is_causal else (at_outer, at_inner)
    place = PointsPart("Place the zero of $G$.", [image], place="zero", poles=[float(pole)], zeros=[zero], reach=2)
    where = ChoicePart(
        "Where is the pole of $G$?",
        at_inner,
        options=[at_same, at_reflected, "At either"],
        reason="A causal, stable system has its poles inside the unit circle.",
        wrong_reasons=[
            "Reflecting a pole in the unit circle leaves the magnitude unchanged.",
            "Reflecting a pole changes the shape of the magnitude.",
        ],
        mistakes=[(REFLECTED_POLE, at_outer), (REFLECTED_POLE, "At either")],
    )
    scales = {at_same: 1, at_reflected: 1 / abs(pole)}
    size = NumberPart(
        "Find $|g[0]|$.",
        first,
        mistakes=[(REFLECTION_CHANGES_GAIN, slip) for slip in ([1] if is_causal else [1, abs(zero), scale])],
        follows={"a": lambda zeros: scale / abs(zeros[0])}
        | draw.by_edition({}, {"ab": lambda zeros, chosen: scales[chosen.option] / abs(zeros[0])}),
    )
    other = draw.by_edition(
        """Another causal, stable system $G$, also with one pole and one zero, has the same gain, and is not a
        constant multiple of $H$.""",
        """This system is stable. A causal, stable system $G$, also with one pole and one zero, has the same magnitude,
        but its zero is not at $a$.""",
    )
    denominator = polynomial([1, -pole] if is_causal else [-pole, 1])
    return Question(
        f"Let $H(z) = (1 - a z^{{-1}})/({polynomial([1, -pole])})$, with $a = {real + imaginary * J}$. {other}",
        draw.by_edition([place, size, where], [place, where, size]),
        hints=[
            "A reflection keeps the angle, and inverts the radius.",
            r"To reflect the root of any factor $1 - c z^{-1}$, replace the factor by $z^{-1} - c^*$. Then $g[0]$ is "
            r"the value of $G$ at $z = \infty$.",
        ],
        solution=rf"""Reflecting either root keeps the magnitude. But a pole at ${number(1 / inner)}$ would make $G$
        unstable or not causal, so the pole {"stays at" if is_causal else "must be reflected to"} ${number(inner)}$. The
        zero must move, so it is reflected. To reflect a root, reverse and conjugate the coefficients of its factor:
        $$G(z) = \frac{{z^{{-1}} - a^*}}{{{denominator}}},$$ up to a constant of size 1. Since
        $|a|^2 = {number(squared)}$, the new zero is $1/a^* = a/|a|^2 = {image}$, on the same ray as $a$. At
        $z = \infty$ we find $|g[0]| = {scale * symbol("|a|")} = {first:.4f}$.""",
        parameters={"zero": zero, "pole": pole},
    )


def _two_factors(draw: Draw) -> tuple[tuple[int, int], tuple[int, int]]:
    """Return the coefficients of a factor whose zero is outside the unit circle, and of one whose zero is inside."""
    if draw.edition == 1:
        return (1, draw.sign() * draw.choice([2, 3])), (draw.choice([4, 5]), draw.sign())
    while True:
        (u, v), (s, q) = draw.sample([(1, 2), (1, 3), (1, 4), (1, 5), (2, 3), (2, 5), (3, 4), (3, 5)], 2)
        if v * q <= 20:
            return (u, draw.sign() * v), (q, draw.sign() * s)


def _minimum_phase_taps(lead: int, zeros: Sequence[complex]) -> list[complex]:
    """Return the taps that follow from two `zeros` of a filter whose first tap is `lead`."""
    c, d = (zero if abs(zero) <= 1 else 1 / zero.conjugate() for zero in zeros)
    gain = lead * max(abs(zeros[0]), 1) * max(abs(zeros[1]), 1)
    return [gain, -gain * (c + d), gain * c * d]


@page.generator("hurry", title="The same energy, sooner", level="standard", editions=2)
def hurry(draw: Draw) -> Question:
    (u, v), (q, s) = _two_factors(draw)
    h = [u * q, u * s + v * q, v * s]
    size, second = abs(v), u * v // abs(v)
    h_min = [size * q, size * s + second * q, second * s]
    energy, early = (list(accumulate(tap**2 for tap in taps)) for taps in (h, h_min))
    return Question(
        f"An FIR filter has the taps ${listed(h)}$.",
        [
            RootsPart("Find its zeros.", [Fraction(-v, u), Fraction(-s, q)]),
            ListPart(
                "Give the taps of the minimum-phase filter with the same magnitude, and a positive first tap.",
                h_min,
                points=2,
                mistakes={REFLECTION_CHANGES_GAIN: [Fraction(u * tap, size) for tap in h_min]},
                follows={"a": lambda zeros: _minimum_phase_taps(h[0], zeros)},
            ),
            ListPart(
                r"Give that filter's energy so far, $\sum_{n=0}^{m} h_{\min}[n]^2$, for $m = 0, 1, 2$.",
                early,
                follows={"b": lambda taps: list(accumulate(abs(tap) ** 2 for tap in taps))},
            ),
        ],
        hints=[
            "The polynomial has two factors with whole-number coefficients.",
            "Reverse the coefficients of the factor whose zero is outside. The total energy must not change.",
        ],
        solution=f"""The transfer function is $${polynomial(h)} = {polynomial([u, v]) * polynomial([q, s])},$$ with
        zeros at ${number(Fraction(-v, u))}$ and ${number(Fraction(-s, q))}$. Only the first is outside. Reverse its
        factor, and choose the overall sign to make the first tap positive:
        $${polynomial([size, second]) * polynomial([q, s])} = {polynomial(h_min)}.$$ The running sums of the squared
        taps are ${listed(early)}$, against ${listed(energy)}$ for the original. The totals agree, and the
        minimum-phase filter is never behind.""",
        parameters={"taps": h},
    )


def _section_delays(poles: Sequence[complex]) -> list[complex]:
    """Return the delays at 0 and π of the all-pass section that has this one real pole."""
    (a,) = map(complex, poles)
    return [(1 + a) / (1 - a), (1 - a) / (1 + a)]


@page.generator("equalise", title="Equalising a channel", level="examination", editions=2)
def equalise(draw: Draw) -> Question:
    c = draw.sign() * draw.fraction(draw.by_edition("3/2 3 4", "4/3 3/2 5/3 2 5/2 3 4 5"))
    sign = draw.sign()
    sizes = [Fraction(size) for size in ("1/4", "1/3", "1/2", "2/3", "3/4")]
    # With its pole at 1/c, the channel would have a constant gain already.
    d = sign * (draw.choice(size for size in sizes if sign * size != 1 / c) if draw.edition > 1 else Fraction(1, 2))
    unit = 1 if c > 0 else -1
    channel, feedback = polynomial([1, -c]), polynomial([1, -d])
    reflected = polynomial([abs(c), -unit])
    at_0, at_pi = (c + 1) / (c - 1), (c - 1) / (c + 1)
    return Question(
        f"""A causal channel has $$H(z) = {channel / feedback}.$$ We follow it with a minimum-phase equaliser $E(z)$,
        with $e[0] > 0$, so that the overall gain is 1 at every frequency.""",
        [
            TransformPart(
                "Find $E(z)$.",
                feedback / reflected,
                points=2,
                mistakes={REFLECTION_CHANGES_GAIN: feedback / polynomial([1, -1 / c])},
            ),
            TransformPart(
                "Find the overall transfer function, $H(z)E(z)$.",
                channel / reflected,
                follows={"a": lambda E: ZTransform([1, -c], [1, -d]) * E},
            ),
            ListPart(
                r"Give the overall group delay, in samples, at $\omega = 0$ and at $\omega = \pi$.",
                [at_0, at_pi],
                points=2,
                follows={
                    "a": lambda E: _section_delays(E.poles),
                    "b": lambda overall: [group_delay(overall, 1), group_delay(overall, -1)],
                },
            ),
        ],
        hints=[
            r"The causal $1/H$ is unstable. Split $H = H_{\min} H_{\text{ap}}$, and invert only the first part.",
            r"An all-pass section with a real pole $a$ delays by $(1 - a^2)/(1 + a^2 - 2a\cos\omega)$.",
        ],
        solution=rf"""The zero ${number(c)}$ is outside the unit circle. Reverse its factor, with the sign that makes
        the first coefficient positive, to get $H_{{\min}}(z) = {reflected / feedback}$. This has the magnitude of $H$,
        and a causal, stable inverse: $$E(z) = {feedback / reflected}.$$ What is left is the all-pass system
        $$H(z)E(z) = {channel / reflected},$$ with its pole at $a = {number(1 / c)}$. Its delay is
        $(1 + a)/(1 - a) = {number(at_0)}$ at $\omega = 0$, and $(1 - a)/(1 + a) = {number(at_pi)}$ at
        $\omega = \pi$.""",
        parameters={"b": [1, -c], "a": [1, -d]},
    )
