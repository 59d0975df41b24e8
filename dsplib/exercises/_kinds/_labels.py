"""The names that a student gives to the values of a list. `r = -3, g = 3` is put into the order that is asked for."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ..._numerics.syntax.quantities import Quantity
from ._units import singular

_SYNONYMS = (
    ("product", "multiplier", "multiplication", "multiplie", "mult"),
    ("sum", "adder", "addition", "add"),
    ("pass", "passband", "omegap"),
    ("stop", "stopband", "omegas"),
)
_PLACE = re.compile(r"\(([^()]+)\)\Z|=([^=]+)\Z")
_INDEXED = re.compile(r"([a-z]*)(-?\d+)")
_FRACTION = re.compile(r"\\frac\{(\d+)\}\{(\d+)\}")
_AT_A_VALUE = re.compile(r"(?![nkm]\b)\w+ *=")
_MATHS_OR_WORD = re.compile(r"\$([^$]+)\$|([A-Za-z]{2,})")


def plain_name(label: str) -> str:
    """Return one spelling for `h[0]`, `h_0` and `h₀`, and one for `ω_p`, `\\omega_p` and `wp`."""
    letters = unicodedata.normalize("NFKD", _FRACTION.sub(r"\1/\2", label.replace("−", "-"))).lower()
    spelled = "".join(unicodedata.name(c, "").split(" ")[-1].lower() if "α" <= c <= "ω" else c for c in letters)
    name = re.sub(r"tilde|mathbf|text|[^a-z0-9/.-]|-(?!\d)", "", spelled.replace("lamda", "lambda"))
    if len(name) < 4 or not name.isalpha() or "pi" in name:
        return re.sub(r"\Aw(?=.{0,4}\Z)", "omega", name)
    return name if name in ("pass", "omegas") else singular(name)


def _names_of(item: Quantity) -> list[str]:
    """Whole labels come before their single words, so that `direct form II` is not taken for `direct form I`."""
    nouns = [word.value for word in item.words]
    places = [match[1] or match[2] for label in item.labels if (match := _PLACE.search(label))]
    words = [word for label in item.labels for word in re.split(r"[\s=_]+", label)]
    names = [name for name in map(plain_name, [*item.labels, " ".join(nouns), *places, *words, *nouns]) if name]
    return names + [other for family in _SYNONYMS if set(names) & set(family) for other in family]


def _names_in(prompt: str) -> list[str]:
    """A formula such as ω = π is also called π."""
    pieces = [
        maths.rpartition("=")[2] if "omega =" in maths else maths or word
        for maths, word in _MATHS_OR_WORD.findall(prompt)
    ]
    return list(map(plain_name, pieces))


class Ordered(NamedTuple):
    """`are_names_ignored` says that each value has a name of its own, but that the names could not be placed."""

    items: list[Quantity]
    are_names_ignored: bool = False


def in_asked_order(items: Sequence[Quantity], labels: Sequence[str], prompt: str) -> Ordered:
    """Sort `items` by the author's `labels`, or else by the names in the prompt, or else by their indices."""
    in_prompt = _names_in(prompt)
    items = _with_chains_apart(_without_unasked(items, in_prompt), labels, in_prompt)
    names = list(map(_names_of, items))
    if not any(names):
        return Ordered(items)
    # In `3 at z = 2`, the 2 is not an index.
    are_indexed = not any(_AT_A_VALUE.match(label) for item in items for label in item.labels)
    by_index = _by_index(names, in_prompt) if are_indexed else None
    by_frequency = _by_prompt(names, ["0", "dc", "pi/2", "pi", "nyquist"])
    rankings = (
        _by_labels(names, labels),
        _by_prompt(names, in_prompt),
        by_index,
        by_frequency,
        _by_group(items, in_prompt),
    )
    for ranks in rankings:
        if ranks and len(set(ranks)) == len(items):
            return Ordered([items[place] for _, place in sorted(zip(ranks, range(len(items)), strict=True))])
    return Ordered(items, all(names) and len({own[0] for own in names}) == len(items) > 1)


def _without_unasked(items: Sequence[Quantity], in_prompt: list[str]) -> list[Quantity]:
    """Students often add a₀ = 1 to the coefficients that are asked for."""
    is_unasked = "a1" in in_prompt and "a0" not in in_prompt
    return [item for item in items if not (is_unasked and _names_of(item)[:1] == ["a0"] and item.formula.value == "1")]


def _with_chains_apart(items: list[Quantity], labels: Sequence[str], in_prompt: list[str]) -> list[Quantity]:
    """Read `B = C2 = 2` as two values, if both are asked for and neither has a value of its own elsewhere."""
    if len(items) == 1 and len(items[0].labels) > 1 and all(len(plain_name(one)) < 4 for one in items[0].labels):
        return [replace(items[0], labels=(label,)) for label in items[0].labels]  # A list has more than one value.
    asked = [set(map(plain_name, label.split("|"))) for label in labels] or [{name} for name in set(in_prompt)]
    first_names = [plain_name(item.labels[0]) for item in items if item.labels]
    result = []
    for item in items:
        others = [label for label in item.labels[1:] if plain_name(label) not in first_names]
        places = {
            place: label
            for label in (*item.labels[:1], *others)
            for place, names in enumerate(asked)
            if plain_name(label) in names
        }
        result += [replace(item, labels=(label,)) for label in places.values()] if len(places) > 1 else [item]
    return result


def _by_group(items: list[Quantity], in_prompt: list[str]) -> list[int] | None:
    """In `v = [1, 2], k = [3, 4]`, each letter names several values, which keep their order."""
    letters = [match[1] for name in in_prompt if (match := _INDEXED.fullmatch(name))]
    own = [plain_name(item.labels[0]) if item.labels else "" for item in items]
    if not all(letter in letters for letter in own):
        return None
    return [len(items) * letters.index(letter) + place for place, letter in enumerate(own)]


def _by_labels(names: list[list[str]], labels: Sequence[str]) -> list[int] | None:
    """Values with no known name take the places that are left, in the order in which they were typed."""
    places = {plain_name(name): place for place, label in enumerate(labels) for name in label.split("|")}
    known = [next((places[name] for name in own if name in places), None) for own in names]
    if len(names) != len(labels) or all(place is None for place in known):
        return None
    free = [place for place in range(len(labels)) if place not in known]
    return [free.pop(0) if place is None else place for place in known]


def _by_prompt(names: list[list[str]], in_prompt: list[str]) -> list[int] | None:
    """A name that several values share, such as "filter", tells nothing."""
    ranks = []
    for own in names:
        telling = [name for name in own if name in in_prompt and sum(name in other for other in names) == 1]
        if not telling:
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
