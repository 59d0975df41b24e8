"""The problems of Part II whose answer is an argument."""

from dsplib import ZTransform
from dsplib.exercises import ChoicePart, ListPart, NumberPart, Question, RootsPart, SignalPart, TransformPart

from ._part2_following import poles_of, quadratic, residue_at

_DIMENSIONS = [
    "$K - 1$, one less than the number of the $P_{i,k}$",
    "$K$, the same as the number of the $P_{i,k}$",
    "$K + 1$, one more than the number of the $P_{i,k}$",
]
_CONCLUSIONS = ["Existence, but not uniqueness", "Uniqueness, but not existence", "Both existence and uniqueness"]
# Too few independent vectors give only uniqueness. More of them than the dimension is a contradiction.
_CONCLUSION_FROM = {_DIMENSIONS[1]: _CONCLUSIONS[2], _DIMENSIONS[2]: _CONCLUSIONS[1]}


def expansion_proof() -> Question:
    return Question(
        r"""Write $w = z^{-1}$, and let $A = \prod_i (1 - p_i w)^{m_i}$ have degree $K$, with the $p_i$ distinct and not
        zero. Prove that for every polynomial $B$ of degree less than $K$, there is exactly one choice of numbers
        $r_{i,k}$ with $$\frac{B}{A} = \sum_i \sum_{k=1}^{m_i} \frac{r_{i,k}}{(1 - p_i w)^k}.$$ Start by clearing the
        fractions, so that $B$ is a combination of the polynomials $P_{i,k} = A/(1 - p_i w)^k$.""",
        [
            ListPart(
                r"""Try $A = (1 - w)^2 (1 + w)$ and $B = 4$. List the weights of $(1 - w)(1 + w)$, of $1 + w$ and of
                $(1 - w)^2$ that add up to $B$.""",
                [1, 2, 1],
            ),
            ChoicePart(
                "In general, what is the dimension of the space of polynomials of degree less than $K$?",
                _DIMENSIONS[1],
                options=_DIMENSIONS,
                reason="Such a polynomial is fixed by its coefficients, the constant term among them.",
                wrong_reasons=[
                    "The dimension of a space of polynomials is the highest degree allowed.",
                    "The dimension is the number of distinct poles, whatever their orders.",
                ],
            ),
            ChoicePart(
                r"""Suppose that the double sum is zero for all $w$. To show that $r_{i,m_i} = 0$, what do you multiply
                it by, before letting $w \to 1/p_i$?""",
                "$(1 - p_i w)^{m_i}$",
                options=["$1 - p_i w$", "$(1 - p_i)^{m_i}$", "$(1 - p_i w)^{m_i}$", "$(1 - p_i w)^{m_i + 1}$"],
                reason="One term becomes a constant, and the others tend to zero.",
                wrong_reasons=[
                    "Every term of the double sum then tends to zero, at every pole.",
                    "Every term of the double sum then becomes a constant.",
                ],
            ),
            ChoicePart(
                "So the $P_{i,k}$ are linearly independent. What follows?",
                _CONCLUSIONS[2],
                options=_CONCLUSIONS,
                reason="Independent vectors form a basis if their number is the dimension.",
                wrong_reasons=[
                    "Independent vectors always span the space, however many of them there are.",
                    "Independence says nothing about spanning, whatever the number of vectors.",
                ],
                follows={"b": lambda dimension: _CONCLUSION_FROM.get(dimension.option)},
            ),
        ],
        hints=[
            "Count the polynomials $P_{i,k}$, and check that each has degree less than $K$.",
            "To prove independence, divide a vanishing combination by $A$, and start with a pole's highest power.",
        ],
        solution=r"""**Clearing fractions.** The claim is that $B = \sum r_{i,k} P_{i,k}$ for exactly one choice of
        weights. In the example, $4 = (1 - w^2) + 2(1 + w) + (1 - w)^2$.

        **Counting.** The polynomials of degree less than $K$ form a vector space, with the basis
        $1, w, \ldots, w^{K-1}$, and so of dimension $K$. Each $P_{i,k}$ has degree $K - k$, and lies in that space.
        There are $\sum_i m_i = K$ of them.

        **Independence.** Suppose that $\sum r_{i,k} P_{i,k} = 0$. Divide by $A$, to find that the double sum is zero
        wherever it is defined. Multiply it by $(1 - p_i w)^{m_i}$, and let $w \to 1/p_i$. The terms of the other poles
        are finite there, because the poles are distinct, so their products tend to zero. The lower powers at $p_i$ keep
        a factor $1 - p_i w$, and tend to zero too. What is left is $r_{i,m_i} = 0$. Now $m_i - 1$ is the highest power,
        and the same step removes it. Going on in this way, at each pole, shows that every weight is zero.

        **Conclusion.** Any $K$ independent vectors in a space of dimension $K$ are a basis. So each $B$ is a
        combination of the $P_{i,k}$, and in only one way. The proof also shows why the degree of $B$ matters: a longer
        numerator is outside the space, and needs an FIR part.""",
        proof=True,
    )


def _size_of_smaller_mode(transform: ZTransform) -> float | None:
    smaller, _ = poles_of(transform)
    return abs(residue_at(transform, smaller)) if abs(smaller) <= 1 else None


def fibonacci() -> Question:
    return Question(
        r"""The impulse response of $y[n] = y[n-1] + y[n-2] + x[n]$ is $1, 1, 2, 3, 5, 8, \ldots$. Find a formula for
        it, and prove that $h[n]$ is always the whole number nearest to its larger mode.""",
        [
            TransformPart("Find $H(z)$.", "1/(1 - z^-1 - z^-2)"),
            RootsPart(
                "List the eigenvalues of its state matrix.", "(1 + sqrt(5))/2, (1 - sqrt(5))/2", follows={"a": poles_of}
            ),
            SignalPart(
                "Find $h[n]$.",
                "(((1 + sqrt(5))/2)^(n+1) - ((1 - sqrt(5))/2)^(n+1))/sqrt(5) u[n]",
                points=2,
                follows={"a": lambda H: H.inverse(), "b": lambda poles: ZTransform([1], quadratic(poles)).inverse()},
            ),
            NumberPart(
                r"What is the greatest size of the smaller mode, including its coefficient, for $n \ge 0$?",
                "(sqrt(5) - 1)/(2 sqrt(5))",
                follows={
                    "b": lambda poles: _size_of_smaller_mode(ZTransform([1], quadratic(poles))),
                    "c": lambda h: _size_of_smaller_mode(h.ztransform()),
                },
            ),
            NumberPart(
                "The state $(s_1, s_2)$ is the last two outputs, the newer one first. Find the limit of $s_1/s_2$.",
                "(1 + sqrt(5))/2",
                follows={"b": lambda poles: max(poles, key=abs), "c": lambda h: poles_of(h.ztransform())[-1]},
            ),
        ],
        hints=[
            "The denominator has $a_1 = a_2 = -1$.",
            "Two poles in series give $(p_1^{n+1} - p_2^{n+1})/(p_1 - p_2)$.",
            r"A whole number is the nearest one to anything within less than $\frac12$ of it.",
        ],
        solution=r"""Here $H(z) = 1/(1 - z^{-1} - z^{-2})$. The state matrix has the rows $(1, 1)$ and $(1, 0)$, and its
        eigenvalues are the roots of $z^2 - z - 1$: $$p_1 = \frac{1 + \sqrt5}{2} = 1.618, \qquad p_2 = \frac{1 -
        \sqrt5}{2} = -0.618.$$ The filter is two one-pole filters in series, and $p_1 - p_2 = \sqrt5$, so $$h[n] =
        \frac{p_1^{n+1} - p_2^{n+1}}{\sqrt5}\,u[n].$$ Since $|p_2| < 1$, the smaller mode is largest at $n = 0$, where
        its size is $|p_2|/\sqrt5 = 0.2764$. The recursion makes $h[n]$ a whole number, and it is less than $\frac12$
        from $p_1^{n+1}/\sqrt5$, so it is the nearest one.

        The state's coordinate along $(p_2, 1)$ dies away, while that along $(p_1, 1)$ grows. So $s_1/s_2$, the ratio of
        successive Fibonacci numbers, tends to the golden ratio $p_1$.""",
        proof=True,
    )
