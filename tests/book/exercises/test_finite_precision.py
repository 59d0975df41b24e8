"""Each answer again, from NumPy or by running the filter in decimal arithmetic."""

from decimal import ROUND_HALF_UP, Decimal

import numpy as np
from pytest import approx

from tests.exercises.support import followed, variants


def test_overflow():
    for question in variants("finite-precision/overflow"):
        total, unused = sum(question.parameters["terms"]), 16 - question.parameters["bits"]
        assert question.parts[0].value == np.array(total << unused).astype(np.int16) >> unused
        assert question.parts[1].value == np.clip(total, -32768 >> unused, 32767 >> unused) != total


def test_dead_band():
    for question in variants("finite-precision/dead-band"):
        pole, y = Decimal(str(float(question.parameters["pole"]))), [question.parameters["start"]]
        for _ in range(100):
            y.append(int((pole * y[-1]).to_integral_value(ROUND_HALF_UP)))
        assert question.parts[0].value == approx(y[1:4])
        assert question.parts[1].value == abs(y[-1]) > 0
        assert ("alternates" in question.parts[2].value.option) == (y[-1] == -y[-2])


def test_rounded_taps():
    def worst(taps, bits):
        h = np.full(taps, 0.4999999 / 2**bits)
        return abs(np.fft.fft(h - np.round(h * 2**bits) / 2**bits, 256)).max()

    for question in variants("finite-precision/rounded-taps"):
        taps, bits = question.parameters["taps"], int(question.parts[1].value.real)
        assert question.parts[0].value == approx(worst(taps, question.parameters["trial"]))
        assert worst(taps, bits) <= question.parameters["spare"] < worst(taps, bits - 1)
        assert (question.parts[2].value.option == "Yes") == ("IIR" in question.parts[2].prompt)


def test_two_structures():
    for question in variants("finite-precision/two-structures"):
        pole, one = float(question.parameters["pole"]), 2 ** question.parameters["bits"]
        a = np.round(np.poly([pole, pole]) * one) / one
        assert question.parts[0].value == approx(a[1:])
        assert np.poly(question.parts[1].value) == approx(a, abs=1e-8)
        assert question.parts[2].value == approx(round(pole * one) / one)
        direct, cascade = abs(np.roots(a)).max() < 1 - 1e-6, abs(round(pole * one)) < one
        option = question.parts[3].value.option
        assert direct == (option in ("Both", "Only the direct form"))
        assert cascade == (option in ("Both", "Only the cascade"))


def test_lost_signs_are_followed():
    question = next(one for one in variants("finite-precision/dead-band", 2) if one.parameters["pole"] < 0)
    sticks = "It sticks at a constant other than zero", question.parts[2].reason
    assert followed(question, a=list(np.abs(question.parts[0].value)), c=sticks) == "c"


def test_a_whole_step_for_half_a_step_is_followed():
    for question in variants("finite-precision/rounded-taps", 2)[:3]:
        taps, spare, trial = question.parameters.values()
        bits = next(count for count in range(30) if taps / 2**count <= spare)
        assert followed(question, a=taps / 2**trial, b=bits) == "b"


def test_wrongly_rounded_coefficients_are_followed():
    question = variants("finite-precision/two-structures", 1)[0]
    a, reason = [1, -1.75, 0.8125], question.parts[3].reason
    assert followed(question, a=a[1:], b=list(np.roots(a)), d=("Both", reason)) == "bd"
    assert followed(question, a=a[1:], d=("Both", reason)) == "d"
    assert followed(question, c=1, d=("Neither", reason)) == "d"
