"""Whether the rounding of the decimals in a typed formula explains its difference from the model answer.

Each typed decimal stands for any number that rounds to it. The formula is right if some choice of those numbers makes
it equal to the model. Newton's method looks for that choice, and never leaves the range that the digits allow.
"""

from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal
from typing import NamedTuple

from mpmath import fp

from ..._errors import DSPError
from ..._numerics.syntax.numeric import value_at
from ..._numerics.syntax.tree import Node

FEWEST_FIGURES = 3
_FULL_PRECISION = 7
"""A decimal with this many figures came from a computer, and is not exact however well it fits."""

_EQUAL = 1e-8
_NEWTON_STEPS = 6
_MOST_WORK = 500_000


class Target(NamedTuple):
    """The model's `value` at a `point`, and the `size` of its terms there, against which an error is measured."""

    point: complex
    value: complex
    size: float


class _Range(NamedTuple):
    low: float
    high: float


def decimals_in(formula: Node) -> list[Node]:
    return [
        node for node in formula.walk() if node.kind == "number" and not node.value.isdecimal() and float(node.value)
    ]


def _figures(decimal: Node) -> int:
    return len(Decimal(decimal.value).as_tuple().digits)


def has_full_precision(formula: Node) -> bool:
    return any(_figures(decimal) >= _FULL_PRECISION for decimal in decimals_in(formula))


def _range(decimal: Node, *, is_strict: bool) -> _Range:
    """0.667 is 2/3 rounded, and 0.666 is 2/3 cut short. 0.5 means 0.500."""
    value, figures = float(decimal.value), _figures(decimal)
    unit = 10.0 ** (Decimal(decimal.value).adjusted() + 1 - max(figures, FEWEST_FIGURES))
    if figures < FEWEST_FIGURES:
        below = above = 0 if is_strict else 0.501
    else:
        below, above = (0.49, 0.49) if is_strict else (0.501, 0.99)
    return _Range(value - below * unit, value + above * unit)


def fits_as_typed(formula: Node, targets: Sequence[Target]) -> bool:
    return all(abs(value_at(formula, point) - value) <= _EQUAL * size for point, value, size in targets)


def usable(formula: Node, targets: Sequence[Target]) -> list[Target]:
    """Leave out the points at which the formula is too large for a float."""
    kept = []
    for target in targets:
        with suppress(DSPError):
            value_at(formula, target.point)
            kept.append(target)
    return kept


def rounding_explains(formula: Node, targets: Sequence[Target], *, is_strict: bool = False) -> bool:
    """`is_strict` keeps the ranges of neighbouring decimals apart, so that 0.500 cannot cancel 0.501."""
    decimals = decimals_in(formula)
    if not decimals or sum(1 for _ in formula.walk()) * len(targets) * len(decimals) > _MOST_WORK:
        return False
    ranges = [_range(decimal, is_strict=is_strict) for decimal in decimals]
    numbers = [float(decimal.value) for decimal in decimals]

    def errors(numbers: list[float]) -> list[complex]:
        chosen = dict(zip(decimals, numbers, strict=True))
        return [value_at(formula, point, chosen) - value for point, value, _ in targets]

    scales: list[float] = []
    error = errors(numbers)
    for _ in range(_NEWTON_STEPS):
        # 1. Find how each error changes with each number.
        slopes = []
        for place, number in enumerate(numbers):
            nudged = errors([*numbers[:place], number * (1 + 1e-7), *numbers[place + 1 :]])
            slopes.append([(after - before) / (1e-7 * number) for after, before in zip(nudged, error, strict=True)])
        # 2. Most wrong answers are further off, at some point, than all the rounding together could explain.
        widths = [high - low for low, high in ranges]
        reach = [
            sum(abs(slope) * width for slope, width in zip(row, widths, strict=True))
            for row in zip(*slopes, strict=True)
        ]
        scales = scales or [target.size + 100 * most for target, most in zip(targets, reach, strict=True)]
        if any(abs(e) > 2 * most + _EQUAL * scale for e, most, scale in zip(error, reach, scales, strict=True)):
            return False
        # 3. Move the numbers, within their ranges, to make the errors as small as possible.
        room = [_Range(low - number, high - number) for (low, high), number in zip(ranges, numbers, strict=True)]
        steps = _least_squares([_scaled(column, scales) for column in slopes], _scaled(error, scales), room)
        numbers = [number + step for number, step in zip(numbers, steps, strict=True)]
        error = errors(numbers)
        if all(abs(e) <= _EQUAL * scale for e, scale in zip(error, scales, strict=True)):
            return True
    return False


def _scaled(values: list[complex], scales: list[float]) -> list[complex]:
    return [value / scale for value, scale in zip(values, scales, strict=True)]


def _dot(first: list[complex], second: list[complex]) -> float:
    return sum((a * b.conjugate()).real for a, b in zip(first, second, strict=True))


def _least_squares(columns: list[list[complex]], error: list[complex], room: list[_Range]) -> list[float]:
    """Minimise |error + Σ stepᵢ·columnᵢ| with each step in its range, by the active-set method."""
    gram = [[_dot(first, second) for second in columns] for first in columns]
    pull = [-_dot(column, error) for column in columns]
    movable = [i for i, (low, high) in enumerate(room) if gram[i][i] and low < high]
    steps, free = [0.0] * len(columns), list(movable)
    for _ in range(4 * len(movable)):
        downhill = [pull[i] - sum(g * step for g, step in zip(gram[i], steps, strict=True)) for i in range(len(steps))]
        moves = dict(zip(free, _solved(gram, downhill, free), strict=True))
        limits = {
            i: ((room[i].high if move > 0 else room[i].low) - steps[i]) / move for i, move in moves.items() if move
        }
        share = max(0, min([1, *limits.values()]))
        for i, move in moves.items():
            steps[i] += share * move
        if share < 1:
            free.remove(min(limits, key=limits.__getitem__))
            continue
        # A number that stopped at an end of its range is set free if it now wants to move back inwards.
        downhill = [pull[i] - sum(g * step for g, step in zip(gram[i], steps, strict=True)) for i in range(len(steps))]
        held = [i for i in movable if i not in free and downhill[i] * (sum(room[i]) / 2 - steps[i]) > 0]
        if not held:
            break
        free.append(held[0])
    return steps


def _solved(gram: list[list[float]], right: list[float], free: list[int]) -> list[float]:
    """Solve for the free numbers. The small addition to the diagonal copes with two that have the same effect."""
    if not free:
        return []
    norm = {i: gram[i][i] ** 0.5 for i in free}
    matrix = [[gram[i][k] / (norm[i] * norm[k]) + 1e-11 * (i == k) for k in free] for i in free]
    solution = fp.lu_solve(fp.matrix(matrix), fp.matrix([right[i] / norm[i] for i in free]))
    return [float(value) / norm[i] for value, i in zip(solution, free, strict=True)]
