"""A later part that is right for the student's own earlier wrong answer."""

import pytest

from dsplib import DSPError
from dsplib.exercises import ListPart, NumberPart, Question, RootsPart, SignalPart, TransformPart, get_exercise
from tests.exercises.support import followed


def question(*parts):
    return Question("Q", parts, hints=[], solution="S")


CHAIN = question(
    NumberPart("Find x.", 3),
    NumberPart("Find 2x.", 6, points=2, follows={"a": lambda x: 2 * x}),
    ListPart("Add 1, and add x.", [7, 9], follows={"ab": lambda x, y: [y + 1, y + x]}),
)
INVERSE = question(
    TransformPart("Find X.", "1/(1 - z^-1/3)"),
    RootsPart("List its poles.", ["1/3"], follows={"a": lambda X: X.poles}),
    SignalPart("Invert it.", "(1/3)^n u[n]", follows={"a": lambda X: X.inverse()}),
)


def test_one_carried_sign_costs_only_its_own_part():
    verdict = CHAIN.mark(["-3", "-6", "-5, -9"])
    assert [part.score for part in verdict.parts] == [0, 2, 1] and not verdict.correct
    assert [part.follows_from for part in verdict.parts] == ["", "a", "ab"]
    assert "your own answer to part (a)" in verdict.parts[1].feedback and verdict.parts[1].mistake is None


@pytest.mark.parametrize(
    ("answers", "scores"),
    [
        (["-3", "6", "7, 9"], [0, 2, 1]),  # The model answer is right whatever came before.
        (["3", "-6", "-5, -3"], [1, 0, 1]),
        (["4", "9", "10, 14"], [0, 0, 0.5]),
        ([None, "-6", None], [0, 0, 0]),
        (["-3 or", "-6", None], [0, 0, 0]),
        (["0", "0", None], [0, 0, 0]),
        (["0.333", "2/3", None], [0, 2, 0]),
        (["0.333", "0.69", None], [0, 0, 0]),
    ],
)
def test_what_follows_and_what_does_not(answers, scores):
    assert [part.score for part in CHAIN.mark(answers).parts] == scores


def test_a_wrong_transform_is_followed_to_its_poles_and_its_inverse():
    assert followed(INVERSE, a="1/(1 + z^-1/3)", b="-0.333", c="(-0.333)^n u[n]") == "bc"
    assert followed(INVERSE, a="1/(1 + 0.333z^-1)", b="-1/3", c="(-1/3)^n u[n]") == "bc"
    assert followed(INVERSE, a="1/(1 + z^-1/3)", b="-0.3", c="(-1/3)^n u[n] + 0.001u[n]") == ""


@pytest.mark.parametrize(("trivial", "sequence"), [("0", "0"), ("1", "delta[n]")])
def test_a_trivial_answer_does_not_make_the_later_parts_free(trivial, sequence):
    assert INVERSE.mark([trivial, "none", sequence]).score == 0


def test_an_invented_easy_answer_is_not_followed():
    problem = get_exercise("part1-problems/five-clues").question(3)
    assert problem.mark(["1/(1-z^-1)", "u[n]", "0.707"]).score == 0


def test_working_on_from_a_right_but_rounded_answer_costs_nothing():
    parts = NumberPart("?", "5/6"), NumberPart("?", 36, follows={"a": lambda p: 1 / (1 - p) ** 2})
    assert [question(*parts).mark(["0.833", second]).score for second in ("35.9", "36", "35.5")] == [2, 2, 1]


def test_an_answer_from_which_nothing_follows_is_only_wrong():
    parts = ListPart("?", [1, 2]), NumberPart("?", 0.5, follows={"a": lambda values: values[0] / values[1]})
    assert [question(*parts).mark([first, "7"]).score for first in ("5", "5, 0", "14, 2")] == [0, 0, 1.5]


@pytest.mark.parametrize("follows", [{"b": abs}, {"": abs}, {0: abs}, {"a": 3}, abs])
def test_a_faulty_link_is_refused(follows):
    with pytest.raises(DSPError, match="follows"):
        question(NumberPart("?", 1), NumberPart("?", 1, follows=follows))


def test_a_later_edition_is_named_and_an_unknown_one_is_refused():
    exercise = get_exercise("roc/two-poles")
    assert (
        exercise.question(5).prompt == exercise.question(5, edition=1).prompt != exercise.question(5, edition=2).prompt
    )
    for edition in (0, exercise.editions + 1, "2"):
        with pytest.raises(DSPError, match="edition"):
            exercise.question(5, edition=edition)
