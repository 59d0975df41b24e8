"""Problems 2 to 4 of Part I."""

from collections.abc import Sequence
from itertools import accumulate

from dsplib import Filter, ZTransform
from dsplib.exercises import ChoicePart, ListPart, NumberPart, Question, RootsPart, TransformPart

from ._sketches import sketch_names, sketches
from .minimum_phase import REFLECTION_CHANGES_GAIN


def from_the_dft() -> Question:
    return Question(
        r"""A sequence is zero outside $0 \le n \le N - 1$, and has the $N$-point DFT $X[k]$. Show that
        $$X(z) = \frac{1 - z^{-N}}{N} \sum_{k=0}^{N-1} \frac{X[k]}{1 - e^{j2\pi k/N} z^{-1}}.$$ Check your steps on the
        case $N = 4$, with the samples $1, 2, 0, -1$.""",
        [
            ListPart("Give $X[0]$ to $X[3]$.", "2, 1 - 3j, 0, 1 + 3j"),
            TransformPart(
                r"The term $k = 1$ needs $\sum_{n=0}^{3} (j z^{-1})^n$. Sum it in closed form, as one ratio.",
                "(1 - z^-4)/(1 - j z^-1)",
                written_as="closed form",
            ),
            NumberPart(
                r"What is the limit of that sum as $z \to j$?", 4, follows={"b": lambda total: complex(total("j"))}
            ),
            ChoicePart(
                "Does $X(z)$ have poles on the unit circle?",
                "No",
                options=["Yes", "No"],
                reason="Each root of a denominator is also a root of $1 - z^{-N}$.",
                wrong_reasons=[
                    "Each denominator in the sum is zero at one point of the unit circle.",
                    "The values $X[k]$ add up to 0, so the terms cancel one another.",
                ],
            ),
            RootsPart("List the poles of $X(z)$ for these samples.", [0, 0, 0]),
        ],
        hints=[
            r"Put the inverse DFT, $x[n] = \frac1N \sum_k X[k]\,e^{j2\pi kn/N}$, into the sum for $X(z)$.",
            r"Swap the two finite sums. The inner one is geometric, and $e^{j2\pi k} = 1$.",
        ],
        solution=r"""Write $p_k = e^{j2\pi k/N}$. The inverse DFT is $x[n] = \frac1N \sum_k X[k]\,p_k^n$ for
        $0 \le n \le N - 1$. Both sums are finite, so we may swap them:
        $$X(z) = \frac1N \sum_{k=0}^{N-1} X[k] \sum_{n=0}^{N-1} (p_k z^{-1})^n.$$ For $z \ne p_k$ the inner sum is
        $(1 - p_k^N z^{-N})/(1 - p_k z^{-1})$. Since $p_k^N = 1$, the numerator is $1 - z^{-N}$ for every $k$, and comes
        out in front. That is the formula.

        The poles at $p_k$ are removable. As $z \to p_k$, the $k$th inner sum tends to $N$, since each of its terms
        tends to 1, and the others tend to 0. So $X(p_k) = X[k]$: the formula interpolates the DFT.

        In the example, $X(z) = 1 + 2z^{-1} - z^{-3}$. At $z = 1, j, -1, -j$ it is $2$, $1 - 3j$, $0$ and $1 + 3j$. The
        term $k = 1$ has the sum $(1 - z^{-4})/(1 - jz^{-1})$, with the limit 4. The only pole is a triple one at 0.""",
        proof=True,
    )


def _extreme_delays(poles: Sequence[complex]) -> list[float]:
    """Return the least and the greatest delay of the all-pass section that has this one pole."""
    (r,) = (abs(complex(pole)) for pole in poles)
    return sorted([(1 - r) / (1 + r), (1 + r) / (1 - r)])


def least_delay() -> Question:
    negated, delay, added = "$(1 - |c|^2)/D$", "$(|c|^2 - 1)/D$", "$(|c|^2 + 1)/D$"
    extremes = {negated: "-3, -1/3", delay: "1/3, 3", added: "5/9, 5"}
    return Question(
        r"""A causal system has $H(z) = (1 - cz^{-1})/(1 - dz^{-1})$, with $|c| > 1 > |d|$. Split it as
        $H_{\min} H_{\text{ap}}$, where the all-pass part has the form $(z^{-1} - a^*)/(1 - az^{-1})$. Then show that
        $H_{\min}$ has the smaller group delay at every frequency. For the numerical steps, take $c = 2j$ and
        $d = \frac12$.""",
        [
            TransformPart(r"Find $H_{\text{ap}}(z)$.", "(z^-1 + j/2)/(1 - (j/2) z^-1)"),
            TransformPart(
                r"Find $H_{\min}(z)$.",
                "(-2j - z^-1)/(1 - (1/2) z^-1)",
                mistakes={REFLECTION_CHANGES_GAIN: "(1 - (j/2) z^-1)/(1 - (1/2) z^-1)"},
                follows={"a": lambda all_pass: ZTransform([1, "-2j"], [1, "-1/2"]) / all_pass},
            ),
            ChoicePart(
                r"Let $D = 1 + |c|^2 - 2|c|\cos(\omega - \angle c)$. In general, the all-pass part delays by",
                delay,
                options=[negated, delay, added, "$0$"],
                reason="The delays of the zero and the pole add, and their cosine terms cancel.",
                wrong_reasons=[
                    "A system whose gain is constant has a constant phase too.",
                    "The zero is the reflection of the pole, so it undoes the delay of the pole.",
                ],
                points=2,
            ),
            ListPart(
                "Give the least and the greatest value of that delay in samples, for these numbers.",
                extremes[delay],
                labels=["least|min|minimum", "greatest|max|maximum"],
                follows={
                    "a": lambda all_pass: _extreme_delays(all_pass.poles),
                    "c": lambda chosen: extremes[chosen.option],
                },
            ),
        ],
        hints=[
            r"Write $1 - cz^{-1} = -c\,(z^{-1} - 1/c)$, then multiply and divide by $1 - z^{-1}/c^*$.",
            r"A zero $re^{j\phi}$ delays by $(r^2 - r\cos\theta)/(1 + r^2 - 2r\cos\theta)$, "
            r"with $\theta = \omega - \phi$.",
        ],
        solution=r"""Reflect the zero to $1/c^*$, and let the all-pass part put it back:
        $$H_{\min}(z) = -c\,\frac{1 - z^{-1}/c^*}{1 - dz^{-1}}, \quad H_{\text{ap}}(z) = \frac{z^{-1} - 1/c}{1 -
        z^{-1}/c^*}.$$ Their product is $H$, and both roots of $H_{\min}$ are inside the unit circle.

        Put $r = |c|$ and $\theta = \omega - \angle c$. The all-pass part has a zero of radius $r$, which delays by
        $(r^2 - r\cos\theta)/D$. Its pole has the same angle and the radius $1/r$, and delays by
        $$-\frac{r^{-2} - r^{-1}\cos\theta}{1 + r^{-2} - 2r^{-1}\cos\theta} = \frac{r\cos\theta - 1}{D}.$$ The sum is
        $(r^2 - 1)/D$. Now $r > 1$, and $D = |e^{j\omega} - c|^2 > 0$, so this is positive. Delays add in a product, and
        therefore $H$ delays by more than $H_{\min}$ at every frequency.

        With $c = 2j$ we have $1/c = -j/2$ and $1/c^* = j/2$, so
        $$H_{\min}(z) = \frac{-2j - z^{-1}}{1 - \frac12 z^{-1}}, \quad H_{\text{ap}}(z) = \frac{z^{-1} + j/2}{1 -
        \frac{j}{2} z^{-1}}.$$ The extra delay is $3/(5 - 4\cos\theta)$, which runs from $\frac13$ to 3.""",
        proof=True,
    )


def earliest_energy() -> Question:
    constant, gap = r"$(1 - |\alpha|^2)\,|q[0]|^2$", r"$(1 - |\alpha|^2)\,|q[m]|^2$"
    added = r"$(1 + |\alpha|^2)\,|q[m]|^2$"
    gaps = {constant: "3, 3, 3", gap: "3, 3/4, 0", added: "5, 5/4, 0"}
    return Question(
        r"""Let $Q(z)$ have minimum phase, and $|\alpha| < 1$. The systems $$H_{\min}(z) = Q(z)(1 - \alpha z^{-1}),
        \quad H(z) = Q(z)(z^{-1} - \alpha^*)$$ differ by one reflected zero. Show that their total energies agree, but
        that $H_{\min}$ has, up to any time, at least as much energy as $H$.
        For the numerical steps, take $\alpha = \frac12$ and $Q(z) = 2 + z^{-1}$.""",
        [
            ChoicePart(
                "How do the total energies compare?",
                "They are equal",
                options=["They are equal", r"$H_{\min}$ has more", "$H$ has more"],
                reason="Parseval's theorem needs only the magnitude response.",
                wrong_reasons=[
                    "The system with the larger first sample has the larger energy.",
                    "One impulse response is the other one, delayed by one sample.",
                ],
            ),
            ListPart(r"Give $h_{\min}[n]$ for $n = 0, 1, 2$.", "2, 0, -1/2"),
            ListPart("Give $h[n]$ for $n = 0, 1, 2$.", "-1, 3/2, 1"),
            ChoicePart(
                r"In general, $\sum_{n=0}^{m} \left(|h_{\min}[n]|^2 - |h[n]|^2\right)$ equals",
                gap,
                options=[constant, gap, added, "$0$"],
                reason="The cross terms cancel, and what is left telescopes.",
                wrong_reasons=[
                    "The total energies are equal, so the partial sums are equal too.",
                    "Only the first samples of the two responses differ in size.",
                ],
                points=2,
            ),
            ListPart(
                "Give that difference for $m = 0, 1, 2$.",
                gaps[gap],
                follows={
                    "bc": lambda h_min, h: list(accumulate(abs(h_min[n]) ** 2 - abs(h[n]) ** 2 for n in range(3))),
                    "d": lambda chosen: gaps[chosen.option],
                },
            ),
        ],
        hints=[
            "Write each impulse response in terms of $q[n]$ and $q[n-1]$.",
            r"Expand with $|A - B|^2 = |A|^2 + |B|^2 - 2\operatorname{Re}(A^* B)$, and recall that $q[-1] = 0$.",
        ],
        solution=r"""On the unit circle $|e^{-j\omega} - \alpha^*| = |1 - \alpha e^{-j\omega}|$, so the magnitudes
        agree, and by Parseval's theorem so do the total energies. In the time domain,
        $$h_{\min}[n] = q[n] - \alpha\,q[n-1], \quad h[n] = q[n-1] - \alpha^* q[n].$$ The squared size of each has the
        same cross term, $-2\operatorname{Re}(\alpha\,q^*[n]\,q[n-1])$. Subtracting,
        $$|h_{\min}[n]|^2 - |h[n]|^2 = (1 - |\alpha|^2)\left(|q[n]|^2 - |q[n-1]|^2\right).$$ The sum from 0 to $m$
        telescopes, and $q[-1] = 0$, which leaves $(1 - |\alpha|^2)\,|q[m]|^2 \ge 0$.

        We used only that $Q$ is causal and stable, so bringing any one zero inside never makes the energy later. Repeat
        for each zero outside, and the minimum-phase system has the least energy delay of all.

        In the example, $h_{\min}$ is $2, 0, -\frac12$ and $h$ is $-1, \frac32, 1$. The differences are $\frac34$ times
        $4, 1, 0$, that is, $3, \frac34, 0$.""",
        proof=True,
    )


def times_n() -> Question:
    rule = r"$-z\,X'(z)$"
    numerators = {"$X'(z)$": "-0.8 z^-2", r"$z\,X'(z)$": "-0.8 z^-1", rule: "0.8 z^-1", "$-z^{-1} X'(z)$": "0.8 z^-3"}
    return Question(
        r"""Find and prove the rule for the transform of $n\,x[n]$. Use it to derive the transform of
        $h[n] = (n + 1)\,\alpha^n u[n]$. For the numerical steps, take $\alpha = 0.8$.""",
        [
            ChoicePart(
                r"The transform of $n\,x[n]$ is",
                rule,
                options=list(numerators),
                reason="The derivative of $z^{-n}$ is $-n z^{-n-1}$.",
                wrong_reasons=[
                    "The derivative of $z^{-n}$ is $n z^{-n-1}$.",
                    "The derivative of $z^{-n}$ is $-n z^{1-n}$.",
                ],
            ),
            TransformPart(
                r"Find the transform of $n\,\alpha^n u[n]$, with the given number in place of $\alpha$.",
                "0.8 z^-1/(1 - 0.8 z^-1)^2",
                follows={"a": lambda chosen: f"{numerators[chosen.option]}/(1 - 0.8 z^-1)^2"},
            ),
            TransformPart(
                "Find $H(z)$.", "1/(1 - 0.8 z^-1)^2", follows={"b": lambda ramp: ramp + ZTransform([1], [1, "-4/5"])}
            ),
            ChoicePart(
                r"For a general $\alpha$, the system $h$ is",
                r"causal, and stable just when $|\alpha| < 1$",
                options=[
                    r"causal, and stable for every value of $\alpha$",
                    r"causal, and stable just when $|\alpha| < 1$",
                    r"causal, and unstable for every $\alpha \ne 0$",
                ],
                reason=r"Its ROC is $|z| > |\alpha|$, including $\infty$.",
                wrong_reasons=[
                    "The factor $n + 1$ grows without bound as $n$ increases.",
                    "Every causal system is stable.",
                ],
            ),
        ],
        hints=[
            "Differentiate the defining sum, term by term.",
            r"Split $h[n]$ into $n\,\alpha^n u[n]$ and $\alpha^n u[n]$.",
        ],
        solution=r"""Inside its ring of convergence, a power series may be differentiated term by term, and the result
        converges in the same ring. So $$X'(z) = \sum_n (-n)\,x[n]\,z^{-n-1},$$ and multiplying by $-z$ gives
        $\sum_n n\,x[n]\,z^{-n} = -z\,X'(z)$.

        For $x[n] = \alpha^n u[n]$ we have $X(z) = 1/(1 - \alpha z^{-1})$, and the rule gives
        $\alpha z^{-1}/(1 - \alpha z^{-1})^2$. Add $X(z)$ itself:
        $$H(z) = \frac{\alpha z^{-1} + (1 - \alpha z^{-1})}{(1 - \alpha z^{-1})^2} = \frac{1}{(1 - \alpha z^{-1})^2},
        \quad |z| > |\alpha|.$$ Put $\alpha = 0.8$ for the numerical steps.

        The system is causal, since $h[n] = 0$ for $n < 0$. Its ROC contains the unit circle just when $|\alpha| < 1$,
        and then the exponential's decay overtakes the growth of $n + 1$.""",
        proof=True,
    )


def _by_gains(gains: Sequence[complex], lowpass: str, bandpass: str, highpass: str) -> str:
    """Return the option that fits the `gains` at 0 and π."""
    at_0, at_pi = map(abs, gains)
    return lowpass if at_0 > at_pi else highpass if at_0 < at_pi else bandpass


def double_pole() -> Question:
    reason = "The gain is greatest where the unit circle passes nearest to the poles."
    wrong = [
        "The gain is least where the unit circle passes nearest to the poles.",
        r"Only $|\alpha|$ affects the gain.",
    ]
    highpass, bandpass, lowpass = (
        "A highpass, as in Sketch 1",
        "A bandpass, as in Sketch 2",
        "A lowpass, as in Sketch 3",
    )
    mirrored = {"Sketch 1": lowpass, "Sketch 2": bandpass, "Sketch 3": highpass}
    return Question(
        r"""A causal filter has $H(z) = 1/(1 - \alpha z^{-1})^2$. Sketch its magnitude for $\alpha = 0.8$ and for
        $\alpha = -0.8$, and then compare with the sketches here.""",
        [
            ListPart(r"For $\alpha = 0.8$, give the gains at $\omega = 0$ and $\omega = \pi$.", "25, 25/81"),
            ChoicePart(
                r"Which is $\alpha = 0.8$?",
                "Sketch 3",
                options=sketch_names(3),
                reason=reason,
                wrong_reasons=wrong,
                follows={"a": lambda gains: _by_gains(gains, "Sketch 3", "Sketch 2", "Sketch 1")},
            ),
            ListPart(
                r"For $\alpha = -0.8$, give the same two gains.",
                "25/81, 25",
                follows={"a": lambda gains: [gains[1], gains[0]]},
            ),
            ChoicePart(
                r"What kind of filter is $\alpha = -0.8$?",
                highpass,
                options=[highpass, bandpass, lowpass],
                reason=r"Multiplying $h[n]$ by $(-1)^n$ shifts the response by $\pi$.",
                wrong_reasons=[r"Multiplying $h[n]$ by $(-1)^n$ shifts the response by $\pi/2$.", wrong[1]],
                follows={
                    "b": lambda chosen: mirrored[chosen.option],
                    "c": lambda gains: _by_gains(gains, lowpass, bandpass, highpass),
                },
            ),
        ],
        hints=[r"The gain is 1 over the **square** of the distance from $e^{j\omega}$ to $\alpha$."],
        solution=r"""The double zero at the origin does not affect the gain, so
        $$|H(e^{j\omega})| = \frac{1}{|e^{j\omega} - \alpha|^2} = \frac{1}{1 + \alpha^2 - 2\alpha\cos\omega}.$$ For
        $\alpha = 0.8$ this falls steadily from $1/0.2^2 = 25$ at $\omega = 0$ to $1/1.8^2 = 0.308642$ at $\pi$: a
        lowpass, Sketch 3.

        Changing the sign of $\alpha$ multiplies $h[n]$ by $(-1)^n$, and replaces $\omega$ by $\pi - \omega$ in the
        gain. The two values change places, and we have the mirror image, the highpass of Sketch 1.""",
        figure=sketches(Filter([1], [1, 1.6, 0.64]), Filter([1], [1, 0, 0.64]), Filter([1], [1, -1.6, 0.64])),
    )
