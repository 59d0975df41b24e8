"""One variant of an exercise."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from .._errors import DSPError
from ._figures import panels_as_data
from ._follow_through import check_links, with_follow_through
from ._part import Part
from ._verdict import Data, PartVerdict, Verdict


@dataclass(frozen=True, eq=False)
class Question:
    """A prompt, the parts to answer, hints and a worked solution. All text is rich text.

    Parameters
    ----------
    prompt
        The setting that the parts share.
    parts
        What is asked, in order.
    hints
        From a nudge to nearly the method. They open one at a time.
    solution
        The full working for these numbers; for a proof, the model proof.
    parameters
        The values that were drawn, so that a test can work the answer out again by other means.
    figure
        Panels, as in an explorer's scene, to show under the prompt.
    proof
        Whether the task is a proof. The parts are then its key steps, and the view says that prose is not marked.

    Examples
    --------
    >>> from dsplib.exercises import NumberPart
    >>> question = Question("Let $x[n] = 2^n$.", [NumberPart("Find $x[-2]$.", "1/4")], hints=[], solution="$1/4$")
    >>> question.mark(["0.25"]).correct
    True
    """

    prompt: str
    parts: Sequence[Part]
    _: KW_ONLY
    hints: Sequence[str]
    solution: str
    parameters: Mapping[str, Any] = field(default_factory=dict)
    figure: Sequence[Any] = ()
    proof: bool = False

    def __post_init__(self) -> None:
        if not isinstance(self.parts, Sequence) or not self.parts or not all(isinstance(p, Part) for p in self.parts):
            raise DSPError(f"parts={self.parts!r} must be a list of one or more parts")
        check_links(self.parts)
        if isinstance(self.hints, str):
            raise DSPError(f"hints={self.hints!r} must be a list of texts")
        for name in ("parts", "hints", "figure"):
            object.__setattr__(self, name, tuple(getattr(self, name)))

    @property
    def points(self) -> float:
        """What the parts are worth together."""
        return sum(part.points for part in self.parts)

    def paper(self) -> Data:
        """Return the question as plain data for a student to hold: no answer, seed, hint or solution."""
        return {
            "prompt": self.prompt,
            "figure": panels_as_data(self.figure),
            "proof": self.proof,
            "parts": [dict(part._form) for part in self.parts],
        }

    def mark(self, answers: Sequence[Any]) -> Verdict:
        """Judge `answers`, one for each part: text or a Python value, or `None` for none. No code is ever run."""
        return self._followed(answers, [part._mark(answer) for part, answer in self._paired(answers)])

    def _followed(self, answers: Sequence[Any], verdicts: Sequence[PartVerdict]) -> Verdict:
        """Add follow-through to `verdicts`, each of which judges one answer by itself."""
        return Verdict(with_follow_through(self.parts, answers, verdicts))

    def _paired(self, answers: Sequence[Any]) -> Iterator[tuple[Part, Any]]:
        if not isinstance(answers, list | tuple) or len(answers) != len(self.parts):
            raise DSPError(
                f"answers={answers!r:.200} must be a list with one answer for each of {len(self.parts)} parts"
            )
        return zip(self.parts, answers, strict=True)
