"""Units and nouns that a student writes beside a number, as in `40 dB` and `15 bits`."""

import re

from ..._numerics.syntax.quantities import Quantity
from ..._numerics.syntax.tree import Node

# Units of one quantity, each with its size and with how a prompt names it.
_FAMILIES = (
    {"Hz": (1, r"\bHz|\bhertz"), "kHz": (1000, r"kHz|kilohertz")},
    {"ms": (1, r"\bms\b|milliseconds?"), "s": (1000, r"\bseconds")},
    {"dB": (1, r"\bdB|decibels?")},
)
_ANGLE = re.compile(r"\brad|[oO]mega|theta|phi|angle|phase|frequenc")
_IN_ANOTHER_UNIT = re.compile(r"\bin (k?Hz|(kilo)?hertz|ms|(milli)?seconds|dB|decibels|degrees)\b")
_IN_PLAIN_NUMBERS = {
    "degrees": re.compile(r"\bin degrees"),
    "percent": re.compile(r"\bin per ?cent|(as a|[wW]hat) percentage"),
}

_NOUNS = """sample tap bit point product multiplication multiply multiplie mult multiplier sum addition add adder delay
alternation payment year month order pole zero root sequence region roc section stage coefficient bin step tick unit
averager crown fractional different distinct possible total per each the an of gain value answer filter length long
weight level lsb extrema time term signal real input output tick cycle iteration register operation mac flop peak
state mode ripple element memory cell word number count line code integer euro dollar pound kr kč czk
yearly by away apart"""


def singular(word: str) -> str:
    return word.lower().removesuffix("s")


def formula_in_asked_unit(quantity: Quantity, prompt: str) -> Node:
    """Return the formula, converted to the unit that the prompt asks for.

    A unit that does not fit is refused, since to drop it would read `1 dB` as a gain of 1.
    """
    formula, unit, noun = quantity.formula, quantity.unit, quantity.noun
    if noun and singular(noun.value) not in {*_NOUNS.split(), *map(singular, re.findall("[A-Za-z]+", prompt))}:
        raise noun.place.error(f"{noun.value[:30]!r} is not a known symbol, function or word.")
    for kind, asks_for_it in _IN_PLAIN_NUMBERS.items():
        formula = _without(kind, formula) if asks_for_it.search(prompt) else formula
    if unit is None:
        if noun and singular(noun.value) == "sample" and _asks_for_time(prompt):
            raise noun.place.error("This part does not ask for samples. Give the number in the unit that it names.")
        return formula
    if (factor := _factor(unit.value, formula, prompt)) is None:
        raise unit.place.error(f"The unit {unit.value} does not fit this part. Use the unit that it names, or none.")
    if factor == 1:
        return formula
    return Node("product", formula.place, (formula, Node("number", unit.place, value=f"{factor:g}")))


def _asks_for_time(prompt: str) -> bool:
    return bool(re.search(r"(in|many) (ms|(milli)?seconds)\b", prompt))


def _without(kind: str, formula: Node) -> Node:
    """Read `45°` as 45 where degrees are asked for, and `5%` as 5 where a percentage is."""
    if formula.kind == "sign":
        return Node("sign", formula.place, (_without(kind, formula.children[0]),), formula.value)
    return formula.children[0] if formula.kind == kind else formula


def _factor(unit: str, formula: Node, prompt: str) -> float | None:
    if unit.startswith("rad"):
        is_complex = any(node.kind == "polar" or node.is_name("j") for node in formula.walk())
        asks_for_angle = "rad" in prompt.replace("radius", "") or not _IN_ANOTHER_UNIT.search(prompt)
        return 1 if is_complex or (asks_for_angle and _ANGLE.search(prompt.replace("radius", ""))) else None
    family = next(family for family in _FAMILIES if unit in family)
    for lead in (r"\bin ", ""):  # "in hertz" outranks a frequency that the prompt only mentions
        for size, pattern in family.values():
            if re.search(f"{lead}(?:{pattern})", prompt):
                return family[unit][0] / size
    return None
