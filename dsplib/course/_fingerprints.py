"""A short hash of a variant, by which grading notices that a question is no longer the one that was handed out."""

import json
import re
from hashlib import sha256

from ..exercises import Data, Part, Question

_SUBSCRIPT = re.compile(r"_(\d|\{[^{}]*\})")
_NUMBER = re.compile(r"\d+(?:\.\d+)?")
_SHORT_FRACTION = re.compile(r"\\[dt]?frac(\d)(\d)")


def _hash(data: object) -> str:
    return sha256(json.dumps(data).encode()).hexdigest()[:16]


def of_meaning(question: Question) -> str:
    """Cover the numbers in the prompts, and each part's kind, points and answer. The words may change.

    The numbers are taken as a set, without subscripts, 0 or 1, since a better sentence may add or move those.
    """
    prompts = " ".join([question.prompt, *(part.prompt for part in question.parts)])
    numbers = set(map(float, _NUMBER.findall(_SHORT_FRACTION.sub(r"\1/\2", _SUBSCRIPT.sub("", prompts))))) - {0, 1}
    return _hash([sorted(numbers), [[part.kind, float(part.points), part._essence()] for part in question.parts]])


def wording_of(part: Part) -> list[object]:
    form: Data = part._form
    return [form.get(name) for name in ("kind", "prompt", "points", "options", "reasons")]


def of_wording(question: Question) -> str:
    """Return the fingerprint that a record of version 1 holds, which covers every word."""
    return _hash([question.prompt, list(map(wording_of, question.parts)), [part.text for part in question.parts]])
