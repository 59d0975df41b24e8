"""The problems of Part I. The proofs are in `_part1_proofs`, and the long problems in `_part1_examination`."""

from fractions import Fraction
from math import isclose

from dsplib import ZTransform
from dsplib.exercises import (
    ChoicePart,
    Draw,
    Formula,
    ListPart,
    N,
    Page,
    PointsPart,
    Question,
    RegionPart,
    RootsPart,
    SignalPart,
    TransformPart,
    Z,
    number,
    polynomial,
    power,
    ring,
    step,
)
from dsplib.explorers import Arrow, Axis, Box, Label, Mark, Panel

from . import _part1_examination as examination
from . import _part1_proofs as proofs
from ._following import Region, are_inside_unit_circle, contains_unit_circle, in_region, outside, yes_or_no
from .lti_systems import STABLE_MEANS_POLES_INSIDE

page = Page("notebooks/part1-z-transform/problems", "Problems for Part I")

ONE_BOUNDED_OUTPUT = page.mistake(
    "one-bounded-output",
    "One bounded output does not make a system stable",
    "Stability is a promise about **every** bounded input. Has this one changed the system, or only missed its fault?",
)
INTERLEAVING_KEEPS_RADII = page.mistake(
    "interleaving-keeps-radii",
    "Spreading a sequence out moves its ROC",
    "The series $X(z^2)$ converges when $z^2$ lies in the ROC of $X$. What does that ask of $z$ itself?",
)

_DOWN, _UP, _FILTER = r"$\times\,\alpha^{-n}$", r"$\times\,\alpha^{n}$", "$h[n]$"


def _diagram(title: str, *blocks: str) -> Panel:
    marks: list[Mark] = [Label(0.5, 0, "$x[n]$"), Label(13.5, 0, "$y[n]$")]
    marks += [Arrow([1.2 + 3.4 * k, 2.6 + 3.4 * k], [0, 0], colour="ink") for k in range(4)]
    marks += [Box(3.6 + 3.4 * k, 0, 2, 1.1, text, rounded=text != _FILTER) for k, text in enumerate(blocks)]
    return Panel(title, Axis("", -0.3, 14.3), Axis("", -0.7, 0.7), marks, span=6, height=5, diagram=True)


@page.fixed("modulated", title="Problem 1A. A filter between two multipliers", level="examination")
def modulated() -> Question:
    by_poles = "Every pole must lie inside the unit circle."
    cancel = "The two multipliers cancel, so only the filter is left."
    same, scaled, inversely = (rf"LTI, with response ${factor}h[n]$" for factor in ("", r"\alpha^n ", r"\alpha^{-n} "))
    between, between_reciprocals = r"$r_1 < |\alpha| < r_2$", r"$1/r_2 < |\alpha| < 1/r_1$"
    divided = r"Its ROC is that of $h$, with both radii divided by $|\alpha|$."
    responses = {"Diagram 1": inversely, "Diagram 2": scaled, "Diagram 3": (same, cancel)}
    conditions = {scaled: between_reciprocals, inversely: (between, divided)}
    return Question(
        r"""An input $x[n]$ is multiplied by $\alpha^{-n}$, where $\alpha \ne 0$. The product goes through an LTI filter
        $h[n]$, not identically zero, whose ROC is $r_1 < |z| < r_2$. The filter's output $v[n]$ is multiplied by
        $\alpha^n$ to give $y[n]$. Draw the system before you look at the diagrams.""",
        [
            ChoicePart(
                "Which diagram matches yours?",
                "Diagram 2",
                options=["Diagram 1", "Diagram 2", "Diagram 3"],
                reason="These multipliers do not commute with a filter.",
                wrong_reasons=[
                    "Systems in series may always be swapped, so any order is right.",
                    "The two multipliers cancel, wherever they are placed.",
                ],
            ),
            ChoicePart(
                "When is the filter $h$ stable?",
                "$r_1 < 1 < r_2$",
                options=["$r_1 < 1$", "$r_1 < 1 < r_2$", "$r_2 < 1$"],
                reason="The ROC must contain the unit circle.",
                wrong_reasons=[by_poles, "The ROC must reach infinity."],
                mistakes=[(STABLE_MEANS_POLES_INSIDE, "$r_2 < 1$"), (STABLE_MEANS_POLES_INSIDE, by_poles)],
            ),
            ChoicePart(
                r"For $\alpha \ne 1$, the system from $x$ to $v$ is",
                "linear and time-varying",
                options=["linear and time-invariant", "linear and time-varying", "not linear"],
                reason=r"Delaying the input by $m$ delays $v$, but also scales it by $\alpha^{-m}$.",
                wrong_reasons=[
                    "It multiplies two signals together, and a product is not linear.",
                    "Each of its two stages is LTI, and so is a chain of LTI stages.",
                ],
            ),
            ChoicePart(
                "The whole system, from $x$ to $y$, is",
                scaled,
                options=[same, scaled, inversely, "time-varying"],
                reason="In the convolution sum, the two powers combine into one that depends on the lag alone.",
                wrong_reasons=[cancel, "A chain with a time-varying stage must itself be time-varying."],
                points=2,
                follows={"a": lambda diagram: responses[diagram.option]},
            ),
            ChoicePart(
                "When is the whole system stable?",
                between_reciprocals,
                options=[r"$|\alpha| < 1$", between, between_reciprocals],
                reason=r"Its ROC is that of $h$, with both radii multiplied by $|\alpha|$.",
                wrong_reasons=[
                    divided,
                    r"The factor $\alpha^n$ must decay, or it makes the output grow without bound.",
                ],
                follows={"d": lambda response: conditions[response.option]},
            ),
        ],
        hints=[
            r"Write $v[n]$ as a convolution sum, with $\alpha^{-(n-k)} x[n-k]$ as the filter's input.",
            r"Multiply that sum by $\alpha^n$. Is it a convolution with $x$?",
        ],
        solution=r"""The multiplier $\alpha^{-n}$ comes first, the filter second and $\alpha^n$ last: Diagram 2. The
        filter is stable when its ROC contains the unit circle, that is, when $r_1 < 1 < r_2$.

        Its output is $$v[n] = \sum_k h[k]\,\alpha^{-(n-k)}\,x[n-k],$$ which is linear in $x$. The input $\delta[n]$
        gives $h[n]$, but $\delta[n-m]$ gives $\alpha^{-m} h[n-m]$. So this stage is time-varying, unless $\alpha = 1$.

        The last multiplier removes the dependence on $n$: $$y[n] = \sum_k \left(\alpha^k h[k]\right) x[n-k].$$ This is
        a convolution, so the whole is LTI, with the response $\alpha^n h[n]$. Its transform is $H(z/\alpha)$, on
        $|\alpha| r_1 < |z| < |\alpha| r_2$. That ring contains the unit circle just when
        $1/r_2 < |\alpha| < 1/r_1$.""",
        figure=[
            _diagram("Diagram 1", _UP, _FILTER, _DOWN),
            _diagram("Diagram 2", _DOWN, _FILTER, _UP),
            _diagram("Diagram 3", _FILTER, _DOWN, _UP),
        ],
    )


def _radii_and_alpha(draw: Draw) -> tuple[Fraction, Fraction, Fraction]:
    if draw.edition == 1:
        inner, outer = map(Fraction, draw.choice([("2", "4"), ("1/2", "3"), ("3/2", "6")]))
        return inner, outer, draw.sign() * draw.fraction("1/3 2")
    while True:
        inner, outer = sorted(map(Fraction, draw.sample(["1/4", "1/3", "1/2", "2/3", "3/2", "2", "3", "4", "6"], 2)))
        alpha = draw.sign() * draw.fraction("1/3 1/2 2/3 3/2 2 3")
        if all(pole.denominator <= 6 and abs(pole) <= 12 and abs(pole) != 1 for pole in (alpha * inner, alpha * outer)):
            return inner, outer, alpha


def _has_radii(region: Region, inner: float | Fraction, outer: float | Fraction) -> bool:
    return isclose(region.inner, inner, rel_tol=0.005) and isclose(region.outer, outer, rel_tol=0.005)


@page.generator("modulated-numbers", title="Problem 1B. The same, with numbers", level="standard", editions=2)
def modulated_numbers(draw: Draw) -> Question:
    inner, outer, alpha = _radii_and_alpha(draw)
    h = power(inner) * step() + power(outer) * step(-N - 1)
    g = power(alpha * inner) * step() + power(alpha * outer) * step(-N - 1)
    region = ring(abs(alpha) * inner, abs(alpha) * outer)

    def limits(own: Region) -> list[float | Fraction]:
        # A student who has divided the radii by |α| goes on dividing.
        if _has_radii(own, inner / abs(alpha), outer / abs(alpha)):
            return [inner, outer]
        return [abs(alpha) / float(own.outer), abs(alpha) / float(own.inner)]

    return Question(
        rf"""An input is multiplied by $\alpha^{{-n}}$, filtered by $$h[n] = {h},$$ and then multiplied by
        $\alpha^n$.""",
        [
            SignalPart(rf"Find the impulse response of the whole for $\alpha = {number(alpha)}$.", g),
            RegionPart("Give the ROC of its transform.", region, follows={"a": lambda g: str(g.ztransform().roc)}),
            ListPart(
                r"The whole is stable when $|\alpha|$ lies between two values. List them, the smaller first.",
                [1 / outer, 1 / inner],
                follows={"a": lambda g: limits(g.ztransform().roc), "b": limits},
            ),
        ],
        hints=[
            r"The whole has the response $\alpha^n h[n]$.",
            "Each of its two terms must decay in its own direction.",
        ],
        solution=rf"""The filter's ROC is ${ring(inner, outer)}$. The whole has the response $$\alpha^n h[n] = {g},$$
        whose ROC is ${region}$. For a general $\alpha$, the right-sided term decays if
        $|\alpha| < {number(1 / inner)}$, and the left-sided one if $|\alpha| > {number(1 / outer)}$. Stability needs
        both.""",
        parameters={"radii": (inner, outer), "alpha": alpha},
    )


page.fixed("from-the-dft", title="Problem 2. The z-transform from the DFT", level="examination")(proofs.from_the_dft)
page.fixed("least-delay", title="Problem 3A. The least group delay", level="examination")(proofs.least_delay)
page.fixed("earliest-energy", title="Problem 3B. The earliest energy", level="examination")(proofs.earliest_energy)
page.fixed("times-n", title="Problem 4A. Multiplying by n", level="standard")(proofs.times_n)
page.fixed("double-pole", title="Problem 4B. A double pole as a filter", level="standard")(proofs.double_pole)

_EQUATION = r"$$y[n] - 3.25\,y[n-1] + 0.75\,y[n-2] = x[n-1] + 3\,x[n-2].$$"


@page.fixed("unstable", title="Problem 5A. Is it stable?", level="standard")
def unstable() -> Question:
    return Question(
        f"A causal system obeys {_EQUATION}",
        [
            TransformPart("Find $H(z)$.", polynomial([0, 1, 3]) / polynomial([1, Fraction(-13, 4), Fraction(3, 4)])),
            RootsPart("Give its finite zeros.", [-3], follows={"a": lambda H: [complex(zero) for zero in H.zeros]}),
            PointsPart(
                "Place its poles.",
                [3, Fraction(1, 4)],
                place="pole",
                reach=3.5,
                tolerance=0.2,
                follows={"a": lambda H: [complex(pole) for pole in H.poles]},
            ),
            RegionPart("Give the ROC.", ring(3, None), follows={"a": lambda H: outside(H.poles), "c": outside}),
            SignalPart(
                "Find $h[n]$.",
                "((24/11) 3^(n-1) - (13/11) (1/4)^(n-1)) u[n-1]",
                points=2,
                follows={
                    "a": lambda H: H.inverse(),
                    "ad": lambda H, region: in_region(H, region).inverse(),
                    "bc": lambda zeros, poles: ZTransform.from_zpk(zeros, poles).inverse(),
                },
            ),
            ChoicePart(
                "Is the system stable?",
                "No",
                options=["Yes", "No"],
                reason="It depends on whether the ROC contains the unit circle.",
                wrong_reasons=[
                    "It depends on whether the innermost pole is inside the unit circle.",
                    "It depends on whether the zero is inside the unit circle.",
                ],
                follows={
                    "a": lambda H: yes_or_no(H.is_stable),
                    "c": lambda poles: yes_or_no(are_inside_unit_circle(poles)),
                    "d": lambda region: yes_or_no(contains_unit_circle(region)),
                    "e": lambda h: yes_or_no(h.ztransform().is_stable),
                },
            ),
        ],
        hints=[
            "Multiply above and below by $z^2$, and factor.",
            "Take a factor $z^{-1}$ out of $H(z)$, expand the rest in partial fractions, and delay the result.",
        ],
        solution=r"""Transforming the equation gives $$H(z) = \frac{z^{-1} + 3z^{-2}}{1 - 3.25z^{-1} + 0.75z^{-2}} =
        \frac{z + 3}{(z - 3)(z - \frac14)},$$ with a zero at $-3$ and poles at $3$ and $\frac14$.

        **By picture.** The system is causal, so its ROC is $|z| > 3$, outside the outer pole. The unit circle lies in
        the hole, and the system is unstable.

        **By algebra.** $$H(z) = z^{-1}\left[\frac{24/11}{1 - 3z^{-1}} - \frac{13/11}{1 - \frac14 z^{-1}}\right],$$ so
        $$h[n] = \left[\tfrac{24}{11}\,3^{n-1} - \tfrac{13}{11}\left(\tfrac14\right)^{n-1}\right] u[n-1].$$ The first
        term grows without bound, and $\sum |h[n]|$ diverges.""",
    )


@page.fixed("hidden-pole", title="Problem 5B. Two inputs", level="examination")
def hidden_pole() -> Question:
    bounded = "A bounded input has given a bounded output."
    return Question(
        f"The same causal system starts from rest: {_EQUATION}",
        [
            SignalPart(
                r"Find the output for $x[n] = \delta[n] - 3\delta[n-1]$.", "delta[n-1] + 13*4^(1-n) u[n-2]", points=2
            ),
            ChoicePart(
                "In the light of that output, is the system stable?",
                "No",
                options=["Yes", "No"],
                reason="Stability belongs to the system, and concerns every bounded input.",
                wrong_reasons=[bounded, "The zero of the input has removed a pole from the system."],
                mistakes=[(ONE_BOUNDED_OUTPUT, "Yes"), (ONE_BOUNDED_OUTPUT, bounded)],
            ),
            SignalPart("Find the output for $x[n] = u[n]$.", "((12/11) 3^n + (52/33) 4^(-n) - 8/3) u[n]", points=2),
        ],
        hints=[
            "Form $Y = HX$ with the denominator in factors, and look for a cancellation.",
            "The step adds a pole at 1.",
        ],
        solution=r"""The first input has $X(z) = 1 - 3z^{-1}$, whose zero cancels the pole at 3:
        $$Y(z) = \frac{z^{-1} + 3z^{-2}}{1 - \frac14 z^{-1}} =
        z^{-1} + \frac{\frac{13}{4} z^{-2}}{1 - \frac14 z^{-1}}.$$
        So $y[n] = \delta[n-1] + 13 \cdot 4^{1-n}\,u[n-2]$, which decays. But the pole has gone from $Y$, not from $H$.
        The system is as unstable as before, as the next input shows.

        For the step, $$Y(z) = \frac{z^{-1} + 3z^{-2}}{(1 - 3z^{-1})(1 - \frac14 z^{-1})(1 - z^{-1})}.$$ Cover each
        factor in turn, and evaluate the rest at its pole. The residues are $\frac{12}{11}$, $\frac{52}{33}$ and
        $-\frac83$, so $$y[n] = \left[\tfrac{12}{11}\,3^n + \tfrac{52}{33}\,4^{-n} - \tfrac83\right] u[n].$$ As a check,
        $y[0] = 0$ and $y[1] = 1$, as the equation demands.""",
    )


@page.generator("interleave", title="Problem 6. Two sequences, interleaved", level="examination", editions=2)
def interleave(draw: Draw) -> Question:
    x_in, y_in = draw.sample(draw.by_edition([0.8, 0.5, 0.6], [0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9]), 2)
    x_out, y_out = draw.sample(draw.by_edition([2.0, 3.0], [1.2, 1.5, 2.0, 2.5, 3.0, 4.0]), 2)
    offset = draw.sign() if draw.edition > 1 else 1
    inner, outer = max(x_in, y_in), min(x_out, y_out)
    x_ring, y_ring = ring(x_in**2, x_out**2), ring(y_in**2, y_out**2)
    early, late = r"$X(z^2) + z\,Y(z^2)$", "$X(z^2) + z^{-1} Y(z^2)$"
    # Each option, with the power of the true radii to which it leads.
    first = draw.by_edition({"$X(z) + z^{-1} Y(z)$": 2}, {r"$X(z^{1/2}) + z\,Y(z^{1/2})$": 4})
    exponents = first | {early: 1, late: 1, "$X(z^{1/2}) + z^{-1} Y(z^{1/2})$": 4}

    def overlap(even: Region) -> Formula | str:
        # A student who has changed the radii of X by a wrong rule uses the same rule for Y.
        k = next((k for k in (2, 4) if _has_radii(even, x_in**k, x_out**k)), 1)
        low, high = max(even.inner, y_in**k), min(even.outer, y_out**k)
        return ring(low, high) if low < high else "none"

    def raised(low: float, high: float, option: str) -> Formula:
        return ring(low ** exponents[option], high ** exponents[option])

    return Question(
        f"""Two two-sided sequences have rational transforms: $X(z)$ on ${x_ring}$, and $Y(z)$ on ${y_ring}$. We
        interleave them, so that $w[2n] = x[n]$ and $w[2n{offset:+}] = y[n]$.""",
        [
            ChoicePart(
                "Find $W(z)$.",
                late if offset == 1 else early,
                options=list(exponents),
                reason="The sample $x[n]$ now multiplies $z^{-2n}$.",
                wrong_reasons=[
                    "Each sequence keeps its own time axis, and so its own powers of $z$.",
                    "Each sequence runs twice as fast as before, so the powers of $z$ are halved.",
                ],
            ),
            RegionPart(
                "Where does the sum over the even samples of $w$ converge?",
                ring(x_in, x_out),
                mistakes={INTERLEAVING_KEEPS_RADII: x_ring},
                follows={"a": lambda W: raised(x_in, x_out, W.option)},
            ),
            RegionPart(
                "Give the ROC of $W(z)$.",
                ring(inner, outer),
                points=2,
                mistakes={INTERLEAVING_KEEPS_RADII: ring(inner**2, outer**2)},
                follows={"a": lambda W: raised(inner, outer, W.option), "b": overlap},
            ),
        ],
        hints=["Split the defining sum into even and odd indices.", "Both halves must converge absolutely."],
        solution=rf"""Split the sum by parity: $$W(z) = \sum_n x[n]\,z^{{-2n}} + \sum_n y[n]\,z^{{-2n{-offset:+}}} =
        X(z^2) + {power(Z, -offset)} Y(z^2).$$ The first part converges when $z^2$ is in the ROC of $X$, so the radii
        become square roots: ${ring(x_in, x_out)}$. Likewise the second converges on ${ring(y_in, y_out)}$.

        The ROC of a sum can be larger than the overlap, if terms cancel. Here they cannot, since the two parts occupy
        different samples, and the sum of magnitudes is finite only if both its halves are. The ROC is exactly
        ${ring(inner, outer)}$.""",
        parameters={"x": (x_in**2, x_out**2), "y": (y_in**2, y_out**2), "offset": offset},
    )


for _name, _title, _function in (
    ("five-clues", "Examination problem 1. A system from five clues", examination.five_clues),
    ("lost-input", "Examination problem 2. Recovering an input", examination.lost_input),
    ("measured-gain", "Examination problem 3. A system from its gain", examination.measured_gain),
    ("forward-backward", "Examination problem 4. Filtering in both directions", examination.forward_backward),
):
    page.generator(_name, title=_title, level="examination")(_function)
