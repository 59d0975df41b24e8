"""The slips that are recognised in every exercise."""

import re
from pathlib import Path

import pytest

from dsplib.exercises import ListPart, Mistake, NumberPart, RegionPart, RootsPart, SignalPart, TransformPart
from dsplib.exercises._slips import GENERAL_MISTAKES
from tests.exercises.support import mark

X = SignalPart("?", "3(1/2)^n u[n] - 5*4^n u[-n-1] + 7delta[n]")
WAVE = SignalPart("?", "0.5^n (cos(pi n/4) + 2sin(pi n/4)) u[n]")
H = TransformPart("?", "3/(1 - z^-1/2) + 5/(1 - z^-1/5)")
FIR = TransformPart("?", "3 + 5z^-1 - 7z^-2")
TAPS = ListPart("?", [3, 5, -7, 11])
POLES = RootsPart("?", [0.25, 3])
GAIN = NumberPart("Give the gain, in dB.", "20log10(0.3)")
ANGLE = NumberPart("Give the angle.", "3pi/4")

SLIPS = {
    "sign": [
        (X, "3(1/2)^n u[n] + 5*4^n u[-n-1] + 7delta[n]"),
        (X, "3(-1/2)^n u[n] - 5*4^n u[-n-1] + 7delta[n]"),
        (X, "3(1/2)^n u[n] - 5*4^n u[-n-1] - 7delta[n]"),
        (WAVE, "0.5^n (cos(pi n/4) - 2sin(pi n/4)) u[n]"),
        (H, "3/(1 - z^-1/2) - 5/(1 - z^-1/5)"),
        (H, "3/(1 + z^-1/2) + 5/(1 - z^-1/5)"),
        (FIR, "3 + 5z^-1 + 7z^-2"),
        (TAPS, "3, 5, 7, 11"),
        (POLES, "-0.25, 3"),
        (GAIN, "10.5"),
    ],
    "shift": [
        (X, "3(1/2)^(n-1) u[n-1] - 5*4^(n-1) u[-n] + 7delta[n-1]"),
        (X, "3(1/2)^n u[n] - 5*4^n u[-n] + 7delta[n]"),
        (X, "3(1/2)^n u[n-1] - 5*4^n u[-n-1] + 7delta[n]"),
        (X, "3(1/2)^(n+1) u[n] - 5*4^n u[-n-1] + 7delta[n]"),
        (X, "3(1/2)^n u[n] - 5*4^n u[-n-1] + 7delta[n-1]"),
        (H, "3/(z - 1/2) + 5/(z - 1/5)"),
        (TAPS, "0, 3, 5, -7"),
        (NumberPart("?", 12), "11"),
    ],
    "lost-term": [
        (X, "3(1/2)^n u[n] + 7delta[n]"),
        (X, "3(1/2)^n u[n] - 5*4^n u[-n-1]"),
        (SignalPart("?", "(n + 1) 2^n u[n]"), "2^n u[n]"),
        (H, "3/(1 - z^-1/2)"),
        (FIR, "3 + 5z^-1"),
        (TAPS, "3, 5, -7"),
        (POLES, "3"),
    ],
    "extra-term": [
        (X, "3(1/2)^n u[n] - 5*4^n u[-n-1] + 7delta[n] + 0.004u[n]"),
        (WAVE, "0.5^n (cos(pi n/4) + 2sin(pi n/4)) u[n] + 3delta[n]"),
        (H, "3/(1 - z^-1/2) + 5/(1 - z^-1/5) + 1/(1 - z^-1)"),
        (H, "3/(1 - z^-1/2) + 5/(1 - z^-1/5) + 2"),
        (POLES, "0, 3, 0.25"),
    ],
    "wrong-side": [
        (X, "3(1/2)^n u[n] + 5*4^n u[n] + 7delta[n]"),
        (WAVE, "0.5^n (cos(pi n/4) + 2sin(pi n/4))"),
        (RegionPart("?", "|z| > 2"), "|z| < 2"),
    ],
    "residue": [
        (X, "2(1/2)^n u[n] - 5*4^n u[-n-1] + 7delta[n]"),
        (X, "5(1/2)^n u[n] - 3*4^n u[-n-1] + 7delta[n]"),
        (H, "5/(1 - z^-1/2) + 3/(1 - z^-1/5)"),
    ],
    "reciprocal": [
        (X, "3*2^n u[n] - 5*4^n u[-n-1] + 7delta[n]"),
        (H, "3/(1 - 2z^-1) + 5/(1 - 5z^-1)"),
        (H, "1/(3/(1 - z^-1/2) + 5/(1 - z^-1/5))"),
        (FIR, "3 + 5z - 7z^2"),
        (POLES, "4, 1/3"),
        (RegionPart("?", "|z| > 2"), "|z| > 1/2"),
        (NumberPart("?", "3/7"), "2.33"),
    ],
    "constant-factor": [
        (X, "9(1/2)^n u[n] - 15*4^n u[-n-1] + 21delta[n]"),
        (SignalPart("?", "(1/3)^n u[n]"), "2(1/3)^n u[n]"),
        (H, "6/(1 - z^-1/2) + 10/(1 - z^-1/5)"),
        (TAPS, "21, 35, -49, 77"),
        (ANGLE, "3pi/8"),
    ],
    "degrees": [
        (ANGLE, "135"),
        (WAVE, "0.5^n (cos(45n) + 2sin(45n)) u[n]"),
        (RootsPart("?", "e^(±j pi/4)"), "e^(±j45)"),
    ],
    "decibels": [(GAIN, "-5.23"), (GAIN, "20ln(0.3)"), (ListPart("Give both, in dB.", [6.02, -20]), "3.01, -10")],
    "square": [
        (NumberPart("Give the tolerance.", "10^(-50/20)"), "1e-5"),
        (RegionPart("?", "|z| > 0.8"), "|z| > 0.64"),
    ],
    "order": [(TAPS, "11, -7, 5, 3"), (TAPS, "5, 3, -7, 11")],
    "rounding": [(ANGLE, "2.4"), (SignalPart("?", "(1/3)^n u[n]"), "0.33^n u[n]")],
}
EACH = [(tag, part, answer) for tag, cases in SLIPS.items() for part, answer in cases]


@pytest.mark.parametrize(("tag", "part", "answer"), EACH, ids=[f"{tag}: {answer}" for tag, _, answer in EACH])
def test_a_slip_is_named(tag, part, answer):
    verdict = mark(part, answer)
    assert verdict.mistake and verdict.mistake.tag == f"slip-{tag}", verdict.feedback


def test_an_exercises_own_mistake_comes_first():
    own = Mistake("own", "Its own", "Look again.", "page#trap-own")
    assert mark(NumberPart("?", 7, mistakes={own: -7}), "-7").mistake == own


def test_each_slip_is_tested_here_and_explained_in_the_book():
    assert {mistake.tag for mistake in GENERAL_MISTAKES} == {f"slip-{tag}" for tag in SLIPS}
    for mistake in GENERAL_MISTAKES:
        page, _, label = mistake.link.partition("#")
        text = (Path(__file__).parents[2] / f"{page}.md").read_text(encoding="utf-8")
        assert re.search(rf"\({label}\)=\n## {mistake.title}\n", text)
