"""Each answer again, from SciPy."""

import numpy as np
from pytest import approx
from scipy import signal

from tests.exercises.support import followed, mark_part, meets, seeded_variants, variants


def test_prewarp():
    for question in variants("bilinear/prewarp"):
        cutoff, factor = question.parameters["cutoff"], question.parameters["factor"]
        analogue, null = (part.value.real for part in question.parts)
        zeros = signal.bilinear_zpk([1j * analogue, 1j * factor * analogue], [-1, -1], 1, fs=1)[0]
        assert np.angle(zeros) == approx([cutoff * np.pi, null])


def test_first_order():
    for question in variants("bilinear/first-order"):
        corner, peak = float(question.parameters["corner"]), question.parameters["peak"]
        b, a = signal.bilinear([peak * corner] if question.parameters["is_lowpass"] else [peak, 0], [1, corner], fs=1)
        transform, zeros, frequency = (part.value for part in question.parts)
        assert np.array([transform.b, transform.a], float) == approx(np.array([b, a]))
        assert zeros == approx(np.roots(b))
        assert abs(signal.freqz(b, a, [frequency.real])[1]) == approx(peak * 0.5**0.5)


def test_map_poles():
    for question in variants("bilinear/map-poles"):
        pole = complex(-question.parameters["decay"], question.parameters["frequency"])
        zeros, poles, _ = signal.bilinear_zpk(question.parameters["zeros"], [pole, pole.conjugate()], 1, fs=1)
        assert question.parts[0].value == approx(poles)
        assert question.parts[1].value == approx(zeros)


def test_butterworth():
    for question in variants("bilinear/butterworth"):
        lowpass = question.parameters["lowpass"]
        edges, order, design = (part.value for part in question.parts)
        assert np.angle(signal.bilinear_zpk(1j * np.array(edges), [-1, -1], 1, fs=1)[0]) / np.pi == approx(lowpass[:2])
        losses = -20 * np.log10([1 - lowpass.pass_tolerance, lowpass.stop_tolerance])
        assert order == signal.buttord(*lowpass[:2], *losses)[0] == design.settings["order"][0]
        cutoff = design.settings["cutoff"][0] / np.pi
        for given in (cutoff, round(cutoff, 3)):
            assert meets(lowpass, *signal.butter(int(order.real), given))


def test_keeps_stability():
    (question,) = variants("bilinear/keeps-stability")
    s = -0.3 + 1.7j
    assert question.parts[0].value * s.real == approx(abs(2 + s) ** 2 - abs(2 - s) ** 2)


def test_the_two_slips_give_different_orders():
    for _, question in seeded_variants("bilinear/butterworth", 2):
        slips = question.parts[1].mistaken
        assert [mark_part(question, 1, text).mistake for _, text in slips] == [slip for slip, _ in slips]


def test_a_wrong_analogue_cutoff_is_followed():
    question = variants("bilinear/prewarp", 2)[0]
    zero = signal.bilinear_zpk([5j * question.parameters["factor"]], [-1], 1, fs=1)[0][0]
    assert followed(question, a=5, b=np.angle(zero)) == "b"


def test_a_wrong_transfer_function_is_followed():
    question = variants("bilinear/first-order", 2)[0]
    w, response = signal.freqz([3, 2], [5, -1], 2**14)
    edge = w[np.argmax(abs(response) < abs(response).max() / 2**0.5)]
    assert followed(question, a="(3 + 2z^-1)/(5 - z^-1)", b="-2/3", c=edge) == "bc"


def test_wrong_edges_and_orders_are_followed():
    question = variants("bilinear/butterworth", 1)[0]
    lowpass, order = question.parameters["lowpass"], int(question.parts[1].value.real)
    losses = -20 * np.log10([1 - lowpass.pass_tolerance, lowpass.stop_tolerance])

    def design(order, edge):
        """The passband is met with a little to spare."""
        analogue = 1.0001 * edge / (10 ** (losses[0] / 10) - 1) ** (0.5 / order)
        return f"butterworth; order = {order}; cutoff = {2 * np.arctan(analogue / 2)}"

    assert followed(question, b=order + 2, c=design(order + 2, question.parts[0].value[0].real)) == "c"
    own = signal.buttord(0.3, 0.42, *losses, analog=True)[0]
    assert followed(question, a="0.3, 0.42", b=own, c=design(own, 0.3)) == "bc"
