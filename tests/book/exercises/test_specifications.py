"""Each answer again, from SciPy."""

import numpy as np
from pytest import approx
from scipy import signal, special

from tests.exercises.support import followed, meets, variants


def test_translate():
    for question in variants("specifications/translate"):
        given = question.parameters
        edges, delta_s, least = (part.value for part in question.parts)
        for edge, hertz in zip(edges, given["edges"], strict=True):
            assert signal.firwin(5, edge.real) == approx(signal.firwin(5, hertz, fs=given["rate"]))
        assert 10 * np.log10(abs(delta_s) ** 2) == approx(-given["attenuation"])
        assert 10 ** (least / 20) == approx(1 - given["percent"] / 100)


def test_budget():
    for question in variants("specifications/budget"):
        given = question.parameters
        h, (b, a) = signal.firwin(given["taps"], 0.3), signal.ellip(given["order"], 1, 60, 0.3)
        fir, iir = given["rate"] * len(h), given["rate"] * (len(b) + len(a[1:]))
        assert question.parts[0].value == approx([fir, iir])
        assert question.parts[1].value == approx(signal.group_delay((h, 1), [0.1])[1][0] / given["rate"])
        assert iir <= given["allowed"] and (fir <= given["allowed"]) == ("pulses" in question.prompt)
        assert ("FIR" in question.parts[2].value.option) == ("pulses" in question.prompt)


def test_the_choice_of_filter_follows_from_the_counts():
    for question in variants("specifications/budget"):
        allowed, choice = question.parameters["allowed"], question.parts[2]
        (products,) = (reason for reason in (choice.reason, *choice.wrong_reasons) if "products" in reason)
        if "pulses" in question.prompt:
            assert followed(question, a=[allowed + 1, allowed - 1], c=("The IIR filter", products)) == "c"
        else:
            assert followed(question, a=[allowed - 1, allowed + 1], c=("The FIR filter", products)) == "c"


def test_averagers():
    def taps(count):
        return special.binom(count, np.arange(count + 1)) / 2**count

    def gain(count, edge):
        return abs(signal.freqz(taps(count), 1, [edge], fs=2)[1][0])

    verdicts = set()
    for question in variants("specifications/averagers"):
        lowpass = question.parameters["lowpass"]
        count = next(K for K in range(1, 60) if gain(K, lowpass.stop_edge) <= lowpass.stop_tolerance)
        expected = [-20 * np.log10(gain(1, lowpass.stop_edge)), count, gain(count, lowpass.pass_edge)]
        assert [part.value for part in question.parts[:3]] == approx(expected)
        possible = any(meets(lowpass, taps(K)) for K in range(1, count + 4))
        assert question.parts[3].value.option == ("Yes" if possible else "No")
        verdicts.add(possible)
    assert verdicts == {True, False}


def test_averagers_follow_from_a_halved_attenuation():
    seen = set()
    for question in variants("specifications/averagers"):
        lowpass, choice = question.parameters["lowpass"], question.parts[3]
        at_pass, at_stop = abs(signal.freqz([0.5, 0.5], 1, lowpass[:2], fs=2)[1])
        count = next(K for K in range(1, 99) if at_stop ** (K / 2) <= lowpass.stop_tolerance)
        gain = at_pass**count
        changes = choice.answer == "Yes" and gain < 1 - lowpass.pass_tolerance
        verdict = ("No", choice.wrong_reasons[0]) if changes else choice.text
        letters = followed(question, a=-10 * np.log10(at_stop), b=count, c=gain, d=verdict)
        assert letters == ("bcd" if changes else "bc")
        seen.add(letters)
    assert "bcd" in seen
