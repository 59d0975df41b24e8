"""Marking that executes the answer. Only the reader's own page or kernel may call it; graders use `Question.mark`."""

import cmath
import io
import random
import sys
import time
import traceback
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, redirect_stdout
from copy import deepcopy
from dataclasses import replace
from itertools import islice
from numbers import Complex
from typing import Any, NamedTuple

from ._draw import Draw
from ._kinds import CodePart
from ._part import verbatim
from ._question import Question
from ._verdict import PartVerdict, Verdict

TIME_LIMIT = 3
"""Seconds, for all the cases together. The site also stops the whole worker, for code that this cannot interrupt."""

_FILE = "<your answer>"
_TOLERANCE = 1e-9
_MOST_ITEMS = 10_000
_RANDOM_CASES = 4


class _TooSlow(BaseException):
    """Not an Exception, so that an answer's own `except Exception` does not swallow it."""


class _Failure(NamedTuple):
    """A call that raised."""

    name: str
    message: str


class _Discarded(io.TextIOBase):
    def write(self, text: str) -> int:
        return len(text)


@contextmanager
def _time_limit() -> Iterator[None]:
    deadline = time.monotonic() + TIME_LIMIT

    def trace(frame: Any, event: str, argument: Any) -> Any:
        if frame.f_globals is globals():
            return None
        if event == "call":
            frame.f_trace_opcodes = True  # `while True: pass` never reaches a new line
        if time.monotonic() > deadline:
            raise _TooSlow
        return trace

    previous = sys.gettrace()
    sys.settrace(trace)
    try:
        yield
    finally:
        sys.settrace(previous)


def _plain(result: Any) -> Any:
    """Return arrays, tuples and generators as lists. An endless one is cut short."""
    if hasattr(result, "tolist"):
        return result.tolist()
    if isinstance(result, Iterable) and not isinstance(result, str | dict):
        return [_plain(item) for item in islice(result, _MOST_ITEMS)]
    return result


def _failure(error: BaseException) -> _Failure:
    lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == _FILE]
    return _Failure(
        type(error).__name__, f"{type(error).__name__}: {error}" + (f" (line {lines[-1]})" if lines else "")
    )


def _results(answer: str | Callable[..., Any], part: CodePart) -> list[Any]:
    """Return the result of each case. A function that keeps state between calls shows it here."""
    name = part._form["function"]
    results: list[Any] = []
    function = answer
    with redirect_stdout(_Discarded()), _time_limit():  # type: ignore[type-var]
        for case in part.cases:
            try:
                if isinstance(function, str):
                    namespace: dict[str, Any] = {"__name__": "answer"}
                    exec(compile(function, _FILE, "exec"), namespace)
                    function = namespace[name]
                results.append(_plain(function(*deepcopy(case))))  # type: ignore[operator]
            except (Exception, SystemExit) as error:
                results.append(_failure(error))
    return results


def _same(given: Any, expected: Any) -> bool:
    if isinstance(given, _Failure) or isinstance(expected, _Failure):
        return isinstance(given, _Failure) and isinstance(expected, _Failure) and given.name == expected.name
    if isinstance(expected, list):
        return isinstance(given, list) and len(given) == len(expected) and all(map(_same, given, expected))
    if isinstance(expected, Complex) and isinstance(given, Complex):
        try:
            return cmath.isclose(complex(given), complex(expected), rel_tol=_TOLERANCE, abs_tol=_TOLERANCE)
        except OverflowError:
            return False
    return type(given) is type(expected) and given == expected


def _fault(given: Any, expected: Any) -> str:
    if isinstance(given, _Failure):
        return f"raises {verbatim(given.message)}"
    if given is None:
        return "returns nothing"
    if isinstance(expected, list) and isinstance(given, list):
        if len(given) != len(expected):
            return f"returns {len(given)} values, not {len(expected)}"
        index = list(map(_same, given, expected)).index(False)
        return f"first goes wrong at index {index}, where it gives {_shown(given[index])}"
    return f"returns {_shown(given)}, which is not right"


def _shown(value: Any) -> str:
    try:
        return verbatim(repr(value))
    except ValueError:  # Python refuses to print an integer of thousands of digits.
        return "a huge number"


def _with_random_cases(part: CodePart) -> CodePart:
    if part.random_case is None:
        return part
    # The system's own source, because a restored snapshot of Python starts with the same random state every time.
    draw = Draw("random cases", random.SystemRandom().getrandbits(64))
    return replace(part, cases=[*part.cases, *(part.random_case(draw) for _ in range(_RANDOM_CASES))])


def _run(part: CodePart, answer: str | Callable[..., Any], unrun: PartVerdict) -> PartVerdict:
    part = _with_random_cases(part)
    expected = _results(part.text, part)
    if failures := [result.message for result in expected if isinstance(result, _Failure)]:
        raise RuntimeError(f"the model answer fails its own cases: {failures[0]}")
    try:
        given = _results(answer, part)
    except _TooSlow:
        return replace(unrun, status="wrong", feedback=f"Stopped after {TIME_LIMIT} seconds. Does every loop end?")
    passed = list(map(_same, given, expected))
    if all(passed):
        return replace(unrun, status="right", score=part.points, feedback=f"It passes all {len(passed)} cases.")
    first = passed.index(False)
    call = verbatim(f"{part._form['function']}({', '.join(map(repr, part.cases[first]))})")
    pointer = f"It passes {sum(passed)} of {len(passed)} cases. {call} {_fault(given[first], expected[first])}."
    mistake = next((slip for slip, source in part.mistaken if _same(given, _results(source, part))), None)
    return replace(
        unrun,
        status="partly" if any(passed) else "wrong",
        score=round(part.points * sum(passed) / len(passed) / 2, 4),
        feedback=f"{mistake.feedback}\n\n{pointer}" if mistake else pointer,
        mistake=mistake,
    )


def run_and_mark(question: Question, answers: Sequence[Any]) -> Verdict:
    """Mark `answers` as `Question.mark` does, but execute any code among them, which may be source or a function."""
    verdicts = []
    for part, answer in question._paired(answers):
        if isinstance(part, CodePart) and callable(answer):
            verdict = _run(part, answer, PartVerdict("not-run", 0, part.points))
        else:
            verdict = part._mark(answer)
            if isinstance(part, CodePart) and verdict.status == "not-run":
                verdict = _run(part, part._typed(answer), verdict)
        verdicts.append(verdict)
    return question._followed(answers, verdicts)
