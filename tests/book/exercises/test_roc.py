"""Each answer again, from the defining sum."""

import numpy as np
from pytest import approx

from tests.exercises.support import followed, mark_part, variants


def converges(x, radius):
    """Whether the terms of the defining sum have died away at both ends. `x` gives log |x[n]|."""
    return all(x(n) - n * np.log(radius) < -3 for n in (-40000, 40000))


def assert_radii(region, x):
    for radius in np.geomspace(0.1, 11, 24):
        assert (region.inner < radius < region.outer) == converges(x, radius), radius


def test_finite_length():
    for question in variants("roc/finite-length"):
        samples = question.parameters["samples"]
        transform, region = (part.value for part in question.parts)
        for z in (0.7 + 0.2j, -1.3):
            assert transform(z) == approx(sum(value * z**-n for n, value in samples.items()))
        assert (region.inner, region.outer) == (0, np.inf)
        assert region.includes_zero == (abs(transform(1e-6)) < 1e3)
        assert region.includes_infinity == (abs(transform(1e6)) < 1e3)


def test_early_start():
    for question in variants("roc/early-start"):
        a, lead = float(question.parameters["a"]), question.parameters["lead"]
        region, causal = (part.value for part in question.parts)
        assert_radii(region, lambda n, a=a, lead=lead: n * np.log(abs(a)) if n >= -lead else -np.inf)
        early = [n for n in range(-9, 0) if n + lead >= 0]
        assert region.includes_infinity == (causal.option == "Yes") == (not early)


def test_count_regions():
    for question in variants("roc/count-regions"):
        poles = np.roots(np.polymul(*(np.array(side, float) for side in question.parameters["denominators"])))
        assert np.sort_complex(question.parts[0].value) == approx(np.sort_complex(poles.round(9)))
        assert question.parts[1].value == len(set(np.abs(poles).round(6))) + 1


def test_two_poles():
    for question in variants("roc/two-poles"):
        poles, residues = (np.array(question.parameters[name], float) for name in ("poles", "residues"))
        region, x, summable = (part.value for part in question.parts)
        assert [region.inner, region.outer] == approx(sorted(abs(poles)))
        z = np.sqrt(abs(poles.prod())) * np.exp(2j * np.pi * np.arange(512) / 512)
        transform = sum(residue / (1 - pole / z) for residue, pole in zip(residues, poles, strict=True))
        assert list(x[-3:4]) == approx([np.mean(transform * z**n).real for n in range(-3, 4)], abs=1e-9)
        assert (summable.option == "Yes") == (abs(complex(x[60])) + abs(complex(x[-60])) < 1e-6)


def test_late_finish():
    for question in variants("roc/late-finish"):
        a, last = float(question.parameters["a"]), question.parameters["last"]
        size = question.parameters["size"]
        transform, poles, region = (part.value for part in question.parts)
        z = 0.4j * a
        assert transform(z) == approx(sum(size * a ** (n - 1) * z**-n for n in range(-60, last + 1)))
        order_at_origin = round(np.log10(abs(transform(1e-6) / transform(1e-5))))
        assert sorted(poles, key=abs) == approx([0] * order_at_origin + [a])
        assert_radii(region, lambda n, a=a, last=last: (n - 1) * np.log(abs(a)) if n <= last else -np.inf)
        assert not region.includes_zero


def test_sinc():
    (question,) = variants("roc/sinc")
    assert mark_part(question, 0, 7 * abs(np.sinc(7 / 2) / 2)).status == "right"


def test_finite_region_follows_the_powers():
    question = next(one for one in variants("roc/finite-length", 2) if min(one.parameters["samples"]) >= 0)
    assert followed(question, a="1 + 2z + 3z^2", b="|z| < inf") == "b"
    assert followed(question, a="z + 2/z", b="0 < |z| < inf") == "b"


def test_causality_follows_the_region():
    question = variants("roc/early-start", 1)[0]
    assert followed(question, a="|z| > 7", b=("Yes", question.parts[1].reason)) == "b"


def test_count_follows_the_poles():
    question = variants("roc/count-regions", 1)[0]
    assert followed(question, a="1/4, 1, -3/2", b="4") == "b"
    assert followed(question, a="1, 0.71 + 0.71j, 0.71 - 0.71j", b="2") == "b"


def test_two_poles_follow_the_region():
    question = next(one for one in variants("roc/two-poles", 2) if one.parts[2].answer == "Yes")
    (a, b), (first, second) = question.parameters["poles"], question.parameters["residues"]
    causal, no = f"({first}) ({a})^n u[n] + ({second}) ({b})^n u[n]", ("No", question.parts[2].reason)
    assert followed(question, a=f"|z| > {abs(b)}", b=causal, c=no) == "bc"
    assert followed(question, b=causal, c=no) == "c"
    assert followed(question, b=f"({b})^n u[n] - ({a})^n u[-n-1]", c=no) == "c"


def test_late_finish_follows_the_poles():
    question = variants("roc/late-finish", 2)[0]
    assert followed(question, a="z^-1/(1 - z/5)", b="0, 5", c="0 < |z| < 5") == "bc"
    assert followed(question, b="-5", c="|z| < 5") == "c"
