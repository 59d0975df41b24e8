"""An exercise as an assertion, for nbgrader's test cells."""

from string import ascii_lowercase
from typing import Any

from .._errors import DSPError
from ._exercise import Exercise, get_exercise
from ._running import run_and_mark


def check(exercise: str | Exercise, answer: Any, *, seed: int = 1, edition: int = 1, part: str | None = None) -> None:
    """Raise `AssertionError`, with the feedback, unless `answer` is right. Code is run here, in the caller's Python.

    Parameters
    ----------
    exercise
        An id, or an exercise.
    answer
        Text or a Python value: a number, an array, a `Signal`, a `Filter`, a function. For several parts, a list.
    seed, edition
        The variant.
    part
        The letter of the only part to check.

    Examples
    --------
    >>> check("roc/finite-length", "nonsense", part="a")  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    AssertionError: (a) could not be read. ...
    """
    __tracebackhide__ = True
    source = exercise if isinstance(exercise, Exercise) else get_exercise(exercise)
    question = source.question(seed, edition=edition)
    letters = list(ascii_lowercase[: len(question.parts)])
    if part is None:
        answers = [answer] if len(letters) == 1 else answer
    elif part in letters:
        answers = [answer if letter == part else None for letter in letters]
    else:
        raise DSPError(f"part={part!r} must be one of {', '.join(letters)}")
    outcomes = {
        "partly": "is partly right",
        "wrong": "is wrong",
        "blank": "is blank",
        "unreadable": "could not be read",
    }
    faults = [
        f"({letter}) {outcomes[verdict.status]}. {verdict.feedback}".strip()
        + (f" [{verdict.mistake.tag}]" if verdict.mistake else "")
        for letter, verdict in zip(letters, run_and_mark(question, answers).parts, strict=True)
        if verdict.status != "right" and part in (None, letter)
    ]
    if faults:
        raise AssertionError("\n".join(faults))
