"""Each answer again, from sums of samples or from SciPy."""

import re

import numpy as np
from pytest import approx
from scipy import signal

from dsplib.exercises import get_exercise
from tests.book.pages import Page
from tests.exercises.support import followed, variants

Z = 1.1 + 0.7j


def answers(name):
    (question,) = variants(f"part1-problems/{name}")
    return [part.value for part in question.parts]


def transform_of(samples):
    return np.polyval(samples[::-1], 1 / Z)


def samples_of(x, indices=range(8)):
    return [complex(x[n]) for n in indices]


def test_modulated_numbers():
    n = np.arange(-4, 5)
    for question in variants("part1-problems/modulated-numbers"):
        (inner, outer), alpha = map(float, question.parameters["radii"]), float(question.parameters["alpha"])
        g, region, limits = (part.value for part in question.parts)
        h = np.where(n >= 0, inner**n, outer**n)
        late = alpha**n * np.convolve(alpha**-n * (n == 1), h, "same")
        assert samples_of(g, range(-4, 4)) == approx(late[1:])
        assert [float(region.inner), float(region.outer)] == approx([abs(late[7] / late[6]), abs(late[2] / late[1])])
        assert [limits[0] * h[1] / h[0], limits[1] * h[8] / h[7]] == approx([1, 1])


def test_from_the_dft():
    dft, inner, limit, _, _ = answers("from-the-dft")
    x, points = [1, 2, 0, -1], 1j ** np.arange(4)
    assert dft == approx(np.fft.fft(x))
    assert [complex(inner(Z)), limit] == approx([transform_of(points), np.sum(points / 1j ** np.arange(4))])
    assert (1 - Z**-4) / 4 * np.sum(dft / (1 - points / Z)) == approx(transform_of(x))


def test_least_delay():
    all_pass, minimum, _, extremes = answers("least-delay")
    assert complex(all_pass(Z) * minimum(Z)) == approx((1 - 2j / Z) / (1 - 0.5 / Z))
    assert abs(complex(all_pass(Z / abs(Z)))) == approx(1) and complex(minimum(0.5j)) == approx(0)
    w, whole = signal.group_delay(([1, -2j], [1, -0.5]), 64, whole=True)
    extra = whole - signal.group_delay(([-2j, -1], [1, -0.5]), w)[1]
    assert extra == approx(3 / (5 - 4 * np.cos(w - np.pi / 2)))
    assert extremes == approx([extra.min(), extra.max()])


def test_earliest_energy():
    _, h_min, h, _, gaps = answers("earliest-energy")
    assert h_min == approx(np.convolve([2, 1], [1, -0.5])) and h == approx(np.convolve([2, 1], [-0.5, 1]))
    assert gaps == approx(np.cumsum(np.abs(h_min) ** 2 - np.abs(h) ** 2))
    q, alpha = np.array([1, 2j, -1 + 1j, 0]), 0.3 + 0.4j
    early, late = (abs(np.convolve(q, factor)[:4]) ** 2 for factor in ([1, -alpha], [-alpha.conjugate(), 1]))
    assert np.cumsum(early - late) == approx((1 - abs(alpha) ** 2) * abs(q) ** 2)


def test_the_double_pole():
    n = np.arange(300)
    _, ramp, whole, _ = answers("times-n")
    assert [complex(ramp(Z)), complex(whole(Z))] == approx([transform_of(k * 0.8**n) for k in (n, n + 1)])
    low, sketch, high, _ = answers("double-pole")
    for gains, alpha in ((low, 0.8), (high, -0.8)):
        assert gains == approx(abs(signal.freqz((n + 1) * alpha**n, 1, [0, np.pi])[1]))
    (question,) = variants("part1-problems/double-pole")
    (drawn,) = [panel.marks[0].y for panel in question.figure if panel.title == sketch.option]
    assert [drawn[0], drawn[-1]] == approx([1, 0.308642 / 25], abs=1e-4)


def test_the_unstable_system():
    b, a, impulse = [0, 1, 3], [1, -3.25, 0.75], np.eye(8)[0]
    transform, zeros, poles, region, h, _ = answers("unstable")
    assert complex(transform(Z)) == approx(transform_of(b) / transform_of(a))
    assert zeros == approx(np.roots(b)) and poles == approx(np.roots(a)) and region.inner == 3
    assert samples_of(h) == approx(signal.lfilter(b, a, impulse))
    hidden, _, step = answers("hidden-pole")
    assert samples_of(hidden) == approx(signal.lfilter(b, a, impulse - 3 * np.roll(impulse, 1)))
    assert samples_of(step) == approx(signal.lfilter(b, a, np.ones(8)))
    assert signal.lfilter(b, a, [1, -2.999, *[0] * 8])[-1] > 4
    Page("part1-z-transform/problems").says(f"An error of {3 - 2.999:.3f}")


def test_interleave():
    for question in variants("part1-problems/interleave"):
        formula, even, whole = (part.value for part in question.parts)
        odd = question.parameters["offset"]
        assert f"w[2n{odd:+}] = y[n]" in question.prompt
        assert formula.option == {1: "$X(z^2) + z^{-1} Y(z^2)$", -1: r"$X(z^2) + z\,Y(z^2)$"}[odd]

        def converges(name, offset, radius, question=question):
            inner, outer = question.parameters[name]
            ends = ((inner, 200_000), (outer, -200_000))
            return all(n * np.log(base) - (2 * n + offset) * np.log(radius) < -3 for base, n in ends)

        for radius in np.geomspace(0.21, 9.5, 29):
            assert (even.inner < radius < even.outer) == converges("x", 0, radius)
            assert (whole.inner < radius < whole.outer) == (converges("x", 0, radius) and converges("y", odd, radius))


def test_five_clues():
    n = np.arange(200)
    for question in variants("part1-problems/five-clues"):
        first, radius, cosine, null, passed = map(float, question.parameters.values())
        transform, h, amplitude = (part.value for part in question.parts)
        b, a = np.array(transform.b, float), np.array(transform.a, float)
        assert len(b) == len(a) == 3 and b[0] == first
        assert abs(np.roots(a)) == approx(radius) and np.cos(np.angle(np.roots(a))) == approx(cosine)
        assert signal.lfilter(b, a, null**n)[-1] == approx(0)
        assert signal.lfilter(b, a, (-null) ** n)[-2] == approx(passed)
        assert samples_of(h, range(-2, 8)) == approx(signal.lfilter(b, a, np.eye(10)[2]))
        assert amplitude == approx(np.hypot(*signal.lfilter(b, a, np.cos(np.pi * n / 2))[-2:]))


def test_lost_input():
    n = np.arange(-70, 100)
    for question in variants("part1-problems/lost-input"):
        b, a, size, base = (np.array(value, float) for value in question.parameters.values())
        x, total, causal = (part.value for part in question.parts)
        y = np.where(n >= 0, size * base ** abs(n), 0)
        bounded = np.fft.ifft(np.fft.fft(y, 512) * np.fft.fft(a, 512) / np.fft.fft(b, 512))
        assert samples_of(x, range(-5, 6)) == approx(bounded[65:76], abs=1e-9)
        assert total == approx(bounded.sum())
        assert samples_of(causal, range(-2, 6)) == approx(signal.lfilter(a, b, y[68:76]))


def test_measured_gain():
    w = np.linspace(0, np.pi, 9)
    for question in variants("part1-problems/measured-gain"):
        transform, delay, e = (part.value for part in question.parts)
        b, a = np.array(transform.b, float), np.array(transform.a, float)
        stated = re.findall(r"(\d+) ([+-]) (\d+) \\cos", question.prompt)
        one, two, below = (int(level) + int(sign + swing) * np.cos(w) for level, sign, swing in stated)
        assert abs(signal.freqz(b, a, w)[1]) ** 2 == approx(one * two / below)
        assert (len(b), len(a)) == (3, 2) and abs(a[1]) < 1 and b[0] == approx(float(question.parameters["first"]))
        assert sum(np.isclose(abs(b[0]), other) for other in first_samples(b)) == 1
        assert delay == approx(signal.group_delay((b, a), [0])[1][0])
        cepstrum = np.fft.ifft(np.log(abs(np.fft.fft(a, 512) / np.fft.fft(b, 512))))
        folded = cepstrum * np.r_[1, np.full(255, 2), np.zeros(256)]
        assert samples_of(e, range(-2, 8)) == approx(
            np.fft.ifft(np.exp(np.fft.fft(folded)))[np.arange(-2, 8)], abs=1e-9
        )


def first_samples(b):
    """The size of h[0] for each choice of zeros that keeps the gain."""
    one, two = abs(np.roots(b))
    return abs(b[0]) * np.array([1, one, two, one * two])


def test_forward_backward():
    n = np.arange(-150, 151)
    for question in variants("part1-problems/forward-backward"):
        gain, first, second = map(float, question.parameters.values())
        g, response, moment = (part.value for part in question.parts)
        forward = signal.lfilter([gain], [1, -first], [n == 0, n >= 0])
        impulse, step = signal.lfilter([1], [1, -second], forward[:, ::-1])[:, ::-1]
        assert samples_of(g, range(-5, 6)) == approx(impulse[145:156])
        assert samples_of(response, range(-5, 6)) == approx(step[145:156])
        assert moment == approx(np.sum(n * impulse))


def first_variant(name, edition=1):
    return get_exercise(f"part1-problems/{name}").question(1, edition=edition)


def choose(question, letter, option, reason=None):
    """An option and a reason by their places in the source, where the right reason is first."""
    part = question.parts["abcdef".index(letter)]
    return part.options[option], part.reason if reason is None else part.wrong_reasons[reason - 1]


def test_the_multipliers_in_the_wrong_order_are_followed():
    question = first_variant("modulated")
    wrong = {"a": choose(question, "a", 0), "d": choose(question, "d", 2), "e": choose(question, "e", 1, reason=1)}
    assert followed(question, **wrong) == "de"
    question = first_variant("modulated-numbers")  # The radii are 1/2 and 3, and α is 2.
    assert followed(question, a="(1/4)^n u[n] + (3/2)^n u[-n-1]", b="1/4 < |z| < 3/2", c="1/2, 3") == "bc"
    assert followed(question, a="u[n] + 5^n u[-n-1]", b="1 < |z| < 5", c="2/5, 2") == "bc"


def test_wrong_steps_of_the_proofs_are_followed():
    assert followed(first_variant("from-the-dft"), b="(1 - z^-8)/(1 - j z^-1)", c="8") == "c"
    assert followed(first_variant("from-the-dft"), b="(1 - z^-3)/(1 - j z^-1)", c="3") == ""

    question = first_variant("least-delay")
    all_pass, rest = "(z^-1 - 1/3)/(1 - z^-1/3)", "(1 - 2j z^-1)(1 - z^-1/3)/((1 - z^-1/2)(z^-1 - 1/3))"
    assert followed(question, a=all_pass, b=rest, d="1/2, 2") == "bd"
    assert followed(question, c=choose(question, "c", 2), d="5/9, 5") == "d"

    question = first_variant("earliest-energy")
    assert followed(question, c="1, 5/2, 1", e="3, -13/4, -4") == "e"
    assert followed(question, d=choose(question, "d", 2), e="5, 5/4, 0") == "e"

    question = first_variant("times-n")
    wrong = {"b": "-0.8 z^-1/(1 - 0.8 z^-1)^2", "c": "(1 - 1.6 z^-1)/(1 - 0.8 z^-1)^2"}
    assert followed(question, a=choose(question, "a", 1), **wrong) == "bc"

    question = first_variant("double-pole")
    assert (
        followed(question, a="25/81, 25", b=choose(question, "b", 0), c="25, 25/81", d=choose(question, "d", 2))
        == "bcd"
    )


def test_a_wrong_unstable_system_is_followed():
    question = first_variant("unstable")
    wrong = {"a": "(z^-1 - z^-2)/(1 - 0.75z^-1 + 0.125z^-2)", "b": "1", "c": "1/2, 1/4", "d": "|z| > 1/2"}
    h = "(-2 (1/2)^(n-1) + 3 (1/4)^(n-1)) u[n-1]"
    assert followed(question, **wrong, e=h, f=choose(question, "f", 0)) == "bcdef"
    assert followed(question, d="1/4 < |z| < 3", f=choose(question, "f", 0)) == "f"


def test_wrong_interleaved_radii_are_followed():
    question = first_variant("interleave")  # X has 0.64 < |z| < 9, and Y has 0.25 < |z| < 4.
    assert followed(question, a=choose(question, "a", 0), b="0.64 < |z| < 9", c="0.64 < |z| < 4") == "bc"
    assert followed(question, b="0.64 < |z| < 9", c="0.64 < |z| < 4") == "c"
    assert followed(question, b="0.9 < |z| < 3", c="0.9 < |z| < 2") == "c"


def test_wrong_examination_answers_are_followed():
    wrong = {"a": "(1 + z^-1)/(1 + z^-2/4)", "b": "(1/2)^n (cos(pi n/2) + 2 sin(pi n/2)) u[n]", "c": "1.886"}
    assert followed(first_variant("five-clues"), **wrong) == "bc"
    wrong = {"a": "(2^-n + 3^-n) u[n] - 3*2^n u[-n-1]", "b": "1/2", "c": "(2^-n + 3^-n + 3*2^n) u[n]"}
    assert followed(first_variant("lost-input"), **wrong) == "bc"
    assert followed(first_variant("lost-input"), a="2^n u[n]", c="2^n u[n]") == ""
    wrong = {"a": "(1 - 2z^-1)(3 + z^-1)/(2 + z^-1)", "b": "23/12", "c": "((2/5)(1/2)^n - (1/15)(-1/3)^n) u[n]"}
    assert followed(first_variant("measured-gain"), **wrong) == "bc"
    wrong = {"a": "(1/2)^n u[n] + 3^n u[-n-1]", "b": "(5/2 - (1/2)^n) u[n] + (3/2) 3^n u[-n-1]", "c": "5/4"}
    assert followed(first_variant("forward-backward"), **wrong) == "bc"
