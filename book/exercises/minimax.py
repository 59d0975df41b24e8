"""Exercises on minimax design."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache, lru_cache
from itertools import combinations, count, pairwise
from math import log10, pi

from dsplib import remez
from dsplib.exercises import (
    ChoicePart,
    DesignPart,
    Draw,
    ListPart,
    NumberPart,
    Page,
    Question,
    number,
    polynomial,
    symbol,
)
from dsplib.explorers import Axis, Curve, Panel, Region, Rule, frequency_axis, linspace

from ._following import yes_or_no
from ._lowpass import Lowpass

page = Page("notebooks/part3-filter-design/16-minimax", "Minimax design")

COUNTING_ALTERNATIONS = page.mistake(
    "counting-alternations",
    "The theorem asks for more alternations than the degree",
    "A polynomial of degree $L$ has $L + 1$ coefficients, and the level of the error is one more unknown. Each unknown "
    "needs an alternation.",
)
WEIGHT_UPSIDE_DOWN = page.mistake(
    "weight-upside-down",
    "The tighter band needs the larger weight",
    "The design makes weight times ripple the same in both bands. Which band, then, must have the larger weight?",
)
LONGER_IS_BETTER = page.mistake(
    "longer-is-better",
    "One more tap is not always better",
    "A longer filter is sure to do as well only if it can copy the shorter one. Can a symmetric filter of even length "
    "copy one of odd length?",
)


def _option_for(lengths: Sequence[int]) -> str:
    return f"{lengths[0]} only" if len(lengths) == 1 else "Both" if lengths else "Neither"


def _compared_with(taps: int, length: int) -> str:
    """Say whether the best filter of this `length` is sure to do as well as the best with an odd number of `taps`."""
    if length < taps:
        return f"A filter of {length} taps is too short to copy this one, so its best may be worse."
    if length == taps + 1:
        return f"""Adding a single zero would break the symmetry. With {length} taps the filter is of Type II, a
        different family, and its best may be better or worse."""
    zeros = "one zero" if length == taps + 2 else f"{(length - taps) // 2} zeros"
    return f"""Adding {zeros} at each end makes a symmetric filter of {length} taps with the same amplitude, so the best
    of that length is at least as good."""


@page.generator("how-many", title="How many alternations?", level="quick check", editions=2)
def how_many(draw: Draw) -> Question:
    degree = draw.integer(4, draw.by_edition(20, 35))
    taps = 2 * degree + 1
    steps = [1, 2]
    if draw.edition > 1:
        steps = draw.shuffle(draw.choice([(1, 2), (1, 4), (1, 6), (-2, 2), (2, 4), (2, 6), (-2, 1), (-1, 1)]))
    lengths = [taps + step for step in steps]
    longer = [length for length in lengths if length > taps]
    sure = [length for length in longer if length % 2]
    one_more = "Any longer filter will do, since it has more coefficients to choose."
    slips = [one_more] if longer == sure else [_option_for(longer), one_more]
    return Question(
        f"A symmetric lowpass filter of {taps} taps is optimal in the minimax sense.",
        [
            NumberPart(
                "At least how many alternations does its weighted error have?",
                degree + 2,
                mistakes=[(COUNTING_ALTERNATIONS, degree), (COUNTING_ALTERNATIONS, degree + 1)],
            ),
            ChoicePart(
                "For the same bands and weights, which length is sure to give an error that is no larger?",
                _option_for(sure),
                options=[*(f"{length} only" for length in lengths), *draw.by_edition(["Both"], ["Both", "Neither"])],
                reason="It must be able to contain the same taps, padded with zeros and still symmetric.",
                wrong_reasons=[one_more, "A filter of even length has a zero at $z = -1$, which helps the stopband."],
                mistakes=[(LONGER_IS_BETTER, slip) for slip in slips],
            ),
        ],
        hints=[
            r"The amplitude of a Type I filter is a polynomial in $\cos\omega$. What is its degree?",
            "Try to make the longer filter by adding zeros to the shorter one.",
        ],
        solution=rf"""The amplitude is a polynomial in $\cos\omega$ of degree $L = ({taps} - 1)/2 = {degree}$. The
        alternation theorem asks for at least $L + 2 = {degree + 2}$ alternations.

        {" ".join(_compared_with(taps, length) for length in lengths)}""",
        parameters={"taps": taps, "lengths": lengths},
    )


@cache
def _error_curve(taps: int, pass_edge: float, weight: float) -> tuple[tuple[tuple[float, ...], tuple[float, ...]], ...]:
    """Return the unweighted error, band by band, of the design that is optimal with this stopband weight."""
    bands = (0, pass_edge), (pass_edge + 0.2, 1)
    design = remez(taps, [*bands[0], *bands[1]], [1, 0], [1, weight], fs=2)
    grids = [linspace(low, high, 101) for low, high in bands]
    return tuple(
        (tuple(grid), tuple(desired - float(a) for a in design.amplitude(grid)))
        for grid, desired in zip(grids, (1, 0), strict=True)
    )


@page.generator("read-the-error", title="Is this filter optimal?", level="standard", editions=2)
def read_the_error(draw: Draw) -> Question:
    if draw.edition == 1:
        taps, pass_edge = draw.choice([(9, 0.3), (11, 0.3), (13, 0.45), (15, 0.35), (11, 0.5)])
    else:
        taps, pass_edge = draw.choice(range(7, 19, 2)), draw.choice(range(20, 65, 5)) / 100
    weight = draw.choice(draw.by_edition([1.0, 2.0], [1.0, 1.0, 2.0, 0.5]))
    curve = _error_curve(taps, pass_edge, weight)
    errors = [error for _, band in curve for error in band]
    peak = max(map(abs, errors))
    signs = [error > 0 for error in errors if abs(error) > 0.98 * peak]
    alternations = 1 + sum(a != b for a, b in pairwise(signs))
    needed = taps // 2 + 2
    is_optimal = alternations >= needed
    marks = [
        Region(left=pass_edge, right=pass_edge + 0.2, colour="grey", label="transition band"),
        *(Rule(y=level) for level in (peak, -peak)),
        *(Curve(*band) for band in curve),
    ]
    figure = Panel("Weighted error", frequency_axis(), Axis(r"$E(\omega)$", -1.25 * peak, 1.25 * peak), marks, span=6)
    spare, gained = ("stopband", "a flatter passband") if weight > 1 else ("passband", "a lower stopband")
    verdict = "optimal" if is_optimal else f"not optimal. Its {spare} has room to spare, which could buy {gained}"
    return Question(
        f"""This is the error of a symmetric lowpass filter of {taps} taps, with the same weight in both bands. The
        dashed lines mark its largest size.""",
        [
            NumberPart("How many alternations does it have?", alternations),
            ChoicePart(
                "Is the filter optimal for these bands and weights?",
                yes_or_no(is_optimal),
                options=["Yes", "No"],
                reason=f"It is optimal exactly when it has at least {needed} alternations.",
                wrong_reasons=[
                    f"It is optimal exactly when it has at least {needed - 2} alternations.",
                    "It is optimal exactly when the ripples within each band are equal.",
                ],
                mistakes={
                    COUNTING_ALTERNATIONS: f"It is optimal exactly when it has at least {needed - 2} alternations."
                },
                follows={"a": lambda counted: yes_or_no(counted >= needed)},
            ),
        ],
        hints=[
            "Count only the points that touch a dashed line, and only when the sign has changed. Band edges count too.",
            f"With {taps} taps the amplitude is a polynomial of degree $L = {taps // 2}$.",
        ],
        solution=f"""An alternation must reach the largest error over **both** bands, with the opposite sign to the one
        before. There are {alternations}. With $L = {taps // 2}$ the theorem asks for $L + 2 = {needed}$, so the filter
        is {verdict}.""",
        parameters={"taps": taps, "pass_edge": pass_edge, "weight": weight},
        figure=[figure],
    )


_ANGLES = {Fraction(1, 2): r"\pi/3", Fraction(0): r"\pi/2", Fraction(-1, 2): r"2\pi/3"}


def _levelled_line(x_pass: Fraction, x_stop: Fraction, weight: int) -> tuple[Fraction, Fraction, Fraction]:
    """Return δ, a and b, where a + bx is 1 − δ at `x_pass`, δ/weight at `x_stop` and −δ/weight at x = −1."""
    slope_per_delta = Fraction(2, weight) / (x_stop + 1)
    delta = 1 / (1 + Fraction(1, weight) + slope_per_delta * (x_pass - x_stop))
    b = slope_per_delta * delta
    return delta, b - delta / weight, b


@cache
def _friendly_references(is_optimal: bool) -> list[tuple[Fraction, Fraction, int]]:
    """Return the cosines of the two edges and the weight, where the answers are simple and the verdict is clear."""
    cosines = [Fraction(twelfths, 12) for twelfths in (9, 8, 6, 4, 3, 0, -3, -4, -6, -8, -9)]
    cases = []
    for x_pass, x_stop in combinations(cosines, 2):
        for weight in range(1, 6):
            delta, a, b = _levelled_line(x_pass, x_stop, weight)
            margin = delta - abs(1 - a - b)
            is_simple = max(value.denominator for value in (delta, a, b / 2)) <= 25
            if is_simple and a + b < 2 and abs(margin) > delta / 10 and (margin > 0) == is_optimal:
                cases.append((x_pass, x_stop, weight))
    return cases


@page.generator("exchange-by-hand", title="One step of the exchange, by hand", level="examination", editions=2)
def exchange_by_hand(draw: Draw) -> Question:
    if draw.edition == 1:
        x_pass, x_stop = sorted(draw.sample(_ANGLES, 2), reverse=True)
        weight = draw.integer(1, 4)
    else:
        x_pass, x_stop, weight = draw.choice(_friendly_references(draw.choice([True, False])))
    pass_edge, stop_edge = (_ANGLES.get(x, rf"\arccos\left({number(x)}\right)") for x in (x_pass, x_stop))
    delta, a, b = _levelled_line(x_pass, x_stop, weight)
    taps = [b / 2, a, b / 2]
    error_at_dc = 1 - a - b
    is_optimal = abs(error_at_dc) <= delta
    x, level = symbol("x"), symbol(r"\delta")
    line = symbol("a") + x_pass * symbol("b"), symbol("a") + x_stop * symbol("b")
    return Question(
        rf"""A filter of three taps has the amplitude $A(\omega) = a + b\cos\omega$. It should be 1 up to
        $\omega_p = {pass_edge}$, with weight 1, and 0 from $\omega_s = {stop_edge}$ on, with weight
        {weight}. Start the exchange from the reference $\omega_p$, $\omega_s$, $\pi$.""",
        [
            NumberPart(r"Find the size $\delta$ of the weighted error on the reference.", delta, points=2),
            ListPart("Give the three taps.", taps, follows={"a": lambda own: [tap / delta * own for tap in taps]}),
            ChoicePart(
                "Is this filter already optimal?",
                yes_or_no(is_optimal),
                options=["Yes", "No"],
                reason=r"It depends on whether the error at $\omega = 0$ is larger than $\delta$ in size.",
                wrong_reasons=[
                    "It depends only on whether the error alternates on the reference.",
                    r"It depends on whether the error in the transition band is larger than $\delta$ in size.",
                ],
                follows={"ab": lambda own, h: yes_or_no(abs(1 - sum(h)) <= abs(own) + 1e-9)},
            ),
        ],
        hints=[
            r"Write $x = \cos\omega$. The weighted error $W(D - A)$ is $\delta$, $-\delta$, $\delta$ at the three "
            r"points.",
            r"The two stopband equations give $a$ and $b$ in terms of $\delta$.",
            r"A straight line in $x$ is furthest from its target at the end of a band. Which end is not in the "
            r"reference?",
        ],
        solution=rf"""With $x = \cos\omega$ the reference is $x = {number(x_pass)}$, ${number(x_stop)}$ and $-1$.
        Setting the weighted error to $\delta$, $-\delta$ and $\delta$ there gives $${line[0]} = 1 - \delta, \quad
        {line[1]} = {level / weight}, \quad a - b = {-level / weight}.$$ The last two give
        $b = {b / delta * level}$ and $a = {a / delta * level}$. The first is then
        ${(a + x_pass * b) / delta * level} = 1 - \delta$, which gives $\delta = {number(delta)}$. So
        $A = {polynomial([a, b], variable=x)}$, and since $b\cos\omega$ comes from two taps of $b/2$, the taps are
        ${number(b / 2)}$, ${number(a)}$, ${number(b / 2)}$.

        A straight line has its extremes at the ends of the bands, and the only one left is $\omega = 0$. The error
        there is $1 - a - b = {number(error_at_dc)}$, which is {"no " if is_optimal else ""}larger than $\delta$ in
        size. So {"the filter is optimal" if is_optimal else "that frequency must enter the reference"}.""",
        parameters={"x_pass": x_pass, "x_stop": x_stop, "weight": weight},
    )


@cache
def _errors(lowpass: Lowpass, weight: float, start: int) -> dict[int, float]:
    """Return the least error for each length from `start` to the first that meets the specification."""
    errors = {}
    for taps in count(start):
        errors[taps] = remez(taps, [0, lowpass.pass_edge, lowpass.stop_edge, 1], [1, 0], [1, weight], fs=2).error
        if errors[taps] <= lowpass.pass_tolerance:
            break
    return errors


@lru_cache(maxsize=256)
def _shortest_with(lowpass: Lowpass, weight: float, fewest: int) -> dict[str, int] | None:
    """Return the least order that meets the specification with this weight. No weight needs under `fewest` taps."""
    allowed = min(lowpass.pass_tolerance, weight * lowpass.stop_tolerance)
    for taps in range(fewest, 3 * fewest):
        if remez(taps, [0, lowpass.pass_edge, lowpass.stop_edge, 1], [1, 0], [1, weight], fs=2).error <= allowed:
            return {"max_order": taps - 1}
    return None


def _draw_lowpass(draw: Draw) -> Lowpass:
    if draw.edition == 1:
        edges = draw.choice([(0.2, 0.4), (0.3, 0.55), (0.5, 0.7), (0.35, 0.5)])
        return Lowpass(*edges, *draw.choice([(0.1, 0.02), (0.05, 0.005), (0.02, 0.005)]))
    # These filters are short, and so quick to design. None meets or misses its specification narrowly.
    edges = draw.choice(
        [(0.1, 0.35), (0.2, 0.5), (0.25, 0.5), (0.3, 0.5), (0.3, 0.6), (0.4, 0.65), (0.6, 0.8), (0.5, 0.75)]
    )
    return Lowpass(
        *edges, *draw.choice([(0.1, 0.05), (0.08, 0.02), (0.1, 0.01), (0.1, 0.005), (0.02, 0.04), (0.01, 0.05)])
    )


@page.generator("shortest", title="The shortest filter that will do", level="examination", editions=2)
def shortest(draw: Draw) -> Question:
    lowpass = _draw_lowpass(draw)
    weight = round(lowpass.pass_tolerance / lowpass.stop_tolerance, 6)
    decibels = -10 * log10(lowpass.pass_tolerance * lowpass.stop_tolerance)
    estimate = (decibels - 13) / (2.324 * pi * lowpass.transition) + 1
    errors = _errors(lowpass, weight, int(estimate) - 2)
    taps = max(errors)
    return Question(
        f"{lowpass} Design it by the Remez exchange, with a weight of 1 in the passband.",
        [
            NumberPart("What weight does the stopband need?", weight, mistakes={WEIGHT_UPSIDE_DOWN: 1 / weight}),
            NumberPart("How many taps does Kaiser's formula estimate, before rounding?", estimate, tolerance=0.1),
            DesignPart(
                "Meet the specification with as few taps as possible.",
                f"minimax; taps = {taps}; weight = {weight:g}",
                specification=lowpass.specification,
                max_order=taps - 1,
                methods=["minimax"],
                points=3,
                mistakes={WEIGHT_UPSIDE_DOWN: f"minimax; taps = {taps}; weight = {1 / weight:g}"},
                follows={"a": lambda own: _shortest_with(lowpass, own, taps)},
            ),
        ],
        hints=[
            r"The weighted error should reach its limit in both bands at once: $1 \cdot \delta_p = W \delta_s$.",
            r"Kaiser's estimate is $M \approx (-10\log_{10}(\delta_p\delta_s) - 13)/(2.324\,\Delta\omega) + 1$.",
            "The estimate is often a little low. Try even lengths as well as odd ones.",
        ],
        solution=rf"""With $W = \delta_p/\delta_s = {weight:g}$, both bands are met exactly when the weighted error is
        at most $\delta_p = {lowpass.pass_tolerance:g}$. Kaiser's estimate is
        $$M \approx \frac{{{decibels:.2f} - 13}}{{2.324 \times {lowpass.transition:g}\pi}} + 1 = {estimate:.2f}.$$

        Now run the exchange for the lengths near that. The error is {errors[taps - 2]:.4f} with {taps - 2} taps and
        {errors[taps - 1]:.4f} with {taps - 1}. Both miss, and so must every shorter filter, since each can be padded to
        one of these lengths. With **{taps} taps** the error is {errors[taps]:.4f}, which will do.""",
        parameters={"lowpass": lowpass},
    )
