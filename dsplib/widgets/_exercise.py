"""An exercise as a widget."""

from .._cells import cell_source
from .._content import is_content
from ..exercises import Exercise, exercise_html, get_exercise, respond, variant_data
from ._host import Data
from ._progress import RecordingView


class ExerciseWidget(RecordingView):
    """An exercise in a notebook. The kernel marks its answers, and keeps them in the progress file."""

    def __init__(self, exercise: Exercise, seed: int | None, edition: int | None = None) -> None:
        is_pinned = seed is not None or edition is not None
        if edition is None:
            edition = 1 if is_pinned else exercise.editions
        data = variant_data(exercise, 1 if seed is None else seed, edition) | {"pinned": is_pinned}
        if not is_content(exercise.function.__module__):
            data["source"] = cell_source(exercise.function)
        super().__init__(_markup=exercise_html(exercise, data))
        self._exercise = exercise

    def __repr__(self) -> str:
        return f"<Exercise {self._exercise.id!r}: run this cell to answer it>"

    def _respond(self, request: Data) -> Data:
        if request["action"].endswith("-progress"):
            return super()._respond(request)
        return respond(request, self._exercise)


def exercise(exercise: str | Exercise, /, *, seed: int | None = None, edition: int | None = None) -> ExerciseWidget:
    """Show an exercise that marks itself: as a widget in Jupyter, and live on the static site.

    Parameters
    ----------
    exercise
        The id of one of the book's, or your own, made with a `dsplib.exercises.Page`.
    seed
        The variant to show. By default it is the one that the reader last worked on, or else the first of the newest
        edition.
    edition
        The edition to which `seed` belongs. By default it is edition 1, so that a seed keeps its meaning.

    Examples
    --------
    >>> exercise("roc/two-poles")
    <Exercise 'roc/two-poles': run this cell to answer it>
    """
    return ExerciseWidget(exercise if isinstance(exercise, Exercise) else get_exercise(exercise), seed, edition)
