"""The examination problems of Part II."""

from collections.abc import Sequence
from fractions import Fraction
from math import lcm, prod
from typing import NamedTuple

from dsplib import Signal, ZTransform
from dsplib.exercises import (
    Draw,
    Formula,
    ListPart,
    N,
    NumberPart,
    Question,
    SignalPart,
    Z,
    number,
    polynomial,
    power,
    step,
    symbol,
)

from ._part2_following import as_fraction, residue_at
from ._writing import factor, modes
from .lti_systems import FEEDBACK_SIGN
from .repeated_poles import RESIDUE_POWERS_REVERSED
from .transfer_functions import SHIFT_DROPS_INITIAL

Exact = Fraction | int
Real = Fraction | float

X0, X1, Y1, Y2 = map(symbol, ["x[n]", "x[n-1]", "y[n-1]", "y[n-2]"])
ONE = Fraction(1)


def _value(b: Sequence[Exact], z: Fraction) -> Fraction:
    return sum((c / z**k for k, c in enumerate(b)), Fraction(0))


def _residues(b: Sequence[Exact], poles: Sequence[Fraction]) -> list[Fraction]:
    return [_value(b, p) / prod(1 - other / p for other in poles if other != p) for p in poles]


def _covering_up(b: Sequence[Exact], poles: Sequence[Fraction]) -> str:
    """Return one displayed line for each residue."""
    lines = []
    for p, r in zip(poles, _residues(b, poles), strict=True):
        below = "".join(rf"\left({number(1) + -other / p}\right)" for other in poles if other != p)
        lines.append(rf"$$z = {number(p)}: \quad \frac{{{number(_value(b, p))}}}{{{below}}} = {number(r)}$$")
    return " ".join(lines)


def _are_whole(values: Sequence[Fraction], most: int) -> bool:
    """Whether all are whole numbers, not zero and at most `most` in size."""
    return all(value.denominator == 1 and 0 < abs(value) <= most for value in values)


def _measured_filter(draw: Draw) -> tuple[list[Fraction], list[int], int]:
    """Draw two poles, a numerator, and the size of an alternating input, such that all the residues are whole."""
    while True:
        poles = sorted(draw.sample([Fraction(sign, k) for sign in (1, -1) for k in (2, 3, 4)], 2), reverse=True)
        b = [draw.integer(1, 9), draw.sign() * draw.integer(1, 9)]
        if sum(poles) and _are_whole(_residues(b, [ONE, *poles]), 24):
            alternating = _residues(b, [-ONE, *poles])
            size = lcm(*(r.denominator for r in alternating))
            if size <= 6 and _are_whole([size * r for r in alternating], 30):
                return poles, b, size


def from_step_response(draw: Draw) -> Question:
    poles, b, size = _measured_filter(draw)
    p1, p2 = poles
    c1, c2 = p1 + p2, -p1 * p2
    measured, driven = [ONE, *poles], [-ONE, *poles]
    stepped, forced = _residues(b, measured), _residues([size * c for c in b], driven)
    lasting = forced[0]
    # The residues of the zero-input response are drawn, and the initial conditions are its values before n = 0.
    free = draw.choice(
        (r1, r2)
        for r1 in (-2, -1, 1, 2)
        for r2 in (-2, -1, 1, 2)
        if r1 + forced[1] and r2 + forced[2] and _are_whole([r1 / p1**k + r2 / p2**k for k in (1, 2)], 30)
    )
    y1, y2 = (free[0] / p1**k + free[1] / p2**k for k in (1, 2))
    stored = [c1 * y1 + c2 * y2, c2 * y1]
    y = modes([lasting, forced[1] + free[0], forced[2] + free[1]], driven)

    def output(coefficients: tuple[float, ...]) -> Signal:
        b0, b1, c1, c2 = map(as_fraction, coefficients)
        above = ZTransform([size * b0, size * b1], [1, 1]) + ZTransform([c1 * y1 + c2 * y2, c2 * y1])
        return (above * ZTransform([1], [1, -c1, -c2])).inverse()

    def start(coefficients: Sequence[Real], lasting: Real | None = None) -> list[Real]:
        b0, b1, c1, c2 = coefficients
        if lasting is None:
            lasting = size * (b0 - b1) / (1 + c1 - c2)
        y1 = (-lasting - size * (b1 - b0) - c1 * lasting) / c2
        return [y1, (lasting - size * b0 - c1 * y1) / c2]

    coefficients: list[Real] = [*b, c1, c2]
    quiet = start(coefficients)
    bottom, x = factor(p1) * factor(p2), size * power(-1) * step()
    transform = sum((r / factor(p) for r, p in zip(stepped, measured, strict=True)), number(0))
    Y = symbol("Y_+(z)")
    delayed = c1 * (power(Z, -1) * Y + y1) + c2 * (power(Z, -2) * Y + y1 * power(Z, -1) + y2)
    return Question(
        f"""A causal filter obeys $$y[n] = b_0 x[n] + b_1 x[n-1] + c_1 y[n-1] + c_2 y[n-2].$$ When it starts from rest
        and its input is $u[n]$, its output is $${modes(stepped, measured)}.$$ In a second experiment, its input is
        $x[n] = {x}$, and it does not start from rest.""",
        [
            ListPart(
                "List $b_0$, $b_1$, $c_1$ and $c_2$.",
                coefficients,
                points=4,
                labels=["b0", "b1", "c1", "c2"],
                mistakes={FEEDBACK_SIGN: [*b, -c1, -c2]},
            ),
            SignalPart(
                rf"Find $y[n]\,u[n]$ in the second experiment, if $y[-1] = {y1}$ and $y[-2] = {y2}$.",
                y,
                points=6,
                one_sided=True,
                mistakes={SHIFT_DROPS_INITIAL: modes(forced, driven)},
                follows={"a": output},
            ),
            ListPart(
                r"""List the values of $y[-1]$ and $y[-2]$ for which $|y[n]|$ in the second experiment would be the
                same for all $n \ge 0$.""",
                quiet,
                points=3,
                labels=["y[-1]", "y[-2]"],
                follows={"a": start, "ab": lambda found, y: start(found, as_fraction(residue_at(y.ztransform(), -1)))},
            ),
        ],
        hints=[
            "From rest, $H(z) = Y(z)/X(z)$. Transform the measured output, and put it over a common denominator.",
            r"""For the second experiment, take the one-sided transform. The term $y[n-2]$ becomes
            $z^{-2} Y_+(z) + y[-1]\,z^{-1} + y[-2]$.""",
            "Expand the zero-state and the zero-input responses in partial fractions, and add them.",
            """The initial conditions cannot change the term that comes from the pole of the input. If that term is the
            whole output, you know $y[0]$ and $y[1]$. Put them in the difference equation.""",
        ],
        solution=rf"""**The coefficients.** Transform the measured output: $$Y(z) = {transform}.$$ Put it over a common
        denominator: $$Y(z) = {polynomial(b) / (factor(ONE) * factor(p1) * factor(p2))}.$$ Divide by
        $X(z) = 1/(1 - z^{{-1}})$, and multiply out: $$H(z) = {polynomial(b) / polynomial([1, -c1, -c2])}.$$ The
        feedback coefficients change sign when they move to the right-hand side:
        $$y[n] = {b[0] * X0 + b[1] * X1 + c1 * Y1 + c2 * Y2}.$$

        **The second experiment.** Take the one-sided transform, with $x[-1] = 0$:
        $$Y_+(z) = {polynomial(b) * symbol("X_+(z)") + delayed}.$$ Put $X_+(z) = {size / factor(-ONE)}$, and solve:
        $$Y_+(z) = {size * polynomial(b) / (factor(-ONE) * factor(p1) * factor(p2)) + polynomial(stored) / bottom}.$$
        The first fraction is the zero-state response. Cover up each of its factors, to find its residues:
        {_covering_up([size * c for c in b], driven)} The second is the zero-input response. Its residues are:
        {_covering_up(stored, poles)} Add the residues at each pole, and invert: $$y[n]\,u[n] = {y}.$$

        **A constant magnitude.** The two decaying modes must be absent. The initial conditions do not change the
        residue at $-1$, so $y[0] = {lasting}$ and $y[1] = {-lasting}$. The difference equation at $n = 1$ is
        $${-lasting} = {number(-size * b[0]) + size * b[1] + c1 * lasting + c2 * symbol("y[-1]")},$$ so
        $y[-1] = {quiet[0]}$. At $n = 0$ it is
        $${lasting} = {number(size * b[0]) + c1 * quiet[0] + c2 * symbol("y[-2]")},$$ so $y[-2] = {quiet[1]}$.""",
        parameters={"step residues": stepped, "poles": poles, "size": size, "initial": [y1, y2]},
    )


class _Network(NamedTuple):
    """The system $(k/(1 - p z^{-1}) + g/(1 - q z^{-1})) (1 + c z^{-1})/(1 - p z^{-1})$, which is zero at $z = 1$."""

    p: Fraction
    q: Fraction
    k: int
    c: int

    @property
    def g(self) -> Fraction:
        return -self.k * (1 - self.q) / (1 - self.p)

    @property
    def residues(self) -> list[Fraction]:
        """Those of the first and second powers at $p$, and that at $q$."""
        p, q, k, c = self
        r2, r3 = k * (1 + c / p), self.g * (1 + c / q) / (1 - p / q)
        return [k + self.g - r2 - r3, r2, r3]

    @property
    def ramp_level(self) -> Fraction:
        return (self.k + self.g) * (1 + self.c) / ((1 - self.p) ** 2 * (1 - self.q))


def _network(draw: Draw) -> _Network:
    while True:
        p, q = draw.sample(map(Fraction, ["1/4", "-1/4", "1/3", "-1/3", "1/2", "-1/2", "2/3", "-2/3", "3/4"]), 2)
        unit = _Network(p, q, 1, draw.choice([-4, -3, -2, 1, 2, 3]))
        # Everything is proportional to k, which is chosen to make g and the residues whole.
        k = lcm(*(value.denominator for value in (unit.g, *unit.residues))) * draw.sign() * draw.integer(1, 3)
        found = unit._replace(k=k)
        (r1, r2, r3), level = found.residues, found.ramp_level
        if abs(k) <= 12 and _are_whole([r1, r2, r3], 48) and r1 != r2 and level.denominator <= 9 and abs(level) < 100:
            return found


def _ramp_level(transform: ZTransform) -> complex | None:
    """Return the constant term of the response to the ramp, which is $-\\sum n h[n]$."""
    return -complex(transform.times_n()(1)) if transform.is_stable else None


def adjustable_gain(draw: Draw) -> Question:
    network = _network(draw)
    p, q, k, c = network
    g, (r1, r2, r3), level = network.g, network.residues, network.ramp_level
    double, single, last = factor(p), factor(q), polynomial([1, c])
    bottom = power(double, 2) * single
    top = [k + g, (k + g) * (c - 1), -(k + g) * c]

    def response(lower: Fraction, upper: Fraction) -> Formula:
        return (upper * N + (lower + upper)) * power(p) * step() + r3 * power(q) * step()

    def with_gain(g: float) -> ZTransform:
        return (ZTransform([k], [1, -p]) + ZTransform([as_fraction(g)], [1, -q])) * ZTransform([1, c], [1, -p])

    v0, v1, first, second = map(symbol, ["v[n]", "v[n-1]", "v_1[n-1]", "v_2[n-1]"])
    return Question(
        rf"""A causal system with the input $x[n]$ and the output $y[n]$ starts from rest, and obeys
        $$\begin{{aligned}} v_1[n] &= {k * X0 + p * first}, \\[6pt]
        v_2[n] &= {symbol("g") * X0 + q * second}, \\[6pt] v[n] &= v_1[n] + v_2[n], \\[6pt]
        y[n] &= {v0 + c * v1 + p * Y1}. \end{{aligned}}$$ The constant $g$ is chosen so that
        the step response of the system tends to zero.""",
        [
            NumberPart("Find $g$.", g, points=3, mistakes={FEEDBACK_SIGN: -k * (1 + q) / (1 + p)}),
            SignalPart(
                "Find the impulse response of the system.",
                response(r1, r2),
                points=6,
                mistakes={RESIDUE_POWERS_REVERSED: response(r2, r1)},
                follows={"a": lambda g: with_gain(g).inverse()},
            ),
            NumberPart(
                r"The input is now $x[n] = (n + 1)\,u[n]$. To what value does the output tend?",
                level,
                points=3,
                follows={"a": lambda g: _ramp_level(with_gain(g)), "b": lambda h: _ramp_level(h.ztransform())},
            ),
        ],
        hints=[
            "Two filters are in parallel, and a third is in series with them. Write down the three transfer functions.",
            "The step response of a stable filter tends to $H(1)$.",
            """Two filters in series have the same pole, so the expansion needs three terms. Covering up gives two of
            the residues, and $h[0]$ gives the third.""",
            "The last input has a double pole at 1. Cancel what you can in $H(z)X(z)$. Which term does not decay?",
        ],
        solution=rf"""**The gain.** The first two filters are in parallel, and the third is in series with them:
        $$H(z) = {(k / double + symbol("g") / single) * (last / double)}.$$ The poles are inside the unit circle, so the
        step response tends to $H(1)$. The last factor is not zero at $z = 1$, so the bracket must be:
        $${k / (1 - p) + 1 / (1 - q) * symbol("g")} = 0.$$ So $g = {g}$.

        **The impulse response.** Put the bracket over a common denominator:
        $${k / double + g / single} = {(k + g) * factor(ONE) / (double * single)}.$$ Multiply by the last factor:
        $$H(z) = {(k + g) * factor(ONE) * last / bottom}.$$ The numerator has the lower degree, so there is no FIR
        part: $$H(z) = \frac{{r_1}}{{{double}}} + \frac{{r_2}}{{{power(double, 2)}}} + \frac{{r_3}}{{{single}}}.$$
        Cover up the squared factor, and put $z^{{-1}} = {number(1 / p)}$:
        $$r_2 = \frac{{{number(_value(top, p))}}}{{{number(1 - q / p)}}} = {r2}.$$ Cover up the simple factor, and put
        $z^{{-1}} = {number(1 / q)}$: $$r_3 = \frac{{{number(_value(top, q))}}}{{{power(1 - p / q, 2)}}} = {r3}.$$ The
        three residues add up to $h[0] = {k + g}$, so $$r_1 = {number(k + g) - r2 - r3} = {r1}.$$ The squared term
        inverts to ${r2 * (N + 1) * power(p) * step()}$. Add the other two terms: $$h[n] = {response(r1, r2)}.$$

        **The last input.** Its transform is $1/(1 - z^{{-1}})^2$, and the zero of $H(z)$ at 1 cancels one factor:
        $$Y(z) = {(k + g) * last / (factor(ONE) * power(double, 2) * single)}.$$ Every mode decays, except that of the
        simple pole at 1. So the output tends to the residue there:
        $$\frac{{{(k + g) * (1 + c)}}}{{{power(1 - p, 2)} \cdot {number(1 - q)}}} = {number(level)}.$$""",
        parameters=network._asdict(),
    )
