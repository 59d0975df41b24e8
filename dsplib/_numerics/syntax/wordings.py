"""Words and commands that stand for mathematics, each with the text that it is read as."""

import re

_UP_TO_19 = """zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen
seventeen eighteen nineteen""".split()  # noqa: SIM905
_TENS = ("twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety")
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")

NUMBER_WORDS = {word: value for value, word in enumerate(_UP_TO_19)} | {
    f"{tens} {unit}".removesuffix(" zero"): 10 * count + value
    for count, tens in enumerate(_TENS, 2)
    for value, unit in enumerate(_UP_TO_19[:10])
}
_NUMBER_WORD = rf"(?:{'|'.join(_TENS)})(?:[- ](?:{'|'.join(_UP_TO_19[1:10])}))?|{'|'.join(_UP_TO_19[:0:-1])}"
_REGION = r"(?:(?:the +)?(?:region|points|area|everything|everywhere|all +z|all|z) +)?(?:the +)?"
_CIRCLE = (
    r"(?: +of)?(?: +(?:the +|a +)?(?:circle|dis[ck]|pole))?(?: +(?:of +|with +)?radius| +at)?(?: *(?:\|z\||[rz]) *=)?"
)

# The first pattern that matches wins.
_WORDINGS = {
    r"(?:(?:a|one)[- ])?half(?! +of)": "(1/2)",
    r"(?:a|one)[- ]third": "(1/3)",
    r"two[- ]thirds": "(2/3)",
    r"(?:a|one)[- ]quarter": "(1/4)",
    r"three[- ]quarters": "(3/4)",
    r"(?:a|one) +hundred": "100",
    # Elsewhere "zero" is a noun, as in "a zero at 2".
    r"(?<![\d)] )zero(?! *(?:at\b|is\b|[:=\d]))": "0",
    r"(?:the +)?origin": "0",
    **{rf"{word}(?=[- ]order)-?": str(value) for value, word in enumerate(_ORDINALS, 1)},
    r"plus +or +minus": "±",
    r"plus(?! +(?:its|their|the|conj))": "+",
    r"minus|negative": "-",
    r"over": "/",
    r"(?<=[\d)] )x(?= [\d(])|x(?= *10 *(?:\^|\*\*|[⁻⁰¹²³]))": "*",
    r"squared": "^2",
    r"(?:square +)?root(?: +of)?(?= ?[\d(])": "sqrt",
    r"per ?cent": "%",
    r"(?:(?:at|with) +(?:an +)?)?(?:angle|phase)(?: +of)?(?! *[=:])|cis": "∠",
    r"\\re(?![a-z])": "re",
    r"\\im(?![a-z])": "im",
    r"\\begin\{[bp]matrix\}": "[",
    r"\\end\{[bp]matrix\}": "]",
    r"(?:is +)?(?:greater|larger|bigger|more) +than": ">",
    r"(?:is +)?(?:less|smaller) +than": "<",
    r"(?:the +)?(?:mod(?:ulus)?|magnitude)(?: +of)? *(?:z|\(z\))|abs +z": "|z|",
    rf"{_REGION}(?:outside|exterior|beyond){_CIRCLE}": "|z| >",
    rf"{_REGION}(?:inside|interior|within){_CIRCLE}": "|z| <",
    r"(?:all|every) +finite +z|(?:the +)?finite +(?:z[- ])?plane": "|z| < inf",
    r"\A *(?:the +|a +)?(?:open +)?dis[ck] +(?:of|with) +radius": "|z| <",
    r"(?:the +|an +)?inner +radius(?: +of| +is| *=)?": "|z| >",
    r"(?:the +|an +)?outer +radius(?: +of| +is| *=)?": "|z| <",
    r"on +the +unit +circle,? +at(?: +(?:the +)?angles?)?": "1∠",
    r"(?:(?:the|an?) +)?(?:unit +)?impulse(?= *\.?\Z)": "delta[n]",
    r"(?:(?:the|a) +)?unit +step(?= *\.?\Z)": "u[n]",
    r"(?:the +)?unit +(?:circle|dis[ck])": "1",
    r"(?:c|\\mathbb\{c\}) *(?:\\setminus|[-\\∖]) *\\?\{ *0 *\\?\}": "z ≠ 0",
    r"\A *(?:c|\\mathbb\{c\}) *\Z": "all z",
}
_MEANINGS = list(_WORDINGS.values())

WORDING = re.compile(
    "|".join(
        rf"(?P<w{index}>{pattern})(?:(?<![a-z])|(?![a-z]))" for index, pattern in enumerate([*_WORDINGS, _NUMBER_WORD])
    )
)


def meaning_of(match: re.Match[str]) -> str:
    """Return the mathematics for a match of `WORDING`."""
    index = int(str(match.lastgroup)[1:])
    return _MEANINGS[index] if index < len(_MEANINGS) else str(NUMBER_WORDS[match[0].replace("-", " ")])
