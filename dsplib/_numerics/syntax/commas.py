"""A comma between digits. It may mark decimals, mark thousands, or part two values."""

import re

from .source import Place

COMMA_NUMBER = re.compile(r"([0-9]+,[0-9]+)(?:e([-+]?[0-9]+))?")
CLEARLY_THOUSANDS = re.compile(
    r"[1-9][0-9]{1,2},000(?![0-9,.])|[1-9][0-9]{0,2},[0-9]{2}0(?= *(?:hz|hertz|samples|products))"
)

_COULD_BE_THOUSANDS = re.compile("[1-9][0-9]{0,2},[0-9]{3}")
_OPEN_CALL = re.compile(r"(pow|power|fraction|rational|tan2|delta|heaviside|where)\((?:[^()]|\([^()]*\))*\Z")
# Beside these, a number is never as large as a thousand.
_FOLLOWS_A_DECIMAL = re.compile(r" *\*? *(ms|db|rad|pi|π|cos|sin|[ij]\b|\^|\) *\^|z|< *\|z)")
_COMES_BEFORE_A_DECIMAL = re.compile(r"(\|z\| *[<>]|(cos|sin) *\(|[∠j]) *\Z")


def comma_is_decimal(plain: str, place: Place, in_list: bool) -> bool:
    """Decide whether the number at `place` goes on past a comma, and refuse if that could go either way."""
    match = COMMA_NUMBER.match(plain, place.position)
    if not match:
        return False
    before, after = plain[: match.start()], plain[match.end() :]
    if re.match("[.,][0-9]", after) or re.search(r"\d,\Z", before[-2:]) or _OPEN_CALL.search(before[-80:]):
        return False
    whole, part = match[1].split(",")
    comma = Place(place.text, match.start() + len(whole))
    has_points = bool(re.search(r"\.\d", plain))
    if in_list and ";" not in plain:
        # In 2,-1,3 the first comma shows how the writer parts items.
        is_tight = re.search(r"\d,[-+(a-z]|[a-z)],[-+\d]", plain)
        if is_tight or before.endswith("/") or after.startswith("/") or has_points:
            return False
        is_parted_otherwise = re.search(r", +\S|\d[ij]? +[-+]? ?\d| and |[±*^]|(pole|zero|root) at", plain)
        could_be_coordinates = before.endswith("(") and re.match(r"\)(?! *[a-z*^])", after)
        cannot_be_two = whole == "0" and (len(part) > 1 or before.endswith("-"))
        if not cannot_be_two and (could_be_coordinates or not is_parted_otherwise):
            advice = f"Write {whole:.9}.{part:.9} for one, or put a space after the comma."
            raise comma.error(f"This could be one number or two. {advice}")
    if _COULD_BE_THOUSANDS.fullmatch(match[1]):
        others = re.findall(r"\d+,\d+", f"{before} {after}")
        writes_decimal_commas = (in_list and ";" in plain) or not all(map(_COULD_BE_THOUSANDS.fullmatch, others))
        is_small = _FOLLOWS_A_DECIMAL.match(after) or _COMES_BEFORE_A_DECIMAL.search(before[-12:])
        if has_points or not (writes_decimal_commas or is_small):
            raise comma.error(f"This comma could mark decimals or thousands. Write {whole}.{part} or {whole}{part}.")
    return True
