"""A formula is right only if the rounding of its decimals explains all of its difference from the model."""

import numpy as np
import pytest
from scipy import signal

from dsplib import DSPError
from dsplib.exercises import NumberPart, PointsPart, RootsPart, SignalPart, TransformPart, read_answer
from tests.exercises.support import mark

UNSTABLE = "((24/11) 3^(n-1) - (13/11) (1/4)^(n-1)) u[n-1]"
LOAN = "1050/(1 - 1.05z^-1) - 120/((1 - 1.05z^-1)(1 - z^-1))"


@pytest.mark.parametrize(
    ("kind", "model", "right", "wrong"),
    [
        (
            SignalPart,
            "(1/3)^n u[n]",
            ["0.333^n u[n]", "0.33333^n u[n]"],
            ["0.33^n u[n]", "0.334^n u[n]", "0.3334^n u[n]"],
        ),
        (SignalPart, "(2/3)^n u[n]", ["0.667^n u[n]", "0.666^n u[n]"], ["0.665^n u[n]", "0.668^n u[n]"]),
        (SignalPart, "u[n]", ["1.0^n u[n]"], [f"{base}^n u[n]" for base in (0.99, 0.999, 0.9999, 1.01, 1.001)]),
        (SignalPart, "(9/8) u[n]", ["1.12 u[n]", "1.13 u[n]"], ["1.11 u[n]", "1.14 u[n]", "1.1 u[n]"]),
        (SignalPart, "0.8^(n+4) u[n]", ["0.41*0.8^n u[n]"], ["0.4*0.8^n u[n]"]),
        (SignalPart, "(n + 2) (1/3)^n u[n]", ["2(1/3)^n u[n] + n 0.333^n u[n]"], ["(n + 2)(0.332^n + 0.334^n)/2 u[n]"]),
        (
            SignalPart,
            UNSTABLE,
            ["(2.18*3^(n-1) - 1.18*0.25^(n-1))u[n-1]", "4delta[n] + (0.727*3^n - 4.73*0.25^n)u[n]"],
            [
                "2.18*3^(n-1)u[n-1] - 1.18δ[n-1]",
                "(2.18*3^(n-1) - 1.18*0.5^(n-1))u[n-1]",
                "(2.18*3^(n-1) - 1.2*0.25^(n-1))u[n-1]",
                *(f"{UNSTABLE} + {extra}" for extra in ("0.004u[n]", "1e-30*0.1^n u[n]", "δ[n-60]", "1e-12δ[n]")),
                *(f"(2.18*3^(n-1) - 1.18*0.25^(n-1))u[n-1] + {extra}" for extra in ("1e-30u[-n]", "δ[n-60]")),
            ],
        ),
        # The pole fixes the value of 1.05, so its rounding cannot also excuse the coefficient.
        (SignalPart, "1400*1.05^(n+1) u[n]", ["1470*1.05^n u[n]"], ["1402*1.05^(n+1) u[n]"]),
        (TransformPart, "1/(1 - z^-1/3)^2", ["1/(1 - 0.667z^-1 + 0.111z^-2)"], ["1/((1 - 0.33z^-1)(1 - 0.337z^-1))"]),
        (
            TransformPart,
            "1/(1 - 0.8z^-1)^2",
            [],
            ["1/((1 - 0.75z^-1)(1 - 0.85z^-1))", "1/((1 - 0.799z^-1)(1 - 0.801z^-1))"],
        ),
        (
            TransformPart,
            "1/(z - 1/2)",
            ["(z + 0.333)/(z^2 - 0.167z - 0.167)"],
            [
                "(1 - 0.999z^-1)/(1 - 1.001z^-1)/(z - 1/2)",
                "(z - 0.2)/(z - 0.201)/(z - 0.5)",
                "(z - 0.200)/(z - 0.201)/(z - 0.5)",
                "1/(z - 0.5) + 1e-12/(z - 0.1)",
                "1/(z - 0.5) + 1e-12 z^-3",
            ],
        ),
        (TransformPart, LOAN, ["(930 - 1050z^-1)/(1 - 2.05z^-1 + 1.05z^-2)"], ["(930 - 1050z^-1)/(1 - 1.025z^-1)^2"]),
        (
            TransformPart,
            "5/(1 - z^-1/3) + 4/((1 - z^-1/3)(1 - z^-1))",
            ["5/(1-0.333/z) + 4/(1 - 1.33/z + 0.333/z^2)"],
            [],
        ),
        (NumberPart, "16/15", ["1.07", "32/30", "1.0625"], ["17/16", "1.06"]),
        (NumberPart, "j", ["1∠1.57", "1.001j"], ["0.99j", "1∠89°"]),
        (RootsPart, "e^(±j pi/4)", ["0.707±0.707j"], ["0.99e^(±j pi/4)"]),
        (
            PointsPart,
            "1, 1/4",
            ["1, 0.25", "near 0.96, near 0.3", "1, near 0.3"],
            ["1, 0.3", "0.96, near 0.3", "1, near 0.4"],
        ),
    ],
)
def test_only_rounding_is_forgiven(kind, model, right, wrong):
    part = kind("?", model)
    assert [answer for answer in right if mark(part, answer).status != "right"] == []
    assert [answer for answer in wrong if mark(part, answer).status not in ("wrong", "partly")] == []


@pytest.mark.parametrize("figures", [3, 4, 6, 12])
def test_scipys_expansions_are_right_at_any_number_of_figures(figures):
    rng = np.random.default_rng(figures)
    for _ in range(12):
        poles = rng.choice([-9, -5, -2, 2, 3, 6, 11], rng.integers(2, 4), replace=False)
        b = rng.integers(1, 6, 2)
        model = f"({b[0]} + {b[1]}/z)/({' '.join(f'(1 - ({pole}/7)/z)' for pole in poles)})"
        r, p, _ = signal.residuez(b, np.poly(poles / 7))
        terms = [(f"({residue:#.{figures}g})", f"({pole:#.{figures}g})") for residue, pole in zip(r, p, strict=True)]
        transform = TransformPart("?", model)
        x = SignalPart("?", transform.value.inverse())
        expanded = " + ".join(f"({c:#.{figures}g})/z^{k}" for k, c in enumerate(np.poly(poles / 7)))
        assert mark(transform, " + ".join(f"{c}/(1 - {pole}/z)" for c, pole in terms)).status == "right", terms
        assert mark(transform, f"({b[0]} + {b[1]}/z)/({expanded})").status == "right", expanded
        assert mark(x, " + ".join(f"{c} {pole}^n u[n]" for c, pole in terms)).status == "right", terms


@pytest.mark.parametrize(
    ("part", "right", "unfinished"),
    [
        (
            TransformPart("?", "(1 - z^-3)/(1 - z^-1)", written_as="closed form"),
            "(z^3 - 1)/(z^3 - z^2)",
            "1 + 1/z + z^-2",
        ),
        (TransformPart("?", "2/(1 + z^-2)", written_as="real section"), "2z^2/(z^2 + 1)", "1/(1 - j/z) + 1/(1 + j/z)"),
        (TransformPart("?", "2/(1 + z^-2)", written_as="real section"), "2(1 + z^-2)^-1", "2/((1 - j/z)(1 + j/z))"),
        (TransformPart("?", "(z+1)/(2z)", written_as="one fraction"), "(1 + 1/z)/2", "1/((z - 1)/(z + 1) + 1)"),
        (SignalPart("?", "cos(pi n/2)", written_as="real terms"), "cos(n pi/2)", "(j^n + (-j)^n)/2"),
        (NumberPart("?", "1/16", written_as="worked out"), "(j/2)^4 = 1/16", "((1/2)e^(jπ/2))^4"),
    ],
)
def test_a_form_that_is_asked_for_is_checked(part, right, unfinished):
    assert mark(part, right).status == "right" and "warning" not in read_answer(part._form, right)
    verdict = mark(part, unfinished)
    assert verdict.score == 0 and "right value, but not the form" in verdict.feedback
    rule = read_answer(part._form, unfinished)["warning"].partition(". ")[2]
    assert part._form["help"].startswith(rule)


def test_an_unknown_form_is_refused():
    with pytest.raises(DSPError, match="written_as='real terms'"):
        TransformPart("?", "1", written_as="real terms")
