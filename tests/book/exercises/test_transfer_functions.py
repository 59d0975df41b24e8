"""Each answer again, by running the filters."""

import numpy as np
from pytest import approx
from scipy import signal

from tests.exercises.support import followed, variants


def samples(x, count=12):
    return [complex(x[n]) for n in range(count)]


def test_multiply():
    for question in variants("transfer-functions/multiply"):
        x, h = question.parameters["x"], question.parameters["h"]
        transform, y = (part.value for part in question.parts)
        assert transform(2.0) == approx(h[0] + h[1] / 2)
        assert list(y) == approx(np.convolve(h, x))


def test_swap():
    accumulated, differenced, _ = (part.value for part in variants("transfer-functions/swap")[0].parts)
    assert samples(accumulated) == approx(np.cumsum(np.ones(12)))
    assert samples(differenced) == approx(np.diff(np.ones(12), prepend=0))


def test_connect():
    for question in variants("transfer-functions/connect"):
        p, q, gain = (float(question.parameters[name]) for name in ("p", "q", "gain"))
        series, (zero,), (pole,) = (part.value for part in question.parts)
        assert series(3.0) == approx(gain * (3 - q) / (3 - p))
        assert (zero - q) / (zero - p) + gain == approx(0)
        assert pole == approx(p)


def test_not_at_rest():
    for question in variants("transfer-functions/not-at-rest"):
        p, size, initial = (float(question.parameters[name]) for name in ("p", "size", "initial"))
        transform, y, level = (part.value for part in question.parts)
        run = signal.lfilter([1], [1, -p], np.full(60, size), zi=signal.lfiltic([1], [1, -p], [initial]))[0]
        assert samples(y) == approx(run[:12])
        assert transform(2.0) == approx(np.polyval(run[::-1], 1 / 2))
        assert size + p * level == approx(level)


def test_multiply_follows_through():
    for question in variants("transfer-functions/multiply")[::6]:
        y = np.convolve([5, -7], question.parameters["x"]).tolist()
        assert followed(question, a="5 - 7z^-1", b=y) == "b"


def test_not_at_rest_follows_through():
    question = variants("transfer-functions/not-at-rest", 2)[0]
    y = "(14 - 7 (1/2)^n) u[n]"
    assert followed(question, a="7/((1 - z^-1)(1 - z^-1/2))", b=y, c=14) == "bc"
    assert followed(question, b=y, c=14) == "c"
    assert followed(question, b=y, c=7) == ""
