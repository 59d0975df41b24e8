"""What marking returns, and the mistakes that it can recognise."""

from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

Data: TypeAlias = dict[str, Any]
"""A dictionary that JSON can hold."""

Status: TypeAlias = Literal["right", "partly", "wrong", "blank", "unreadable", "not-run"]


@dataclass(frozen=True)
class Mistake:
    """A slip that students really make. Declare one with `Page.mistake`.

    Parameters
    ----------
    tag
        Its name in progress records and class reports, which never changes.
    title
        A few words that name it.
    feedback
        What a tutor would say, in rich text, without the answer.
    link
        The passage that explains it, as `page#trap-<tag>`.
    """

    tag: str
    title: str
    feedback: str
    link: str


@dataclass(frozen=True)
class PartVerdict:
    """The mark for one part of a question.

    Parameters
    ----------
    status
        `"right"`, `"partly"` or `"wrong"`; or, where nothing was judged, `"blank"`, `"unreadable"` or `"not-run"`.
    score
        The points earned.
    points
        The points on offer.
    feedback
        Rich text that points to the fault, without the answer. For an unreadable answer it is plain text.
    reading
        How the answer was read, in rich text.
    mistake
        The mistake that was recognised, if any.
    figure
        Panels that show the answer, as data for the view.
    follows_from
        If the points were earned by follow-through, the letters of the earlier parts whose wrong answers were used.
    """

    status: Status
    score: float
    points: float
    feedback: str = ""
    reading: str = ""
    mistake: Mistake | None = None
    figure: list[Data] = field(default_factory=list)
    follows_from: str = ""


@dataclass(frozen=True)
class Verdict:
    """The marks for a question. `dataclasses.asdict` turns it into plain data.

    Parameters
    ----------
    parts
        One verdict for each part, in order.
    """

    parts: tuple[PartVerdict, ...]

    @property
    def score(self) -> float:
        """The points earned."""
        return sum(part.score for part in self.parts)

    @property
    def points(self) -> float:
        """The points on offer."""
        return sum(part.points for part in self.parts)

    @property
    def correct(self) -> bool:
        """Whether every part is right."""
        return all(part.status == "right" for part in self.parts)
