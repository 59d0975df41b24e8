"""Answers the requests of the exercise view, in the site's worker or in a kernel."""

from dataclasses import asdict

from .._cells import run_cell
from .._errors import DSPError
from ._embed import variant_data
from ._exercise import Exercise, get_exercise
from ._kinds import read_answer
from ._verdict import Data

_SEEDS_TRIED = 50


def _next_seed(exercise: Exercise, seed: int) -> int:
    """Return the next seed that gives a different question in the newest edition. Neighbours may be the same."""

    def content(seed: int) -> object:
        question = exercise.question(seed, edition=exercise.editions)
        return question.prompt, question.solution, [part.prompt for part in question.parts]

    current = content(seed)
    return next((later for later in range(seed + 1, seed + _SEEDS_TRIED) if content(later) != current), seed + 1)


def _reply(request: Data, exercise: Exercise | None) -> Data:
    action = request["action"]
    if action == "read":
        return read_answer(request["part"], request["text"])
    if exercise is None:
        if request.get("source"):
            run_cell(request["source"])
        exercise = get_exercise(request["id"])
    edition = request.get("edition", 1)
    if action == "question" and "after" in request:
        return variant_data(exercise, _next_seed(exercise, request["after"]), exercise.editions)
    if action == "question":
        return variant_data(exercise, request["seed"], edition)
    if action == "mark":
        return asdict(exercise.question(request["seed"], edition=edition).mark(request["answers"]))
    if action == "run":
        from ._running import run_and_mark

        return asdict(run_and_mark(exercise.question(request["seed"], edition=edition), request["answers"]))
    raise DSPError(f"action={action!r} is none of read, question, mark and run")


def respond(request: Data, exercise: Exercise | None = None) -> Data:
    """Answer one request, about `exercise` or else the one that it names. Bad input gets `{"error": message}`."""
    try:
        return _reply(request, exercise)
    except DSPError as error:
        return {"error": str(error)}
