"""Each answer again, from SciPy or by counting the blocks of a structure."""

import numpy as np
from pytest import approx
from scipy import signal

from dsplib import Filter, butterworth, realise
from dsplib.exercises import Draw
from dsplib.explorers import Label
from tests.exercises.support import followed, mark_part, variants


def coefficients(question):
    return (np.array(question.parameters[name], float) for name in "ba")


def test_count():
    for question in variants("structures/count"):
        fir, iir = Filter(np.hamming(question.parameters["taps"])), butterworth(question.parameters["order"], 1)
        built = realise(fir, "folded"), realise(iir, "direct-1"), realise(iir, "cascade")
        for part, structure in zip(question.parts, built, strict=True):
            assert part.value == approx([structure.products, structure.sums, structure.delays])


def test_read_a_diagram():
    for question in variants("structures/read-a-diagram"):
        b, a = coefficients(question)
        gains = [mark.text for mark in question.figure[0].marks if isinstance(mark, Label) and mark.colour == "blue"]
        assert sorted(float(text.replace("−", "-")) for text in gains) == sorted([*b, *-a[1:]])
        assert complex(question.parts[0].value(np.exp(1j))) == approx(signal.freqz(b, a, [1.0])[1][0])
        assert question.parts[1].value == approx(signal.lfilter(b, a, [1, 0, 0]))
        assert abs(np.polyval(b, np.roots(a))).min() > 1e-6, "no zero may cancel a pole"


def test_write_it():
    (question,) = variants("structures/write-it")
    assert mark_part(question, 0, lambda b, a, x: list(signal.lfilter(b, a, np.array(x, float)))).status == "right"


def test_lattice():
    for question in variants("structures/lattice"):
        b, a = coefficients(question)
        (k1, k2), (v0, v1, v2) = (np.real(part.value) for part in question.parts[:2])
        g0 = g1 = 0
        output = []
        for x in np.eye(8)[0]:
            f1 = x - k2 * g1
            f0 = f1 - k1 * g0
            g0, g1, g2 = f0, k1 * f0 + g0, k2 * f1 + g1
            output.append(v0 * g0 + v1 * g1 + v2 * g2)
        assert output == approx(signal.lfilter(b, a, np.eye(8)[0]))
        assert abs(np.polyval(b, np.roots(a))).min() > 1e-6, "no zero may cancel a pole"
        assert (question.parts[2].value.option == "Yes") == (abs(np.roots(a)).max() < 1)


def test_random_cases_show_each_mistake():
    (part,) = variants("structures/write-it")[0].parts
    for seed in range(20):
        b, a, x = part.random_case(Draw("case", seed))
        for source in (part.text, *(text for _, text in part.mistaken)):
            exec(source, names := {})
            assert np.allclose(names["direct_2"](b, a, x), signal.lfilter(b, a, x)) == (source == part.text)


def test_a_misread_diagram_is_followed():
    question = variants("structures/read-a-diagram", 2)[0]
    h = signal.lfilter([7, 1, 2], [1, 0.5, -0.25], [1, 0, 0])
    assert followed(question, a="(7 + z^-1 + 2z^-2)/(1 + z^-1/2 - z^-2/4)", b=list(h)) == "b"


def test_a_wrong_reflection_coefficient_is_followed():
    question = next(one for one in variants("structures/lattice", 2) if one.parts[2].value.option == "Yes")
    b, a = coefficients(question)
    ladder = np.linalg.solve(np.transpose([[1, 0, 0], [3, 1, 0], a[::-1]]), b)
    assert followed(question, a=[3, a[2]], b=list(ladder), c=("No", question.parts[2].reason)) == "bc"
