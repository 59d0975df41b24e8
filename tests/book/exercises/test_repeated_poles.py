"""Each answer again, by running the filters."""

import numpy as np
from pytest import approx
from scipy import signal

from tests.exercises.support import followed, variants


def response(gain, poles, count=12):
    return signal.lfilter([float(gain)], np.poly(np.array(poles, float)), signal.unit_impulse(count))


def samples(x):
    return [complex(x[n]) for n in range(12)]


def test_twins():
    for question in variants("repeated-poles/twins"):
        first, second = (response(gain, [question.parameters["p"]]) for gain in question.parameters["gains"])
        parallel, series = (samples(part.value) for part in question.parts)
        assert parallel == approx(first + second)
        assert series == approx(np.convolve(first, second)[:12])


def test_peak():
    for question in variants("repeated-poles/peak"):
        h = response(1, [question.parameters["p"]] * question.parameters["m"], 100)
        assert [part.value for part in question.parts[:2]] == approx([h.argmax(), h.max()])
        assert np.sort(h)[-2] < h.max() * (1 - 1e-6)
        moved = abs(response(1, [question.parameters["judged"]] * question.parameters["m"], 3000))
        assert (question.parts[2].value.option == "Yes") == (moved[-1] < 1e-3)


def test_split():
    distance, stable = (part.value for part in variants("repeated-poles/split")[0].parts)
    poles = np.roots(np.polysub(np.poly([0.99] * 4), [1.6e-7]))
    assert abs(poles - 0.99) == approx([distance] * 4)
    assert abs(poles).max() == approx(1.01) and stable.option == "No"


def test_double_and_simple():
    for question in variants("repeated-poles/double-and-simple"):
        gain, p, q = (question.parameters[name] for name in ("gain", "p", "q"))
        h = response(gain, [p, p, q])
        terms = np.column_stack([response(1, poles) for poles in ([p], [p, p], [q])])
        assert list(question.parts[0].value) == approx(np.linalg.lstsq(terms, h)[0])
        assert samples(question.parts[1].value) == approx(h)


def test_peak_follows_through():
    for question in variants("repeated-poles/peak")[::6]:
        h = response(1, [question.parameters["p"]] * question.parameters["m"], 100)
        late = int(h.argmax()) + 20
        assert followed(question, a=late, b=float(h[late])) == "b"


def test_split_follows_through():
    (question,) = variants("repeated-poles/split")
    assert followed(question, a="0.0004", b=("Yes", question.parts[1].reason)) == "b"
    assert followed(question, a="0.2", b=("Yes", question.parts[1].reason)) == ""


def test_double_and_simple_follows_through():
    question = variants("repeated-poles/double-and-simple", 2)[0]
    p, q = question.parameters["p"], question.parameters["q"]
    assert followed(question, a="5, 7, -11", b=f"((7n + 12) ({p})^n - 11 ({q})^n) u[n]") == "b"
