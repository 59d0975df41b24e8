"""Exercises and the progress report as data for the view, and as the HTML of a static page."""

from dataclasses import asdict
from html import escape

from ..explorers import data_script
from ._exercise import Exercise, book_pages
from ._slips import GENERAL_MISTAKES
from ._verdict import Data


def anchor(exercise: Exercise) -> str:
    """Return the id of the exercise's element in its page."""
    return f"exercise-{exercise.id.replace('/', '-')}"


def variant_data(exercise: Exercise, seed: int, edition: int = 1) -> Data:
    """Return all that the view shows of one variant, with its hints and solution."""
    question = exercise.question(seed, edition=edition)
    return {
        "id": exercise.id,
        "title": exercise.title,
        "level": exercise.level,
        "varies": exercise.varies,
        "seed": int(seed) if exercise.varies else 1,
        "edition": int(edition),
        "question": {**question.paper(), "hints": list(question.hints), "solution": question.solution},
    }


def catalogue_data() -> Data:
    """Return the book's exercises and mistakes, page by page, and the mistakes that belong to no page."""
    chapters = [
        {
            "address": page.address,
            "title": page.title,
            "exercises": [
                {"id": one.id, "title": one.title, "level": one.level, "varies": one.varies, "anchor": anchor(one)}
                for one in page.exercises.values()
            ],
            "mistakes": [asdict(mistake) for mistake in page.mistakes.values()],
        }
        for page in book_pages()
    ]
    return {"chapters": chapters, "slips": [asdict(mistake) for mistake in GENERAL_MISTAKES]}


def exercise_html(exercise: Exercise, data: Data) -> str:
    """Return the element that the site's script brings to life, holding `data` from `variant_data`."""
    attributes = f'class="dsp-exercise" data-exercise="{escape(exercise.id)}" id="{anchor(exercise)}"'
    return f"<div {attributes}>{data_script(data)}</div>"


def progress_html() -> str:
    """Return the element that becomes the progress report."""
    return f'<div class="dsp-progress" data-progress>{data_script(catalogue_data())}</div>'
