"""What the tests of the bank share."""

import os
from functools import cache

import numpy as np
from scipy import signal

from dsplib.exercises import Question, get_exercise

SEEDS = range(1, 201)
# Marking is slow, so a wide pool is sampled. Set DSPLIB_VARIANTS=200 to take all of it.
MOST_VARIANTS = int(os.environ.get("DSPLIB_VARIANTS", "6"))


def identity(part):
    """Two parts with the same identity are marked alike, so only one needs testing."""
    return part.kind, part.text, part.mistaken, getattr(part, "tolerance", None), part.kind == "design" and part.prompt


@cache
def seeded_variants(id, edition):
    """Return (seed, question) for each different question among the first 200 seeds of an edition."""
    exercise = get_exercise(id)
    found = {}
    for seed in SEEDS if exercise.varies else [1]:
        question = exercise.question(seed, edition=edition)
        texts = question.prompt, question.solution, *(part.prompt for part in question.parts)
        found.setdefault((texts, repr(question.parameters)), (seed, question))
    return list(found.values())


def variants_to_mark(id, edition):
    """Return every variant of an edition that has been replaced, and the first ones of the newest."""
    found = seeded_variants(id, edition)
    return found if edition < get_exercise(id).editions else found[:MOST_VARIANTS]


def editions(exercise):
    return range(1, exercise.editions + 1)


def variants(id, edition=None):
    """Return different questions of one edition, or of each, to compare with an independent computation."""
    wanted = [edition] if edition else editions(get_exercise(id))
    return [question for number in wanted for _, question in variants_to_mark(id, number)]


def mark_part(question, index, answer):
    """Return the verdict on `answer`, text or a Python value, for one part. Code is run."""
    from dsplib.exercises._running import run_and_mark

    answers = [answer if place == index else None for place in range(len(question.parts))]
    return run_and_mark(question, answers).parts[index]


def mark(part, answer):
    """Return the verdict on `answer` for a question that has only this part."""
    return Question("Q", [part], hints=[], solution="S").mark([answer]).parts[0]


def followed(question, **answers):
    """Mark answers by letter, as in `followed(question, a="-2", c="4")`. Return the letters that follow through."""
    letters = "abcdefghij"[: len(question.parts)]
    verdicts = question.mark([answers.get(letter) for letter in letters]).parts
    return "".join(
        letter for letter, one in zip(letters, verdicts, strict=True) if one.follows_from and one.status == "right"
    )


def meets(lowpass, b, a=1):
    """Whether SciPy finds that the filter meets a `Lowpass` of the bank."""
    passband, stopband = np.linspace(0, lowpass.pass_edge, 2000), np.linspace(lowpass.stop_edge, 1, 2000)
    passed, stopped = (np.abs(signal.freqz(b, a, band, fs=2)[1]) for band in (passband, stopband))
    return np.abs(passed - 1).max() <= lowpass.pass_tolerance and stopped.max() <= lowpass.stop_tolerance
