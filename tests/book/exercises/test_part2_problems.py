"""Each answer again, by running the recursions."""

from fractions import Fraction

import numpy as np
from pytest import approx
from scipy import signal

from dsplib.exercises import NumberPart
from tests.exercises.support import followed, variants


def answers(question):
    return [part.value for part in question.parts]


def response(b, a, count):
    return signal.lfilter(np.array(b, float), np.array(a, float), signal.unit_impulse(count))


def samples(x, count=12):
    return [complex(x[n]) for n in range(count)]


def floats(question, *names):
    return [np.array(question.parameters[name], float) for name in names]


def as_text(b, a):
    """Return the impulse response of a filter with distinct real poles, from SciPy's expansion."""
    residues, poles, fir = signal.residuez(b, a)
    terms = [f"({simplest(r)}) ({simplest(p)})^n u[n]" for r, p in zip(residues, poles, strict=True)]
    return " + ".join(terms + [f"({simplest(tap)}) delta[n - {k}]" for k, tap in enumerate(fir)])


def simplest(value):
    return Fraction(float(np.real(value))).limit_denominator(100_000)


def test_loan():
    for question in variants("part2-problems/loan"):
        percent, payment, debt = (question.parameters[name] for name in ("percent", "payment", "debt"))
        transform, balance, payments, interest = answers(question)
        owed = [debt]
        for _ in range(80):
            owed.append(owed[-1] * (1 + percent / 100) - payment)
        assert [complex(balance[n]) for n in range(20)] == approx(owed[1:21])
        assert transform(2.0) == approx(np.polyval(owed[:0:-1], 1 / 2))
        assert payments == next(count for count, left in enumerate(owed) if left <= 0)
        assert debt * (1 + percent / 100) - interest == approx(debt)


def test_echo():
    for question in variants("part2-problems/echo"):
        delay, feedback, gain = (question.parameters[name] for name in ("delay", "feedback", "gain"))
        poles, residue, section, h = answers(question)
        a = [1, *[0] * (delay - 1), -float(feedback)]
        r, p, _ = signal.residuez([gain], a)
        assert np.poly(poles) == approx(a, abs=1e-9) and r == approx([residue] * delay)
        assert section(2.0) == approx(sum((r / (1 - p / 2))[abs(p.imag) > 0.1]))
        assert list(h) == approx(response([gain], a, 5))


def test_both_ways():
    for question in variants("part2-problems/both-ways"):
        b, a = question.parameters["b"], [1, -float(question.parameters["p"])]
        overlapping, delayed, change = answers(question)
        (r,), _, fir = signal.residuez(b, a)
        assert list(overlapping) == approx([*fir, r]) and change == approx(0.01 * r)
        assert list(delayed) == approx(response(b, a, 3))


def test_expansion_proof():
    weights = answers(variants("part2-problems/expansion-proof")[0])[0]
    assert list(weights) == approx(np.linalg.solve(np.transpose([[1, 0, -1], [1, 1, 0], [1, -2, 1]]), [4, 0, 0]))


def test_from_the_picture():
    for question in variants("part2-problems/from-the-picture"):
        shown = question.parameters["samples"]
        p, transform, level, residue = answers(question)
        h = response([shown[0]], np.poly([p.real] * 2), 300)
        assert h[: len(shown)] == approx(shown) and sorted(shown)[-2] == max(shown)
        assert transform(2.0) == approx(np.polyval(h[::-1], 1 / 2)) and level == approx(h.sum())
        r, poles, _ = signal.residuez([shown[0]], np.poly([p.real, p.real - question.parameters["gap"]]))
        assert residue == approx(r[abs(poles - p).argmin()])


def test_coupled_form():
    for question in variants("part2-problems/coupled-form"):
        A = np.array(question.parameters["A"], float)
        transform, poles, factor, diagonal = answers(question)
        assert transform(2.0) == approx(question.parameters["C"] @ np.linalg.solve(2 * np.eye(2) - A, [1, 0]))
        assert np.poly(poles) == approx(np.poly(A))
        assert factor == approx(np.linalg.norm(A @ [3, 4]) / 5)
        A[0, 1] = question.parameters["corner"]
        vectors = np.linalg.eig(A)[1]
        assert (diagonal.option == "Yes") == (np.isrealobj(vectors) and abs(np.linalg.det(vectors)) > 1e-3)


def test_fibonacci():
    transform, eigenvalues, h, smaller, ratio = answers(variants("part2-problems/fibonacci")[0])
    numbers = response([1], [1, -1, -1], 40)
    assert [complex(h[n]) for n in range(-1, 10)] == approx([0, *numbers[:10]])
    assert transform(4.0) == approx(np.polyval(numbers[::-1], 1 / 4))
    assert np.poly(eigenvalues) == approx([1, -1, -1])
    assert smaller == approx(signal.residuez([1], [1, -1, -1])[0].min())
    assert ratio == approx(numbers[-1] / numbers[-2])


def alternating_output(coefficients, size, initial, count=12):
    b, a = coefficients[:2], [1, *-coefficients[2:]]
    return signal.lfilter(b, a, size * (-1.0) ** np.arange(count), zi=signal.lfiltic(b, a, initial))[0]


def test_from_step_response():
    for question in variants("part2-problems/from-step-response"):
        residues, poles, size, initial = floats(question, "step residues", "poles", "size", "initial")
        coefficients, y, quiet = answers(question)
        coefficients = np.real(coefficients)
        stepped = signal.lfilter(coefficients[:2], [1, *-coefficients[2:]], np.ones(12))
        assert stepped == approx([residues @ np.array([1, *poles]) ** n for n in range(12)])
        assert samples(y) == approx(alternating_output(coefficients, size, initial))
        magnitudes = abs(alternating_output(coefficients, size, np.real(quiet)))
        assert magnitudes == approx([magnitudes[0]] * 12)


def run_network(question, g, x):
    p, q, k, c = floats(question, *"pqkc")
    return signal.lfilter([1, c], [1, -p], signal.lfilter([k], [1, -p], x) + signal.lfilter([g], [1, -q], x))


def test_adjustable_gain():
    for question in variants("part2-problems/adjustable-gain"):
        g, h, level = answers(question)
        assert run_network(question, g, np.ones(200))[-1] == approx(0, abs=1e-9)
        assert samples(h) == approx(run_network(question, g, signal.unit_impulse(12)))
        assert level == approx(run_network(question, g, np.arange(1, 200))[-1])


def test_input_column():
    for question in variants("part2-problems/input-column"):
        A, C, D, state, size = floats(question, "A", "C", "D", "state", "size")
        k, h, y = answers(question)
        system = A, np.c_[[1, k.real]], [C], D, 1
        assert samples(h) == approx(signal.dlsim(system, signal.unit_impulse(12))[1].ravel(), abs=1e-7)
        assert h.ztransform().is_stable
        assert abs(signal.dlsim((A, np.c_[[1, k.real + 0.1]], [C], D, 1), np.ones(40))[1][-1]) > 1000
        assert samples(y) == approx(signal.dlsim(system, np.full(12, size), x0=state)[1].ravel(), abs=1e-7)


def free_outputs(b, a, state):
    return signal.dlsim((*signal.tf2ss(b, a), 1), np.zeros(2), x0=state)[1].ravel()


def test_from_clues():
    n = np.arange(200)
    for question in variants("part2-problems/from-clues"):
        blocked, level, outputs = floats(question, "blocked", "level", "outputs")
        radius, turns = question.parameters["pole"]
        transform, h, state = answers(question)
        b, a = np.array(transform.b, float), np.array(transform.a, float)
        free = NumberPart("The radius", radius).value ** n * np.sin(np.pi * float(turns) * n)
        assert np.convolve(a, free)[2:20] == approx(np.zeros(18), abs=1e-9)
        assert signal.lfilter(b, a, np.cos(np.pi * blocked * n))[-2:] == approx([0, 0], abs=1e-9)
        assert signal.lfilter(b, a, np.ones(200))[-1] == approx(level)
        assert samples(h) == approx(response(b, a, 12))
        assert free_outputs(b, a, np.real(state)) == approx(outputs)


def test_loan_follows_through():
    question = variants("part2-problems/loan", 2)[0]
    # The balance is 99, 98, 96, ..., and first negative at n = 7.
    assert followed(question, a="100/(1 - z^-1) - 1/(1 - 2z^-1)", b="(100 - 2^n) u[n]", c=8) == "bc"


def test_echo_follows_through():
    question = variants("part2-problems/echo", 2)[0]
    assert followed(question, a="1, -1, j, -j", b=11, c="22/(1 + z^-2)", d="44, 0, 0, 0, 44") == "cd"
    question = variants("part2-problems/echo", 1)[0]
    feedback = question.parameters["feedback"]
    section = f"22/(1 + sqrt({feedback}) z^-2)"
    assert followed(question, b=11, c=section, d=[44, 0, 0, 0, 44 * feedback]) == "cd"


def test_both_ways_follows_through():
    question = variants("part2-problems/both-ways", 2)[0]
    h = 700 * response([1], [1, -question.parameters["p"]], 3) + [3, 5, 0]
    assert followed(question, a="3, 5, 700", b=h.tolist(), c=7) == "bc"


def test_expansion_proof_follows_through():
    (question,) = variants("part2-problems/expansion-proof")
    dimension, conclusion = question.parts[1], question.parts[3]
    too_large, unique = (dimension.options[2], dimension.reason), (conclusion.options[1], conclusion.reason)
    assert followed(question, b=too_large, d=unique) == "d"


def test_from_the_picture_follows_through():
    question = variants("part2-problems/from-the-picture", 2)[0]
    gain, gap = int(question.parameters["samples"][0]), question.parameters["gap"]
    assert followed(question, a="1/2", b=f"{gain}/(1 - z^-1/2)^2", c=4 * gain, d=gain / gap / 2) == "bcd"
    assert followed(question, b="20/(1 - z^-1/2)^2", c=80, d=10 / gap) == "cd"


def test_coupled_form_follows_through():
    question = variants("part2-problems/coupled-form", 1)[0]
    assert followed(question, a="1/(z^2 - 6z + 25)", b="3 ± 4j", c=5) == "bc"
    assert followed(question, b="2, 3", d=("Yes", question.parts[3].reason)) == "d"


def test_fibonacci_follows_through():
    (question,) = variants("part2-problems/fibonacci")
    h = as_text([1], [1, -2.5, 1])
    assert followed(question, a="1/(1 - (5/2) z^-1 + z^-2)", b="2, 1/2", c=h, d="1/3", e=2) == "bcde"


def test_from_step_response_follows_through():
    question = variants("part2-problems/from-step-response")[0]
    size, initial = floats(question, "size", "initial")
    wrong, a = np.array([1, 2, 5, -6]), np.array([1, -5, 6])
    # Three modes are fixed by the first three samples.
    denominator = np.convolve(a, [1, 1])
    y = as_text(np.convolve(denominator, alternating_output(wrong, size, initial, 3))[:3], denominator)

    def sums(initial):
        return np.convolve(alternating_output(wrong, size, initial, 3), [1, 1], "valid")

    quiet = np.linalg.solve(np.column_stack([sums(unit) - sums([0, 0]) for unit in np.eye(2)]), -sums([0, 0]))
    assert followed(question, a=wrong.tolist(), b=y, c=quiet.tolist()) == "bc"


def test_adjustable_gain_follows_through():
    question = variants("part2-problems/adjustable-gain")[0]
    p, q = question.parameters["p"], question.parameters["q"]
    n = np.arange(12)
    terms = np.column_stack([float(p) ** n, n * float(p) ** n, float(q) ** n])
    weights = map(simplest, np.linalg.lstsq(terms, run_network(question, 99, signal.unit_impulse(12)))[0])
    h = "(({}) + ({}) n) ({p})^n u[n] + ({}) ({q})^n u[n]".format(*weights, p=p, q=q)
    assert followed(question, a=99, b=h) == "b"
    # This is (1 - z^-1)/((1 - z^-1/2)(1 - z^-1/3)).
    assert followed(question, b="(4 (1/3)^n - 3 (1/2)^n) u[n]", c=3) == "c"


def test_input_column_follows_through():
    question = variants("part2-problems/input-column")[0]
    A, C, D, state, size = floats(question, "A", "C", "D", "state", "size")
    system = A, np.c_[[1, 7]], [C], D
    (b,), a = signal.ss2tf(*system)
    denominator = np.convolve(a, [1, -1])
    first = signal.dlsim((*system, 1), np.full(3, size), x0=state)[1].ravel()
    y = as_text(np.convolve(denominator, first)[:3], denominator)
    assert followed(question, a=7, b=as_text(b, a), c=y) == "bc"


def test_from_clues_follows_through():
    question = variants("part2-problems/from-clues")[0]
    b, a = [1, 0, 1], [1, -3, 2]
    state = np.linalg.solve(
        np.column_stack([free_outputs(b, a, unit) for unit in np.eye(2)]), *floats(question, "outputs")
    )
    assert followed(question, a="(1 + z^-2)/(1 - 3z^-1 + 2z^-2)", b=as_text(b, a), c=state.tolist()) == "bc"
