"""The mistakes that are recognised in every exercise, beside each exercise's own."""

from ._verdict import Mistake

_PAGE = "book/reference/slips"
GENERAL_MISTAKES: list[Mistake] = []


def _general(name: str, title: str, feedback: str) -> Mistake:
    GENERAL_MISTAKES.append(Mistake(f"slip-{name}", title, feedback, f"{_PAGE}#trap-slip-{name}"))
    return GENERAL_MISTAKES[-1]


SIGN = _general("sign", "A wrong sign", "A sign is wrong. Follow the signs through your working.")
SHIFT = _general(
    "shift", "A shift by one", "Something is shifted by one. Check where the count, or the index $n$, starts and stops."
)
LOST_TERM = _general("lost-term", "A missing term", "A term is missing.")
EXTRA_TERM = _general("extra-term", "An extra term", "There is an extra term, which does not belong in the answer.")
WRONG_SIDE = _general(
    "wrong-side",
    "A term on the wrong side",
    "The poles are right, but a term is on the wrong side. Use the region of convergence to decide, for each pole, "
    "whether its term is right-sided or left-sided.",
)
RESIDUE = _general(
    "residue",
    "The right poles with a wrong residue",
    "The poles are right, but at least one residue (the coefficient of a pole's term) is wrong. To check the residues, "
    "work out the first samples in another way.",
)
RECIPROCAL = _general(
    "reciprocal", "A reciprocal", "You have the reciprocal of a value. Check whether a fraction is upside down."
)
FACTOR = _general(
    "constant-factor",
    "A constant factor",
    "The answer is wrong by a constant factor. Look for a number that was lost, or used twice, in your working.",
)
DEGREES = _general(
    "degrees",
    "Degrees and radians mixed",
    "Degrees and radians are mixed. An angle is read in radians, unless you write `deg` after it.",
)
DECIBELS = _general(
    "decibels",
    "The wrong formula for decibels",
    r"Check your formula for decibels. A ratio of amplitudes takes $20\log_{10}$, and a ratio of powers $10\log_{10}$.",
)
SQUARE = _general(
    "square",
    "A square or a square root",
    "A square or a square root is missing, or is not needed.",
)
ORDER = _general("order", "Values in the wrong order", "Check the order of your values.")
ROUNDED_EARLY = _general(
    "rounding",
    "Too few figures",
    "That is near, but outside the tolerance. If you rounded on the way, keep more figures, or use exact fractions.",
)
