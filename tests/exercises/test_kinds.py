"""Each kind of answer is judged by meaning, and a wrong one gets a pointer that fits it."""

from math import pi

import numpy as np
import pytest
from scipy import signal

from dsplib import DSPError, Filter, Signal, Specification, ZTransform
from dsplib.exercises import (
    ChoicePart,
    DesignPart,
    ListPart,
    Mistake,
    NumberPart,
    PointsPart,
    Question,
    RegionPart,
    RootsPart,
    SignalPart,
    TransformPart,
    read_answer,
)
from tests.exercises.support import mark

SLIP = Mistake("slip", "A slip", "Look again.", "page#trap-slip")
RUNNING = Specification.lowpass(0.4 * pi, 0.6 * pi, 0.1, 0.01)


def design(**options):
    model = "minimax; taps = 16; weight = 10"
    return DesignPart("Meet it.", model, **{"specification": RUNNING, "max_order": 24, **options})


def choice(**options):
    return ChoicePart("?", "No", options=["Yes", "No"], reason="True.", wrong_reasons=["False."], **options)


RIGHT = [
    (NumberPart, "2tan(pi/5)", ["1.45", "2*tan(0.2π)", 1.4530850560107218]),
    (NumberPart, "(6 + 95j)/82", ["0.0732 + 1.16j", "3/41 + 95i/82"]),
    (ListPart, "1, 1 + sqrt(2)", ["[1, 2.41]", np.array([1, 2.414])]),
    (RootsPart, "0, 0, -3+2j, -3-2j", ["-3±2j, 0 (double)"]),
    (NumberPart, 12, ["y[-1] = 12", "|g[0]|=12", "H(1) ≈ 12"]),
    (NumberPart, "1 - 2j", ["2.24∠-63.4°", "2.24 e^(-j1.11)"]),
    (ListPart, "1/3, 3", ["h[0] = 1/3, h[1] = 3", "[X[0]=1/3,X[1]=3]"]),
    (RootsPart, "j, -j", ["j and z = -j", "p_{1,2} = ±j"]),
    (RegionPart, "|z| > 0", ["the whole plane except the origin"]),
    (RegionPart, "none", ["The ROC does not exist", "there is none", "no region"]),
    (SignalPart, "n u[n]", ["y[n]u[n] = n u[n]", "n for n = 0, 1, 2, ..."]),
    (TransformPart, "z/(z - 1)", [f"{name} = z/(z-1)" for name in ("Y_+(z)", "Y+(z)", "Y_{+}(z)", "H(z)E(z)")]),
    (RootsPart, [], ["none", "[]"]),
    (PointsPart, [0.5 + 0.5j, 0.5 - 0.5j], ["near 0.45 - 0.55j, near 0.5 + 0.45j"]),
    (RegionPart, "1/3 < |z| < 2", ["0.333<|z|<2", "2 > |z| > 1/3", "|z| > 1/3, |z| < 2", "ROC: 1/3 < |z| < 2"]),
    (RegionPart, "|z| > 0", ["all z except 0", "z ≠ 0"]),
    (RegionPart, "none", ["empty", "∅", "The empty set."]),
    (SignalPart, "0.5^n u[n]", ["2**(-n)*u(n)", "(1/2)ⁿ u[n]", "δ[n] + 0.5^n u[n−1]", Signal.parse("2^-n u[n]")]),
    (SignalPart, "(29/82)(1/3)^n u[n]", ["0.354 * 0.333^n u[n]"]),
    (SignalPart, "cos(pi n/3) u[n]", ["(e^(j pi n/3) + e^(-j pi n/3))/2 u[n]", "cos(1.047 n) u[n]"]),
    (TransformPart, "1/(1 - z^-1/3)", ["z/(z - 0.333)", "3/(3 - z^-1), |z| < 1/3", ZTransform([3], [3, -1])]),
    (TransformPart, "1/((1 - z^-1)(1 + z^-1/2))", ["0.667/(1 - z^-1) + 0.333/(1 + 0.5z^-1)"]),
    (TransformPart, "1/(1 - z^-1/2)", ["(1 - z^-1/3)/((1 - 0.333z^-1)(1 - z^-1/2))"]),
    (TransformPart, "z^2/(z - 1)", ["z/(1 - z^-1)", "z + z/(z - 1)"]),
]


@pytest.mark.parametrize(("kind", "model", "answer"), [(k, m, a) for k, m, answers in RIGHT for a in answers])
def test_equal_answers_are_right(kind, model, answer):
    verdict = mark(kind("?", model, points=2), answer)
    assert (verdict.status, verdict.score) == ("right", 2), verdict.feedback


@pytest.mark.parametrize(
    ("kind", "model", "answer", "credit", "pointer"),
    [
        (NumberPart, 9, "9.01", 0, "keep more figures"),
        (NumberPart, 9, "8.8", 0, "too small"),
        (NumberPart, 301, "300", 0, "shifted by one"),
        (NumberPart, "3pi/4", "135", 0, "Degrees"),
        (RootsPart, [0], "none", 0, "There is at least one"),
        (RootsPart, "1/3", "0.33", 0, "near"),
        (RegionPart, "|z| > 1/3", "|z| > 0.33", 0, "keep more figures"),
        (SignalPart, "(1/3)^n u[n]", "0.34^n u[n]", 0, "keep more figures"),
        (TransformPart, "1/(1 - (2/3)z^-1)^2", "1/(1 - 0.67z^-1)^2", 0, "keep more figures"),
        (NumberPart, "1/3", "0.33", 0, "keep more figures"),
        (NumberPart, "1/3", "-1/3", 0, "signs"),
        (ListPart, [1, 2, 3, 4], "1, 2, 5, 4", 0.75, "value 3"),
        (ListPart, [1, 2], "1", 0, "too few"),
        (RootsPart, [0, 0, 2], "0, 2", 2 / 3, "how often"),
        (RootsPart, [2, 4], "1/2, 1/4", 0, "z^{-1}"),
        (PointsPart, [0, 1], "1", 0.5, "origin"),
        (PointsPart, [0.5], "0.65", 0, "0.65"),
        (RegionPart, "0 < |z| < 2", "|z| < 2", 0.5, "z = 0"),
        (RegionPart, "2 < |z| < inf", "|z| > 2", 0.5, r"\infty"),
        (RegionPart, "|z| > 2", "|z| < 2", 0, "shape is wrong"),
        (RegionPart, "1 < |z| < 2", "1 < |z| < 3", 0, "outer radius"),
        (RegionPart, "|z| > 2", "none", 0, "overlap"),
        (RegionPart, "none", "all z", 0, "overlap"),
        (SignalPart, "0.5^n u[n]", "0.5^n", 0, "needs its step"),
        (SignalPart, "0.5^n u[n]", "0.5^n (u[n] - u[n-40])", 0, "pole is missing"),
        (SignalPart, "0.5^n u[n]", "δ[n] + δ[n-1]/2 + δ[n-2]/4", 0, "pole is missing"),
        (SignalPart, "0.5^n u[n]", "0.5^n u[n] + 0.000001 u[n]", 0, "extra term"),
        (SignalPart, "0.995^n u[n]", "u[n]", 0, "near"),
        (SignalPart, "3^-n u[n] - 2^n u[-n-1]", "(3^-n + 2^n) u[n]", 0, "wrong side"),
        (TransformPart, "1/(1 - 0.995z^-1)", "1/(1 - z^-1)", 0, "near"),
        (TransformPart, "1/(1 - z^-1/2)", "1/(1 + z^-1/2)", 0, "signs"),
        (TransformPart, "1/(1 - z^-1/2)", "1/(z - 1/2)", 0, "power of $z$"),
        (TransformPart, "1/(2 + z^-1)", "1/(1 + 0.5z^-1)", 0, "constant factor"),
        (TransformPart, "1/(1 - z^-1/2)", "0", 0, "poles"),
        (TransformPart, "1 + 2z^-1", "1 + 2z", 0, "signs of the powers"),
        (TransformPart, "1 + 2z^-1 + 3z^-2", "1 + 2z^-1 + 4z^-2", 0, "z^{-2}"),
        (TransformPart, "100 + z^-1/10", "100.0", 0, "missing"),
    ],
)
def test_wrong_answers_get_their_credit_and_a_pointer(kind, model, answer, credit, pointer):
    verdict = mark(kind("?", model), answer)
    assert verdict.status == ("partly" if credit else "wrong")
    assert verdict.score == pytest.approx(credit, abs=1e-4) and pointer in verdict.feedback


@pytest.mark.parametrize("equation", ["y[n] = x[n] + 0.5y[n-1]", "2y(n) - y(n-1) = 2x(n)"])
def test_copying_the_difference_equation_does_not_give_its_transform(equation):
    verdict = mark(TransformPart("Find $H(z)$.", "1/(1 - 0.5z^-1)"), equation)
    assert verdict.status == "unreadable" and "difference equation" in verdict.feedback


PARTS = [
    *(kind("?", "1") for kind in (NumberPart, ListPart, RootsPart, PointsPart, SignalPart, TransformPart)),
    *(RegionPart("?", "|z| > 1"), choice(), design()),
]


@pytest.mark.parametrize("part", PARTS, ids=lambda part: part.kind)
@pytest.mark.parametrize("answer", ["1/(", "__import__('os')", "9^9^9^9", "<b>", "(" * 3000, "1" * 20_001])
def test_nonsense_is_unreadable_and_not_wrong(part, answer):
    verdict = mark(part, answer)
    assert verdict.status == "unreadable" and verdict.feedback
    assert read_answer(part._form, answer) == {"complaint": verdict.feedback}


@pytest.mark.parametrize("part", PARTS, ids=lambda part: part.kind)
def test_no_answer_is_blank(part):
    assert mark(part, " ").status == mark(part, None).status == "blank"


@pytest.mark.parametrize(
    ("part", "answer", "status"),
    [
        (NumberPart("What attenuation, in dB?", 40), "R = 40 dB", "right"),
        (NumberPart("What attenuation, in dB?", 40), "40decibels", "right"),
        (NumberPart("What attenuation, in dB?", 40), "20 dB", "wrong"),
        (NumberPart("What attenuation, in dB?", 40), "dB", "unreadable"),
        (NumberPart("Where, in rad/sample?", "0.3pi"), "0.3pi rad/sample", "right"),
        (NumberPart("Where, in hertz?", 3000), "3000Hz", "right"),
        (NumberPart("Where, in hertz?", 3000), "3000 ms", "unreadable"),
        (NumberPart("What is its delay, in samples?", 2.5), "2,5 samples", "right"),
        (NumberPart("What is its delay, in samples?", 2.5), "2.5 ms", "unreadable"),
        (NumberPart("Find the gain.", 1), "1 dB", "unreadable"),
        (ListPart("Give both, in dB.", [-27.5, -32.8]), "-27.5 dB, -32.8 dB", "right"),
        (ListPart("How many products and delays?", [4, 3]), "4 products and 3 delays", "right"),
    ],
)
def test_a_unit_is_allowed_if_the_prompt_names_it(part, answer, status):
    verdict = mark(part, answer)
    assert verdict.status == status, verdict.feedback


@pytest.mark.parametrize(
    ("part", "answer", "pointer"),
    [
        (NumberPart("Where, in rad/sample?", "0.3pi"), "0.3", "unit that is asked for"),
        (ListPart(r"Give $\omega_p/\pi$ and $\omega_s/\pi$.", [0.25, 0.4]), "0.25pi, 0.4pi", "unit that is asked for"),
        (NumberPart("Find the gain.", "1/pi"), "1", "constant factor"),
        (ListPart("Give both, in dB.", [-27.5, -32.8]), "27.5, 32.8", "signs"),
        (design(), "kaiser; taps = 25; cutoff = 0.5; beta = 3.4", "multiple of"),
        (design(), "kaiser; taps = 25; cutoff = 1; beta = 3.4", "misses the passband"),
    ],
)
def test_a_lost_pi_or_sign_is_pointed_out(part, answer, pointer):
    verdict = mark(part, answer)
    assert verdict.status == "wrong"
    assert pointer in verdict.feedback


def test_a_choice_needs_its_reason():
    part = choice(mistakes={SLIP: "False."})
    assert [mark(part, text).score for text in ("B1", "B2", "A1")] == [1, 0.5, 0]
    assert [mark(part, text).mistake for text in ("B2", "A2", "A1")] == [SLIP, SLIP, None]
    assert mark(part, "B").status == mark(part, "C1").status == "unreadable"


def test_a_mistake_is_recognised_by_meaning_and_never_beats_the_model():
    part = SignalPart("?", "2^n u[-n]", mistakes={SLIP: "2^n u[n]"})
    assert mark(part, "delta[n] + 0.5^-n u[n-1]").mistake == SLIP
    assert mark(NumberPart("?", 2, mistakes={SLIP: 2}), "2").status == "right"


@pytest.mark.parametrize(
    ("answer", "score", "feedback"),
    [
        ("minimax; taps = 16; weight = 10", 1, "16 taps"),
        ("minimax; taps = 15; weight = 10", 0, "misses the passband"),
        ("Kaiser\ntaps=25\ncutoff=π/2\nbeta=3.395", 1, "25 taps"),
        ("hamming; taps = 33; cutoff = 0.5pi", 0.5, "smaller filter"),
        ("hamming; taps = 31; cutoff = 0.5pi", 0, "misses the stopband"),
        ("butterworth; order = 9; cutoff = 0.43pi", 1, "order 9"),
        ("butterworth; order = 9; cutoff = 4", 0, "cannot be made"),
        ("coefficients; b = 1; a = 1, -2", 0, "unstable"),
        ("coefficients; b = 0", 0, "misses the passband"),
        (Filter(*signal.ellip(4, 0.9, 40.1, 0.4)), 1, "order 4"),
        (f"coefficients; b = {signal.firwin(301, 0.5)}", 0.5, "301 taps"),
    ],
    ids=lambda value: str(value)[:40],
)
def test_a_design_is_judged_against_the_specification(answer, score, feedback):
    verdict = mark(design(), answer)
    assert verdict.status != "unreadable" and verdict.score == score and feedback in verdict.feedback


def test_a_design_is_drawn_over_the_tolerance_diagram():
    curve = mark(design(), "hann; taps = 11; cutoff = 0.5pi").figure[1]["marks"][-1]
    taps = signal.firwin(11, 0.5, window="hann", scale=False)
    assert curve["y"] == pytest.approx(abs(signal.freqz(taps, worN=curve["x"], fs=2)[1]))


@pytest.mark.parametrize(
    ("answer", "complaint"),
    [
        ("hann; taps = 31; cutoff = 1", "minimax"),
        ("minimax; taps = 16", "stopband weight"),
        ("minimax; taps = 16.5; weight = 1", "whole number"),
        ("minimax; taps = 100000; weight = 1", "301"),
        ("minimax; taps = 16; weight = 0", "above 0"),
        ("minimax; taps = 16; weight = j", "real"),
        ("minimax; taps = 16; taps = 17; weight = 1", "once"),
    ],
)
def test_a_faulty_design_is_unreadable(answer, complaint):
    verdict = mark(design(methods=["minimax"]), answer)
    assert verdict.status == "unreadable" and complaint in verdict.feedback


def test_a_mistaken_design_is_recognised_by_the_setting_that_is_wrong():
    part = design(mistakes={SLIP: "minimax; taps = 16; weight = 0.1"})
    assert mark(part, "minimax; taps = 13; weight = 1/10").mistake == SLIP
    assert mark(part, "minimax; taps = 13; weight = 10").mistake is None


@pytest.mark.parametrize(
    ("make", "named"),
    [
        (lambda: NumberPart("", 1), "prompt"),
        (lambda: NumberPart("?", 1, points=0), "points"),
        (lambda: NumberPart("?", 1, tolerance=-1), "tolerance"),
        (lambda: NumberPart("?", 1, mistakes={"slip": 2}), "mistakes"),
        (lambda: PointsPart("?", [3])._form, "reach"),
        (lambda: PointsPart("?", [1], place="dot"), "place"),
        (lambda: design(methods=["magic"]), "methods"),
        (lambda: design(specification=None), "specification"),
        (lambda: Question("Q", [], hints=[], solution=""), "parts"),
        (lambda: Question("Q", [choice()], hints=[], solution="", figure=["x"]).paper(), "figure"),
    ],
)
def test_an_authors_slip_is_named(make, named):
    with pytest.raises(DSPError, match=named):
        make()
