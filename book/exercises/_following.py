"""What follows from a student's own earlier answer: the steps that many exercises' `follows` share."""

from collections.abc import Iterable
from math import inf, sqrt
from typing import Protocol

from dsplib import ZTransform
from dsplib.exercises import Formula, ring


class Region(Protocol):
    """The value of a `RegionPart`."""

    inner: float
    outer: float


def yes_or_no(is_true: bool) -> str:
    return "Yes" if is_true else "No"


def contains_unit_circle(region: Region) -> bool:
    return region.inner < 1 < region.outer


def are_inside_unit_circle(points: Iterable[complex]) -> bool:
    return all(abs(complex(point)) < 1 - 1e-9 for point in points)


def outside(poles: Iterable[complex]) -> Formula:
    """Return the region outside all of `poles`."""
    return ring(max(abs(complex(pole)) for pole in poles), None)


def in_region(transform: ZTransform, region: Region) -> ZTransform:
    """Return `transform` with the region of convergence in which the middle of `region` lies."""
    if region.outer == inf:
        return transform.with_roc(2 * region.inner or 1.0)
    return transform.with_roc(sqrt(region.inner * region.outer) or region.outer / 2)
