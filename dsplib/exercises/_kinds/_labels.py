"""The names that a student gives to the values of a list. `r = -3, g = 3` is put into the order that is asked for."""

import re
import unicodedata
from collections.abc import Sequence

from ..._numerics.syntax.quantities import Quantity
from ._units import singular

_INDEXED = re.compile(r"([a-z]+)(-?\d+)")
_FRACTION = re.compile(r"\\frac\{(\d+)\}\{(\d+)\}")
_AT_A_VALUE = re.compile(r"(?![nkm]\b)\w+ *=")
_MATHS_OR_WORD = re.compile(r"\$([^$]+)\$|([A-Za-z]+)")


def plain_name(label: str) -> str:
    """Return one spelling for `h[0]`, `h_0` and `h₀`, and one for `ω_p`, `\\omega_p` and `wp`."""
    letters = unicodedata.normalize("NFKD", _FRACTION.sub(r"\1/\2", label.replace("−", "-"))).lower()
    spelled = "".join(unicodedata.name(c, "").split(" ")[-1].lower() if "α" <= c <= "ω" else c for c in letters)
    name = re.sub(r"tilde|mathbf|text|[^a-z0-9/.-]|-(?!\d)", "", spelled.replace("lamda", "lambda"))
    return (
        re.sub(r"\Aw(?=.{0,4}\Z)", "omega", name)
        if len(name) < 4 or not name.isalpha() or "pi" in name
        else singular(name)
    )


def _names_of(item: Quantity) -> list[str]:
    """Whole labels come before their single words, so that `direct form II` is not taken for `direct form I`."""
    nouns = [word.value for word in item.words]
    words = [word for label in item.labels for word in re.split(r"[\s=_]+", label)]
    return [name for name in map(plain_name, [*item.labels, " ".join(nouns), *words, *nouns]) if name]


def in_asked_order(items: Sequence[Quantity], labels: Sequence[str], prompt: str) -> list[Quantity]:
    """Sort `items` by the author's `labels`, or else by the names in the prompt, or else by their indices."""
    names = list(map(_names_of, items))
    if not any(names):
        return list(items)
    in_prompt = [plain_name(maths or word) for maths, word in _MATHS_OR_WORD.findall(prompt)]
    # In `3 at z = 2`, the 2 is not an index.
    are_indexed = not any(_AT_A_VALUE.match(label) for item in items for label in item.labels)
    by_index = _by_index(names, in_prompt) if are_indexed else None
    for ranks in (_by_labels(names, labels), _by_prompt(names, in_prompt), by_index):
        if ranks and len(set(ranks)) == len(items):
            return [items[place] for _, place in sorted(zip(ranks, range(len(items)), strict=True))]
    return list(items)


def _by_labels(names: list[list[str]], labels: Sequence[str]) -> list[int] | None:
    """Values with no known name take the places that are left, in the order in which they were typed."""
    places = {plain_name(name): place for place, label in enumerate(labels) for name in label.split("|")}
    known = [next((places[name] for name in own if name in places), None) for own in names]
    if len(names) != len(labels) or all(place is None for place in known):
        return None
    free = [place for place in range(len(labels)) if place not in known]
    return [free.pop(0) if place is None else place for place in known]


def _by_prompt(names: list[list[str]], in_prompt: list[str]) -> list[int] | None:
    """A name that several values share, such as "filter", tells nothing. Nor does the word "a"."""
    ranks = []
    for own in names:
        telling = [name for name in own if name in in_prompt and sum(name in other for other in names) == 1]
        if not telling or telling[0] == "a":
            return None
        ranks.append(in_prompt.index(telling[0]))
    return ranks


def _by_index(names: list[list[str]], in_prompt: list[str]) -> list[int] | None:
    """Indices rise, unless the prompt counts downwards, as in y[-1] to y[-3]."""
    matches = [match for own in names if own and (match := _INDEXED.fullmatch(own[0]))]
    if len(matches) < len(names) or len({match[1] for match in matches}) > 1:
        return None
    asked = [int(match[2]) for name in in_prompt if (match := _INDEXED.fullmatch(name)) and match[1] == matches[0][1]]
    if asked and max(asked) < 0 and all(int(match[2]) > 0 for match in matches):
        asked = [-index for index in asked]  # y1 and y2, for y[-1] and y[-2]
    direction = -1 if len(asked) > 1 and asked[1] < asked[0] else 1
    return [direction * int(match[2]) for match in matches]
