"""The examination problems of Part I. Each asks only for final results."""

from collections.abc import Iterable
from fractions import Fraction
from math import prod, sqrt

from dsplib import Signal, ZTransform
from dsplib.exercises import (
    PI,
    Draw,
    Formula,
    J,
    N,
    NumberPart,
    Question,
    SignalPart,
    TransformPart,
    Z,
    apply,
    impulse,
    number,
    polynomial,
    power,
    ring,
    step,
    symbol,
)

from ._writing import cover_up, expansion, factor, modes, residues_of
from .lti_systems import FEEDBACK_SIGN, X0, X1, Y1
from .minimum_phase import REFLECTED_POLE, REFLECTION_CHANGES_GAIN, group_delay
from .partial_fractions import LEFT_SIDED_MINUS, LOST_RADIUS, POLE_SIGN
from .roc import FORMULA_FIXES_SEQUENCE

_INSIDE = "1/4 1/3 1/2 2/3 3/4"


def _are_friendly(values: Iterable[Fraction], denominator: int) -> bool:
    return all(value and value.denominator <= denominator and abs(value.numerator) <= 40 for value in values)


def five_clues(draw: Draw) -> Question:
    angle, cosine = draw.choice([(PI / 3, Fraction(1, 2)), (PI / 2, Fraction(0)), (2 * PI / 3, Fraction(-1, 2))])
    while True:
        r, first, null = draw.fraction("1/3 1/2 2/3"), draw.integer(1, 4), draw.sign()
        zero = draw.sign() * draw.fraction("1/4 1/3 1/2 2/3 3/2 2 3")
        b, a = [Fraction(first), -first * (null + zero), first * null * zero], [Fraction(1), -2 * r * cosine, r**2]
        below = 1 - null * a[1] + a[2]
        passed = 2 * first * (1 + null * zero) / below
        direct = b[2] / a[2]
        even, second = b[0] - direct, b[1] - direct * a[1]
        odd = second / r + even * cosine  # The weight of the sine, times sin θ.
        if _are_friendly([direct, even, odd], 4) and _are_friendly([passed], 13):
            break
    sine = apply("sqrt", 3) / 2 if cosine else number(1)
    weight = 2 * odd / 3 * apply("sqrt", 3) if cosine else number(odd)
    turn = (PI * N if cosine >= 0 else 2 * PI * N) / (3 if cosine else 2)
    wave = even * apply("cos", turn) + weight * apply("sin", turn)
    h = direct * impulse() + power(r) * wave * step()
    transfer = first * factor(Fraction(null)) * factor(zero) / polynomial(a)
    top, bottom = ((p[0] - p[2]) ** 2 + p[1] ** 2 for p in (b, a))
    amplitude = sqrt(top / bottom)
    return Question(
        f"""Five facts are known about a causal LTI system with a rational transfer function $H(z)$.

        **1.** Its impulse response is real, and $h[0] = {first}$.

        **2.** $H(z)$ has exactly two poles and two zeros.

        **3.** One pole has the radius ${number(r)}$ and the angle ${angle}$.

        **4.** The input $x[n] = {power(null)}$, for all $n$, gives the output $y[n] = 0$.

        **5.** The input $x[n] = {power(-null)}$, for all $n$, gives the output $y[n] = {passed * power(-null)}$.""",
        [
            TransformPart("Find $H(z)$.", transfer, points=4),
            SignalPart(
                "Find $h[n]$ in real terms, with no $j$.",
                h,
                points=5,
                written_as="real terms",
                mistakes={LOST_RADIUS: direct * impulse() + wave * step()},
                follows={"a": lambda H: H.inverse()},
            ),
            NumberPart(
                r"The input is now $\cos(\pi n/2)$, for all $n$. Find the amplitude of the output.",
                amplitude,
                points=3,
                follows={"a": lambda H: abs(complex(H("j"))), "b": lambda h: abs(complex(h.ztransform()("j")))},
            ),
        ],
        hints=[
            "The impulse response is real. Where must the other pole be?",
            r"An input $z_0^n$, for all $n$, gives the output $H(z_0)\,z_0^n$. What do facts 4 and 5 say about $H$?",
            r"Fact 4 gives one zero. Use $h[0] = H(\infty)$ for the constant factor, and fact 5 "
            "for the second zero.",
            r"The numerator and the denominator have the same degree, so divide first. Match the remainder to the "
            r"transforms of $r^n \cos(\theta n)\,u[n]$ and $r^n \sin(\theta n)\,u[n]$.",
            r"The amplitude of a sinusoid is multiplied by $|H(e^{j\omega})|$.",
        ],
        solution=rf"""**The transfer function.** Since $h[n]$ is real, the poles are a conjugate pair, with
        $r = {number(r)}$ and $\theta = \pm{angle}$. The denominator is
        $$1 - 2r\cos\theta\,z^{{-1}} + r^2 z^{{-2}} = {polynomial(a)}.$$ The ROC is ${ring(r, None)}$, which contains
        $1$ and $-1$. An input $z_0^n$ gives the output $H(z_0)\,z_0^n$, so fact 4 says that $H({null}) = 0$. The system
        is causal, so $H(\infty) = h[0] = {first}$. With the other zero at $c$,
        $$H(z) = {first * factor(Fraction(null)) * polynomial([1, -symbol("c")]) / polynomial(a)}.$$ Fact 5 says that
        $$H({-null}) = {2 * first * (1 + null * symbol("c")) / below} = {number(passed)}.$$ So
        ${1 + null * symbol("c")} = {number(1 + null * zero)}$, which gives $c = {number(zero)}$ and
        $$H(z) = {transfer} = {polynomial(b) / polynomial(a)}.$$

        **The impulse response.** Divide. The quotient is the ratio of the two coefficients of $z^{{-2}}$:
        $$H(z) = {direct + polynomial([even, second]) / polynomial(a)}.$$ The transform of
        $r^n (A\cos\theta n + B\sin\theta n)\,u[n]$ has the same denominator, and the numerator
        $$A + r\,(B\sin\theta - A\cos\theta)\,z^{{-1}}.$$ Here $\cos\theta = {number(cosine)}$ and
        $\sin\theta = {sine}$. Compare the coefficients: $$A = {number(even)},$$
        $$B\sin\theta - A\cos\theta = {number(second / r)},$$ $$B = {weight}.$$ Therefore $$h[n] = {h}.$$

        **The sinusoid.** At $\omega = \pi/2$ we have $z^{{-1}} = -j$ and $z^{{-2}} = -1$, so
        $$H(j) = \frac{{{b[0] - b[2] - b[1] * J}}}{{{a[0] - a[2] - a[1] * J}}}.$$ The amplitude is
        $$|H(j)| = \sqrt{{{number(top / bottom)}}} = {amplitude:.4f}.$$""",
        parameters={"first": first, "radius": r, "cosine": cosine, "null": null, "passed": passed},
    )


def lost_input(draw: Draw) -> Question:
    while True:
        feedback, base, near = (draw.sign() * draw.fraction(_INSIDE) for _ in range(3))
        far, size = draw.sign() * draw.fraction("3/2 2 3 4"), Fraction(draw.integer(1, 6))
        poles = [base, near, far]
        if len({feedback, *poles}) == 4:
            residues = residues_of(size, feedback, poles)
            total = size * (1 - feedback) / prod(1 - pole for pole in poles)
            if _are_friendly([*residues, total], 9) and _are_friendly([near + far, near * far], 6):
                break
    b = [Fraction(1), -near - far, near * far]
    right, left = modes(residues[:2], poles[:2]), residues[2] * power(far) * step(-N - 1)
    x, causal = right - left, modes(residues, poles)
    region = ring(max(abs(base), abs(near)), abs(far))
    zeros = factor(near) * factor(far)
    return Question(
        f"""A signal $x[n]$ was sent through the causal, stable LTI system
        $$y[n] = {feedback * Y1 + X0 + b[1] * X1 + b[2] * symbol("x[n-2]")}.$$ The input has been lost, and we know only
        that it was bounded. The output was recorded for all $n$: $$y[n] = {size * power(base) * step()}.$$""",
        [
            SignalPart(
                "Find $x[n]$.", x, points=6, mistakes={LEFT_SIDED_MINUS: right + left, FORMULA_FIXES_SEQUENCE: causal}
            ),
            NumberPart(
                "Find the sum of $x[n]$ over all $n$.",
                total,
                points=2,
                follows={"a": lambda x: complex(x.ztransform()(1))},
            ),
            SignalPart(
                "Another input, which need not be bounded, is zero for $n < 0$ and gives the same output. Find it.",
                causal,
                points=2,
                follows={"a": lambda x: None if x.is_causal else x.ztransform().with_roc("causal").inverse()},
            ),
        ],
        hints=[
            "Find $H(z)$ from the equation, and factor its numerator.",
            "Since $Y = HX$, the zeros of $H$ become poles of $X$.",
            "The formula for $X(z)$ has several possible regions. Which one gives a sequence that grows in neither "
            "direction?",
            "Expand in partial fractions, and decide for each pole whether its term is right-sided or left-sided.",
            "Write out the sum that defines $X(z)$. For which $z$ is it the sum of the samples?",
        ],
        solution=rf"""**The transform of the input.** Move the term in $y[n-1]$ to the left, transform, and factor:
        $$H(z) = {polynomial(b) / factor(feedback)} = {zeros / factor(feedback)}.$$ The output has the transform
        $$Y(z) = {size / factor(base)}.$$ Therefore
        $$X(z) = \frac{{Y(z)}}{{H(z)}} = {size * factor(feedback) / (factor(base) * zeros)}.$$ For the residue at each
        pole, remove that pole's factor, and set $z$ to the pole: {cover_up(size, feedback, poles)} So
        $$X(z) = {expansion(residues, poles)}.$$

        **The bounded input.** A pole inside the unit circle gives a bounded term only if the term is right-sided. A
        pole outside gives one only if the term is left-sided. So the ROC is ${region}$. The left-sided term changes
        sign: $$x[n] = {x}.$$

        **Its sum.** The ROC contains $z = 1$, so $$\sum_n x[n] = X(1) = \frac{{Y(1)}}{{H(1)}} =
        \frac{{{number(size / (1 - base))}}}{{{number(sum(b) / (1 - feedback))}}} = {number(total)}.$$

        **The other input.** The same formula with the ROC ${ring(abs(far), None)}$ gives $${causal}.$$ This input grows
        without bound. The zero of $H$ at ${number(far)}$ removes the growing term from the output.""",
        parameters={"b": b, "a": [1, -feedback], "size": size, "base": base},
    )


def _squared_size(root: Fraction) -> Formula:
    """Return |q - p exp(-jω)|² for the root p/q."""
    p, q = root.numerator, root.denominator
    return number(p**2 + q**2) - 2 * p * q * symbol(r"\cos\omega")


def _whole_factor(root: Fraction) -> Formula:
    return polynomial([root.denominator, -root.numerator])


def _equaliser(system: ZTransform) -> Signal:
    minimum, _ = system.with_roc("stable").minimum_phase_split()
    inverse = (1 / minimum).inverse()
    return -inverse if complex(inverse[0]).real < 0 else inverse


def measured_gain(draw: Draw) -> Question:
    while True:
        kept, moved, pole = (draw.sign() * draw.fraction(_INSIDE) for _ in range(3))
        if abs(kept) != abs(moved) and pole not in (kept, moved):
            least = Fraction(kept.denominator * moved.denominator, pole.denominator)
            residues = residues_of(1 / least, pole, [kept, moved])
            delays = [-kept / (1 - kept), 1 / (1 - moved), pole / (1 - pole)]
            if _are_friendly(residues, 21) and _are_friendly([sum(delays, Fraction(0))], 15):
                break
    delay, first = sum(delays, Fraction(0)), least * abs(moved)
    roots = draw.shuffle([kept, moved])
    above = _squared_size(roots[0]) * _squared_size(roots[1])
    numerator = _whole_factor(kept) * _whole_factor(1 / moved)
    transfer = numerator / _whole_factor(pole)
    minimum = _whole_factor(kept) * _whole_factor(moved)
    e = modes(residues, [kept, moved])
    factors = " ".join(
        rf"$${_squared_size(root)} = \left|{_whole_factor(root)}\right|^2 = \left|{_whole_factor(1 / root)}\right|^2.$$"
        for root in (*roots, pole)
    )
    return Question(
        rf"""A causal, stable system has a real impulse response, with $h[0] = {number(first)}$. Its transfer function
        is a polynomial of degree 2 in $z^{{-1}}$, divided by one of degree 1. A measurement of its gain shows that
        $$|H(e^{{j\omega}})|^2 = {above / _squared_size(pole)}.$$""",
        [
            TransformPart(
                "Find $H(z)$.",
                transfer,
                points=5,
                mistakes={
                    REFLECTED_POLE: numerator / _whole_factor(1 / pole),
                    POLE_SIGN: numerator / _whole_factor(-pole),
                },
            ),
            NumberPart(
                r"Find its group delay at $\omega = 0$, in samples.",
                delay,
                points=3,
                follows={"a": lambda H: group_delay(H, 1)},
            ),
            SignalPart(
                """A second system, in series with the first, makes the overall gain 1 at every frequency. Of all
                the causal,
                stable systems that do this, it has the least group delay. Find its impulse response $e[n]$, with
                $e[0] > 0$.""",
                e,
                points=4,
                mistakes={REFLECTION_CHANGES_GAIN: 1 / abs(moved) * e},
                follows={"a": _equaliser},
            ),
        ],
        hints=[
            r"For real $p$ and $q$, work out $|q - p\,e^{-j\omega}|^2$. Match each of the three factors to it.",
            "Each factor allows a root or its reflection. Which choice is forced for the pole?",
            r"Four choices remain for the zeros. Find $h[0] = H(\infty)$ for each.",
            r"Group delays add. A zero $re^{j\phi}$ delays by $(r^2 - r\cos\theta)/(1 + r^2 - 2r\cos\theta)$, with "
            r"$\theta = \omega - \phi$. For a pole, change the sign.",
            "The second system is the inverse of the minimum-phase system that has the same gain as $H$.",
        ],
        solution=rf"""**The transfer function.** For real $p$ and $q$, and $z = e^{{j\omega}}$,
        $$|q - p z^{{-1}}|^2 = p^2 + q^2 - 2pq\cos\omega.$$ Exchanging $p$ and $q$ reflects the root, and leaves this
        unchanged. So on the unit circle each factor can be written in two ways: {factors} The system is causal and
        stable, so its pole is inside the unit circle, at ${number(pole)}$. The denominator is ${_whole_factor(pole)}$.

        Now $h[0] = H(\infty)$ is the product of the numerator's two constant terms, divided by ${pole.denominator}$.
        With both zeros inside, it is ${number(least)}$. With only the zero ${number(kept)}$ reflected, it is
        ${number(least * abs(kept))}$. With only the zero ${number(moved)}$ reflected, it is ${number(first)}$. With
        both reflected, it is ${number(first * abs(kept))}$. The third choice fits: $$H(z) = {transfer}.$$

        **The group delay.** At $\omega = 0$, a real zero $c$ delays by
        $$\frac{{c^2 - c}}{{1 + c^2 - 2c}} = \frac{{c}}{{c - 1}},$$ and a real pole $d$ by $d/(1 - d)$. For the zeros
        ${number(kept)}$ and ${number(1 / moved)}$ and the pole ${number(pole)}$, in that order,
        $$\tau(0) = {number(delays[0]) + delays[1] + delays[2]} = {number(delay)}.$$

        **The second system.** Its gain must be $1/|H|$. Of the causal, stable systems with that gain, the one with
        minimum phase has the least group delay. So it is the inverse of
        $$H_{{\min}}(z) = {minimum / _whole_factor(pole)}.$$ Invert this, and make each factor start with 1:
        $$E(z) = {1 / least * factor(pole) / (factor(kept) * factor(moved))}.$$ For the residue at each pole, remove
        that pole's factor, and set $z$ to the pole: {cover_up(1 / least, pole, [kept, moved])} The system is causal,
        so $$e[n] = {e}.$$""",
        parameters={"zeros": roots, "pole": pole, "first": first},
    )


def _two_sided(weight: Fraction, a: Fraction, b: Fraction) -> tuple[Formula, Formula]:
    return weight * power(a) * step(), weight * power(1 / b) * step(-N - 1)


def forward_backward(draw: Draw) -> Question:
    while True:
        a, b = (draw.sign() * draw.fraction("1/5 " + _INSIDE) for _ in range(2))
        gain = draw.integer(1, 7)
        weight, level = gain / (1 - a * b), gain / ((1 - a) * (1 - b))
        after, before = -weight * a / (1 - a), weight / (1 - b)
        moment = level * (a / (1 - a) - b / (1 - b))
        if _are_friendly([weight, level, after, before], 15) and _are_friendly([moment], 25):
            break
    right, left = _two_sided(weight, a, b)
    settling, rising = (level + after * power(a)) * step(), before * power(1 / b) * step(-N - 1)
    backward = polynomial([1, -b], variable=Z)
    whole = gain / (factor(a) * backward)
    standard = -gain / b * power(Z, -1)
    poles = [a, 1 / b]
    return Question(
        f"""A stored signal $x[n]$ is processed in four steps. First, it goes through the causal filter
        $$v[n] = {a * symbol("v[n-1]") + gain * X0}.$$ Second, the result is reversed in time: $p[n] = v[-n]$. Third,
        $p[n]$ goes through the causal filter $$q[n] = {b * symbol("q[n-1]") + symbol("p[n]")}.$$ Fourth, that result is
        reversed in time: $y[n] = q[-n]$. The whole system, from $x$ to $y$, is LTI.""",
        [
            SignalPart(
                "Find the impulse response $g[n]$ of the whole system.",
                right + left,
                points=5,
                mistakes={
                    LEFT_SIDED_MINUS: right - left,
                    FORMULA_FIXES_SEQUENCE: modes([weight, -weight], poles),
                    FEEDBACK_SIGN: sum(_two_sided(weight, -a, -b), number(0)),
                },
            ),
            SignalPart(
                "Find the output for $x[n] = u[n]$.",
                settling + rising,
                points=4,
                mistakes={LEFT_SIDED_MINUS: settling - rising},
                follows={"a": lambda g: g.convolve(Signal.term(first=0))},
            ),
            NumberPart(
                r"Find the sum of $n\,g[n]$ over all $n$.",
                moment,
                points=3,
                follows={"a": lambda g: complex(g.ztransform().times_n()(1))},
            ),
        ],
        hints=[
            "Follow the transform through the four steps. Reversing a sequence replaces $z$ by $1/z$.",
            "Reversal changes the ROC too. Where do both factors of $G(z)$ converge?",
            r"Write $G(z)$ in powers of $z^{-1}$, and expand it in partial fractions.",
            "The step adds a pole at 1, and the condition $|z| > 1$.",
            r"Which transform belongs to $n\,g[n]$? For which $z$ is a transform the sum of its samples?",
        ],
        solution=rf"""**The transfer function.** The two filters have
        $$H_1(z) = {gain / factor(a)}, \quad {ring(abs(a), None)},$$
        $$H_2(z) = {1 / factor(b)}, \quad {ring(abs(b), None)}.$$ Reversal replaces $z$ by $1/z$, so the steps give
        $$V(z) = H_1(z)\,X(z),$$ $$P(z) = H_1(1/z)\,X(1/z),$$ $$Q(z) = H_2(z)\,H_1(1/z)\,X(1/z),$$
        $$Y(z) = H_2(1/z)\,H_1(z)\,X(z).$$ The factor $H_2(1/z)$ converges for ${ring(None, 1 / abs(b))}$. Therefore
        $$G(z) = {whole}, \quad {ring(abs(a), 1 / abs(b))}.$$

        **The impulse response.** Multiply above and below by ${-1 / b * power(Z, -1)}$:
        $$G(z) = {standard / (factor(a) * factor(1 / b))}.$$ For the residue at each pole, remove that pole's factor,
        and set $z$ to the pole: $$z = {number(a)}: \quad {-gain / (a * b) / (number(1) - 1 / (a * b))} =
        {number(weight)}.$$ $$z = {number(1 / b)}: \quad {-gain / (number(1) - a * b)} = {number(-weight)}.$$ The pole
        ${number(1 / b)}$ lies outside the ROC, so its term is left-sided, and changes sign: $$g[n] = {right + left}.$$

        **The step response.** Divide $G(z)$ by $1 - z^{{-1}}$. The ROC is now ${ring(1, 1 / abs(b))}$. The residue at
        the new pole is $G(1) = {number(level)}$. Each of the two old residues is divided by the value of $1 - z^{{-1}}$
        at its pole, which is ${number(1 - 1 / a)}$ for the first and ${number(1 - b)}$ for the second:
        $$Y(z) = {expansion([level, after, -before], [Fraction(1), *poles])}.$$ Only the last term is left-sided:
        $$y[n] = {settling + rising}.$$

        **The sum.** The transform of $n\,g[n]$ is $-z\,G'(z)$, and its ROC contains $z = 1$. So the sum is $-G'(1)$.
        With $a = {number(a)}$ and $b = {number(b)}$, the product rule gives
        $$-z\,G'(z) = G(z)\left(\frac{{a z^{{-1}}}}{{1 - a z^{{-1}}}} - \frac{{b z}}{{1 - b z}}\right).$$ At $z = 1$,
        $$\sum_n n\,g[n] = {level * (number(a / (1 - a)) - b / (1 - b))} = {number(moment)}.$$""",
        parameters={"gain": gain, "first": a, "second": b},
    )
