"""Each answer again, from the samples and with none of the rules."""

import numpy as np
from pytest import approx
from scipy.signal import lfilter

from tests.book.samples import inverse, transform
from tests.exercises.support import followed, variants


def test_move_the_poles():
    for question in variants("properties/move-the-poles"):
        (p, q), z0 = map(float, question.parameters["poles"]), float(question.parameters["z0"])
        poles, modulated, turned = (part.value for part in question.parts)
        n = np.array([10, 11, -11, -10])
        x = np.where(n >= 0, p, q) ** n
        # Far from n = 0, each sample is a pole times the one before.
        rates = (z0**n * x)[1::2] / (z0**n * x)[::2]
        assert np.sort_complex(poles) == approx(np.sort(rates))
        assert [modulated.inner, modulated.outer] == approx(abs(rates))
        assert [turned.inner, turned.outer] == approx(abs(x[::-1][1::2] / x[::-1][::2]))


def test_cancellation():
    for question in variants("properties/cancellation"):
        a, d, delay = float(question.parameters["a"]), float(question.parameters["d"]), question.parameters["delay"]
        region, y = (part.value for part in question.parts)
        n = np.arange(-2, 9)
        output = question.parameters["gain"] * lfilter([0] * delay + [1, -a], [1, -d], a**n * (n >= 0))
        assert list(y[-2:9]) == approx(output, abs=1e-9)
        assert (region.inner, region.outer) == (approx(abs(output[-5] / output[-6])), np.inf)


def test_chain():
    for question in variants("properties/chain"):
        a, lead = float(question.parameters["a"]), question.parameters["lead"]
        V, X, region = (part.value for part in question.parts)
        z, size = (0.3 + 0.4j) * a, question.parameters["size"]
        assert V(z) == approx(size * transform(lambda n, a=a, lead=lead: a**n * (n <= -lead), z))
        assert X(z) == approx(size * transform(lambda n, a=a, lead=lead: n * a**n * (n <= -lead), z))
        assert (region.inner, region.outer, region.includes_zero) == (0, approx(abs(a)), True)


def test_logarithm():
    (question,) = variants("properties/logarithm")
    weighted, samples, first = (part.value for part in question.parts)
    x = inverse(lambda z: np.log(2 - 1 / z), range(40), 1)
    assert [first, *samples] == approx(x[:4])
    assert weighted(2j) == approx(sum(n * x[n] * (2j) ** -n for n in range(40)))


def test_region_follows_the_moved_poles():
    question = variants("properties/move-the-poles", 2)[0]
    assert followed(question, a="-7/4, 1/8", b="1/8 < |z| < 7/4") == "b"


def test_cancellation_follows_the_region():
    for question in variants("properties/cancellation", 2)[:4]:
        d, delay, gain = (question.parameters[name] for name in ("d", "delay", "gain"))
        assert followed(question, a=f"|z| < {abs(d)}", b=f"-{gain} ({d})^(n - {delay}) u[{delay} - n - 1]") == "b"


def test_chain_follows_the_first_transform():
    question = variants("properties/chain", 2)[0]
    assert followed(question, a="z/(1 - 5z)", b="-z/(1 - 5z)^2", c="|z| < 1/5") == "bc"
    assert followed(question, b="1/(z (1 - 5z)^2)", c="0 < |z| < 1/5") == "c"


def test_logarithm_follows_the_derivative():
    (question,) = variants("properties/logarithm")
    assert followed(question, a="z^-1/(2 - z^-1)", b="1/2, 1/8, 1/24") == "b"
