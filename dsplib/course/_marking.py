"""One student's marks. Answers are only ever parsed: nothing here can execute one."""

from dataclasses import dataclass
from functools import lru_cache
from string import ascii_lowercase

from ..exercises import Part, PartVerdict
from ._folder import Student
from ._overrides import EVERYONE, Override, Overrides
from ._submissions import Submission
from ._variants import Variant, Variants


@dataclass(frozen=True)
class PartMark:
    letter: str
    part: Part
    text: str
    verdict: PartVerdict
    score: float
    points: float
    override: Override | None


@dataclass(frozen=True)
class QuestionMark:
    number: int
    variant: Variant
    parts: list[PartMark]
    score: float
    points: float
    override: Override | None


@dataclass(frozen=True)
class Script:
    """All that one student is given. `total` is None if there is neither a submission nor a mark by hand."""

    student: Student
    submission: Submission | None
    questions: list[QuestionMark]
    total: float | None
    override: Override | None
    overridden: bool

    @property
    def status(self) -> str:
        return ("submitted" if self.submission else "missing") + (" (overridden)" if self.overridden else "")


@lru_cache(maxsize=4096)
def _verdict(part: Part, text: str) -> PartVerdict:
    try:
        return part._mark(text)
    except Exception:  # One answer that trips the marker must not stop the class. The report lists it.
        return PartVerdict("not-run", 0, part.points, "This answer could not be marked automatically.")


def _unless_overridden(score: float, override: Override | None) -> float:
    return score if override is None or override.points is None else override.points


def _question(number: int, variant: Variant, answers: list[str], by_hand: dict[str, Override]) -> QuestionMark:
    texts = [answers[index] if index < len(answers) else "" for index in range(len(variant.question.parts))]
    verdicts = variant.question._followed(texts, list(map(_verdict, variant.question.parts, texts))).parts
    parts = []
    for letter, part, text, verdict in zip(ascii_lowercase, variant.question.parts, texts, verdicts, strict=False):
        override = by_hand.get(f"{number}{letter}")
        score = _unless_overridden(verdict.score * variant.weight, override)
        parts.append(PartMark(letter, part, text, verdict, score, part.points * variant.weight, override))
    override = by_hand.get(str(number))
    score = round(_unless_overridden(sum(part.score for part in parts), override), 2)
    return QuestionMark(number, variant, parts, score, variant.question.points * variant.weight, override)


def mark(variants: Variants, student: Student, work: Submission | None, overrides: Overrides) -> Script:
    """Mark a student's `work`. An override of the total beats one of a question, which beats one of a part."""
    by_hand = (overrides.get(EVERYONE, {}) if work else {}) | overrides.get(student.id, {})
    questions = [
        _question(number, variants.get(number, seed), work.answers[number - 1] if work else [], by_hand)
        for number, seed in enumerate(student.seeds, 1)
    ]
    overridden = any(override.points is not None for override in by_hand.values())
    total = round(_unless_overridden(sum(question.score for question in questions), by_hand.get("total")), 2)
    return Script(student, work, questions, total if work or overridden else None, by_hand.get("total"), overridden)
