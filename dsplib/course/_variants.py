"""Which variant each student gets, and what it is."""

import json
from dataclasses import dataclass, replace
from functools import cached_property

from .._content import is_of_the_book
from .._errors import DSPError
from ..exercises import ChoicePart, Data, Draw, Part, PointsPart, Question, get_exercise
from . import _fingerprints
from ._folder import Record

_POOL = 256
"""Seeds for each question: enough for a class of 200 to share few, yet a larger class costs no more to generate."""

_TRIES = 50


@dataclass(frozen=True, eq=False)
class Variant:
    """One question of the homework as some students see it. `weight` scales the exercise's points to the plan's."""

    title: str
    question: Question
    weight: float
    paper: Data

    @cached_property
    def fingerprint(self) -> str:
        return _fingerprints.of_meaning(self.question)


def _shuffled(part: Part, draw: Draw) -> Part:
    """An author may always list the right option first, and the book's own order of the reasons is public."""
    if not isinstance(part, ChoicePart):
        return part
    return replace(part, options=draw.shuffle(part.options))._arranged(draw)


class Variants:
    """Makes each variant of a homework once."""

    def __init__(self, record: Record) -> None:
        self._record = record
        self._made: dict[tuple[int, int], Variant] = {}
        self._parts: dict[tuple[object, ...], Part] = {}

    def get(self, number: int, seed: int) -> Variant:
        """Return the variant `seed` of question `number`, which counts from 1."""
        if (number, seed) not in self._made:
            self._made[number, seed] = self._make(number, seed)
        return self._made[number, seed]

    def _make(self, number: int, seed: int) -> Variant:
        task = self._record.plan.questions[number - 1]
        exercise = get_exercise(task.exercise)
        question = exercise.question(seed, edition=task.edition)
        order = Draw(f"{exercise.id}#homework", seed)
        parts = [_shuffled(part, order) for part in question.parts]
        if self._record.first_version == 1:  # Its students were told that any point near its place would do.
            parts = [part._with_all_as_dragged() if isinstance(part, PointsPart) else part for part in parts]
        # Seeds that draw the same numbers share their parts, so that an answer to one is marked only once.
        setting = (exercise.id, task.edition, question.prompt, question.solution)
        keys = [(*setting, json.dumps(_fingerprints.wording_of(part)), part.text, part.mistaken) for part in parts]
        question = replace(question, parts=list(map(self._parts.setdefault, keys, parts)))
        paper = question.paper()
        weight = task.points / question.points
        for form in paper["parts"]:
            form["points"] = round(form["points"] * weight, 4)
        return Variant(exercise.title, question, weight, paper)

    def deal(self, id: str) -> list[int]:
        """Return a student's seeds, which depend on the secret and the id alone. No question is given twice."""
        seeds, seen = [], set()
        for number, task in enumerate(self._record.plan.questions, 1):
            for attempt in range(_TRIES):
                place = int(self._record.derive("place", id, number, attempt), 16) % _POOL
                seed = int(self._record.derive("seed", number, place)[:13], 16)
                question = self.get(number, seed).question
                if (content := (task.exercise, question.prompt, question.solution)) not in seen:
                    break
            else:
                raise DSPError(f"question {number} sets {task.exercise!r} again, and it has no other variant to give")
            seen.add(content)
            seeds.append(seed)
        return seeds

    def _is_unchanged(self, number: int, seed: int, fingerprint: str) -> bool:
        if self._record.version > 1:
            return self.get(number, seed).fingerprint == fingerprint
        # The book's own exercises have been reworded since version 1, and its tests hold their meaning.
        exercise = get_exercise(self._record.plan.questions[number - 1].exercise)
        if is_of_the_book(exercise.function.__module__):
            return True
        return _fingerprints.of_wording(self.get(number, seed).question) == fingerprint

    def changed(self) -> str:
        """Name the questions that no longer mean what they meant when they were handed out."""
        numbers = set()
        for name, fingerprint in self._record.fingerprints.items():
            number, seed = map(int, name.split(":"))
            if not self._is_unchanged(number, seed, fingerprint):
                numbers.add(number)
        return ", ".join(f"question {n} ({self._record.plan.questions[n - 1].exercise})" for n in sorted(numbers))
