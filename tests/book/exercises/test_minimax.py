"""Each answer again, from SciPy's exchange and from linear algebra."""

import numpy as np
from pytest import approx
from scipy import signal

from tests.exercises.support import followed, meets, variants


def design(taps, pass_edge, stop_edge, weight):
    return signal.remez(taps, [0, pass_edge, stop_edge, 1], [1, 0], weight=[1, weight], fs=2, grid_density=64)


def error(h, pass_edge, stop_edge):
    w = np.pi * np.r_[np.linspace(0, pass_edge, 2000), np.linspace(stop_edge, 1, 2000)]
    return (w < np.pi * stop_edge) - np.cos(np.outer(w, np.arange(len(h)) - (len(h) - 1) / 2)) @ h


def alternations(errors):
    signs = np.sign(errors[np.abs(errors) > 0.99 * np.abs(errors).max()])
    return 1 + np.count_nonzero(np.diff(signs))


def test_how_many():
    for question in variants("minimax/how-many"):
        taps = question.parameters["taps"]
        h = design(taps, 0.33, 0.45, 1)
        assert alternations(error(h, 0.33, 0.45)) - question.parts[0].value in (0, 1)
        assert question.parts[0].value == (taps + 3) / 2
        sure = []
        for length in question.parameters["lengths"]:
            padded = (np.pad(h, (before, length - taps - before)) for before in range(length - taps + 1))
            if any(np.allclose(g, g[::-1], atol=1e-12) for g in padded):
                sure.append(length)
                best = np.abs(error(design(length, 0.33, 0.45, 1), 0.33, 0.45)).max()
                assert best <= 1.001 * np.abs(error(h, 0.33, 0.45)).max()
        assert question.parts[1].value.option == (
            f"{sure[0]} only" if len(sure) == 1 else "Both" if sure else "Neither"
        )


def test_read_the_error():
    for question in variants("minimax/read-the-error"):
        taps, edge, weight = (question.parameters[name] for name in ("taps", "pass_edge", "weight"))
        shown, best = (error(design(taps, edge, edge + 0.2, w), edge, edge + 0.2) for w in (weight, 1))
        assert question.parts[0].value == alternations(shown)
        assert (question.parts[1].value.option == "Yes") == (np.abs(shown).max() < 1.001 * np.abs(best).max())
        # No lobe may come so near the dashed line that the eye cannot tell.
        lobes = np.abs(np.r_[0, shown[:2000], 0, shown[2000:], 0]) / np.abs(shown).max()
        assert not any(0.9 < height < 0.99 for height in lobes[signal.find_peaks(lobes)[0]])


def test_optimality_follows_from_the_count():
    for question in variants("minimax/read-the-error"):
        choice, enough = question.parts[1], (question.parameters["taps"] + 3) // 2
        counted, option = (enough - 1, "No") if choice.answer == "Yes" else (enough, "Yes")
        assert followed(question, a=counted, b=(option, choice.reason)) == "b"


def test_the_taps_and_the_verdict_follow_from_the_level():
    seen = set()
    for question in variants("minimax/exchange-by-hand"):
        x_stop, weight = (float(question.parameters[name]) for name in ("x_stop", "weight"))
        choice, delta = question.parts[2], question.parts[0].value.real * 0.41
        a, b = np.linalg.solve([[1, x_stop], [1, -1]], [delta / weight, -delta / weight])
        option = "Yes" if abs(1 - a - b) <= delta else "No"
        letters = followed(question, a=delta, b=[b / 2, a, b / 2], c=(option, choice.reason))
        assert letters == ("b" if option == choice.answer else "bc")
        seen.add(letters)
    assert "bc" in seen


def test_exchange_by_hand():
    options = set()
    for question in variants("minimax/exchange-by-hand"):
        x_pass, x_stop, weight = (float(question.parameters[name]) for name in ("x_pass", "x_stop", "weight"))
        a, b, delta = np.linalg.solve([[1, x_pass, 1], [1, x_stop, -1 / weight], [1, -1, 1 / weight]], [1, 0, 0])
        assert question.parts[0].value == approx(delta)
        assert question.parts[1].value == approx([b / 2, a, b / 2])
        errors = error(np.array([b / 2, a, b / 2]), *np.arccos([x_pass, x_stop]) / np.pi) * np.repeat([1, weight], 2000)
        assert (question.parts[2].value.option == "Yes") == (np.abs(errors).max() < delta + 1e-9)
        options.add(question.parts[2].value.option)
    assert options == {"Yes", "No"}


def test_shortest():
    for question in variants("minimax/shortest"):
        lowpass = question.parameters["lowpass"]
        pass_edge, stop_edge, pass_tolerance, stop_tolerance = lowpass
        weight, estimate, answer = (part.value for part in question.parts)
        assert weight == approx(pass_tolerance / stop_tolerance)
        in_hertz = (-20 * np.log10(np.sqrt(pass_tolerance * stop_tolerance)) - 13) / (
            14.6 * (stop_edge - pass_edge) / 2
        )
        assert estimate == approx(in_hertz + 1, rel=1e-3)
        least = next(taps for taps in range(5, 60) if meets(lowpass, design(taps, pass_edge, stop_edge, weight.real)))
        assert answer.settings["taps"] == (least,)


def test_no_length_is_on_the_borderline():
    for question in variants("minimax/shortest", 2):
        pass_edge, stop_edge, pass_tolerance, _ = question.parameters["lowpass"]
        (taps,), (weight,) = question.parts[2].value.settings.values()
        for length in range(int(taps) - 2, int(taps) + 1):
            ripple = np.abs(error(design(length, pass_edge, stop_edge, weight), pass_edge, stop_edge)[:2000]).max()
            assert ripple != approx(pass_tolerance, rel=0.005)


def test_the_length_follows_from_the_weight():
    for question in variants("minimax/shortest", 2)[:3]:
        lowpass = question.parameters["lowpass"]
        weight = lowpass.stop_tolerance / lowpass.pass_tolerance
        least = next(taps for taps in range(5, 60) if meets(lowpass, design(taps, *lowpass[:2], weight)))
        assert followed(question, a=weight, c=f"minimax; taps = {least}; weight = {weight}") == "c"
        assert followed(question, a=weight, c=f"minimax; taps = {least + 2}; weight = {weight}") == ""
    for nonsense in ("-3", "2j", "1e-12", "1e12"):
        assert followed(question, a=nonsense, c=f"minimax; taps = {least}; weight = {weight}") == ""
