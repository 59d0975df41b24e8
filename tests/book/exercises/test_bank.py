"""What must hold for every exercise of the book. Select one module with, for example, `-k bank.roc`."""

import json
import pkgutil
import random
import re
import subprocess
import sys
from collections import Counter
from importlib import import_module
from pathlib import Path

import pytest

from dsplib.exercises import bank, book_pages
from dsplib.exercises._embed import variant_data
from tests.book.exercises.fingerprints import fingerprints, recorded
from tests.book.exercises.mutations import mutations
from tests.book.exercises.spellings import respellings
from tests.exercises.support import (
    MOST_VARIANTS,
    editions,
    identity,
    mark_part,
    seeded_variants,
    variants,
    variants_to_mark,
)

ROOT = Path(__file__).parents[3]
MODULES = [module.name for module in pkgutil.iter_modules(bank.__path__) if not module.name.startswith("_")]
FEWEST_VARIANTS = 28
FULLY_RESPELLED = 1

MATHS = re.compile(r"\$\$(.+?)\$\$|\$(.+?)\$", re.DOTALL)
CODE = re.compile(r"```.*?```|`[^`]*`", re.DOTALL)
STRAY_IN_MATHS = {
    "two signs in a row": r"[+-]\s*[+-]",
    "a coefficient of 1": r"(?<![\d._^,])(?<!\\,)1 ?(?:z|u\[|\\delta\[)",
    "a coefficient of 0": r"(?<![\d._^,])(?<!\\,)0 ?(?:z|u\[|\\delta\[)",
    "a shift of 0": r"n ?[+-] ?0(?![.\d])",
    "an exponent that needs braces": r"\^(?:-|\d\d)",
    "an unrounded float": r"\d\.\d{11}|\de-\d",
    "a Python value": r"Fraction\(|\bNone\b|\b(?:nan|inf)\b",
}
STRAY_IN_PROSE = {
    "an unmatched dollar": r"\$",
    "LaTeX outside dollars": r"\\[a-zA-Z]{2}|[\^_]\{",
    "a field of a string that lacks its f": r"\{\w+\}",
    "an unrounded float": r"\d\.\d{11}",
    "a Python value": r"Fraction\(|\[None\b",
}


def page_of(module):
    return import_module(f"{bank.__name__}.{module}").page


def _exercises():
    for module in MODULES:
        try:
            exercises = page_of(module).exercises.values()
        except Exception:  # test_module_is_in_order reports it, and the other modules can still be tested.
            continue
        yield from (pytest.param(one, id=f"bank.{module}.{one.id.partition('/')[2]}") for one in exercises)


each_module = pytest.mark.parametrize("module", MODULES, ids=lambda module: f"bank.{module}.")
each_exercise = pytest.mark.parametrize("exercise", list(_exercises()))


def distinct_parts(exercise):
    found = {}
    for edition in editions(exercise):
        for seed, question in variants_to_mark(exercise.id, edition):
            for index, part in enumerate(question.parts):
                where = f"edition {edition}, seed {seed}, part {index + 1}"
                found.setdefault(identity(part), (where, question, index, part))
    return list(found.values())


def rich_texts(question):
    yield from (question.prompt, question.solution, *question.hints)
    for part in question.parts:
        yield from (part.prompt, *part._form.get("options", ()), *part._form.get("reasons", ()))


def stray_formatting(text):
    if re.search(r"[\x00-\x09\x0b-\x1f]", text):
        return "a control character: is the string raw?"
    text = CODE.sub(" ", text)
    for maths in (match[1] or match[2] for match in MATHS.finditer(text)):
        if len(re.findall(r"(?<!\\)\{", maths)) != len(re.findall(r"(?<!\\)\}", maths)):
            return f"unbalanced braces in ${maths}$"
        for fault, pattern in STRAY_IN_MATHS.items():
            if re.search(pattern, maths):
                return f"{fault} in ${maths}$"
    prose = MATHS.sub(" ", text)
    return next(
        (f"{fault} in {text!r}" for fault, pattern in STRAY_IN_PROSE.items() if re.search(pattern, prose)), None
    )


@pytest.mark.parametrize("text", ["$1 + -2$", "$3 - 1z^{-1}$", "$u[n - 0]$", "$z^-1$", r"\frac{1}{2}", "$a", "\frac"])
def test_stray_formatting_is_noticed(text):
    assert stray_formatting(text)


@each_module
def test_module_is_in_order(module):
    page = page_of(module)
    assert page.key.replace("-", "_") == module, "the module's name must be its page's key"
    assert page.exercises
    for mistake in page.mistakes.values():
        assert not stray_formatting(mistake.title) and not stray_formatting(mistake.feedback)


@each_exercise
def test_variants_are_well_posed(exercise):
    found = [variant for edition in editions(exercise) for variant in seeded_variants(exercise.id, edition)]
    for seed, question in found:
        assert question.prompt.strip() and question.solution.strip() and question.hints, f"seed {seed}"
        assert question.points == found[0][1].points, f"seed {seed}: variants must be worth the same"
        assert question.parameters or not exercise.varies, "a generator must expose its parameters"
    for text in {text for _, question in found for text in rich_texts(question)}:
        assert not stray_formatting(text)
    json.dumps(variant_data(exercise, 1, exercise.editions), allow_nan=False)


@each_exercise
def test_the_newest_edition_varies_in_every_part(exercise):
    found = [question for _, question in seeded_variants(exercise.id, exercise.editions)]
    assert len(found) >= (FEWEST_VARIANTS if exercise.varies else 1), "too few different variants"
    for index in range(len(found[0].parts) * exercise.varies):
        answers = Counter(
            (getattr(part, "options", None) and part.answer) or part.text for part in (q.parts[index] for q in found)
        )
        assert max(answers.values()) <= 0.8 * len(found), f"part {index + 1} can be guessed: {answers.most_common(1)}"


@each_exercise
def test_the_model_answer_follows_from_the_earlier_model_answers(exercise):
    for question in variants(exercise.id):
        for index, part in enumerate(question.parts):
            for letters, rule in part.follows.items():
                sources = [question.parts[ord(letter) - ord("a")] for letter in letters]
                result = rule(*(one._value_to_follow(one._read(one._form, one.text)) for one in sources))
                given = part._read(part._form, part.text)
                where = f"part {index + 1} from {letters!r}, for {question.parameters}: {result}"
                assert part._credit_for_following(given, result, is_rounded=False) == 1, where


@each_exercise
def test_model_answer_gets_full_marks_however_spelled(exercise):
    for count, (where, question, index, part) in enumerate(distinct_parts(exercise)):
        others = respellings(part)
        # After the first few variants the spellings take turns, which keeps the whole bank quick.
        if count >= FULLY_RESPELLED * len(question.parts) and others:
            others = [others[count // len(question.parts) % len(others)]]
        for text in (part.text, *others):
            verdict = mark_part(question, index, text)
            assert verdict.status == "right", f"{where}: {text!r} for {part.text!r}: {verdict.feedback}"
            assert verdict.score == part.points and verdict.reading


@each_exercise
def test_each_mutation_of_the_model_answer_fails_and_is_told_why(exercise):
    found = [question for _, question in seeded_variants(exercise.id, exercise.editions)]
    for question in random.Random(exercise.id).sample(found, min(len(found), max(1, MOST_VARIANTS // 8))):
        for index, part in enumerate(question.parts):
            for answer in mutations(part):
                verdict = mark_part(question, index, answer)
                assert verdict.status in ("wrong", "partly"), f"{answer!r} for {part.text!r}: {verdict.feedback}"
                assert len(verdict.feedback.split()) >= 6 and not stray_formatting(verdict.feedback), verdict.feedback


@each_exercise
def test_each_mistake_is_marked_wrong_with_its_own_tag(exercise):
    offered, diagnosed = Counter(), Counter()
    for where, question, index, part in distinct_parts(exercise):
        for place, (mistake, text) in enumerate(part.mistaken):
            verdict = mark_part(question, index, text)
            assert verdict.status in ("right", "partly", "wrong"), f"{where}: {text!r}: {verdict.feedback}"
            offered[index, mistake.tag] += 1
            diagnosed[index, mistake.tag] += verdict.mistake == mistake
            # With some numbers a slip does no harm, or gives the same answer as one listed before it.
            earlier = [slip for slip, _ in part.mistaken[: place + 1]]
            assert verdict.status == "right" or verdict.mistake in earlier, f"{where}: {text!r} is not diagnosed"
    for key, count in offered.items():
        assert 2 * diagnosed[key] >= count, f"{key}: mostly equal to the model answer, or to another mistake"


@each_module
def test_every_mistake_is_used(module):
    def used_by(modules):
        exercises = (exercise for name in modules for exercise in page_of(name).exercises.values())
        return {slip for exercise in exercises for *_, part in distinct_parts(exercise) for slip, _ in part.mistaken}

    unused = set(page_of(module).mistakes.values()) - used_by([module])
    assert not (unused and unused - used_by(MODULES))


@each_module
def test_page_shows_every_exercise_and_labels_every_trap(module):
    page = page_of(module)
    path = ROOT / f"{page.address}.md"
    if not path.exists():
        pytest.skip(f"{page.address}.md does not exist yet")
    source = path.read_text(encoding="utf-8")
    assert [id for id in page.exercises if f'"{id}"' not in source] == []
    assert [tag for tag in page.mistakes if not re.search(rf"\(trap-{tag}\)=|:name: trap-{tag}\n", source)] == []


@each_module
def test_ids_and_seeds_keep_their_meaning(module):
    assert fingerprints(module) == recorded(module), (
        f"to record a new one: python -m tests.book.exercises.fingerprints {module}"
    )


@each_module
def test_every_generator_is_checked_independently(module):
    path = Path(__file__).parent / f"test_{module}.py"
    source = path.read_text(encoding="utf-8") if path.exists() else ""
    assert [id for id, one in page_of(module).exercises.items() if one.varies and f'"{id}"' not in source] == []


@pytest.fixture(scope="session")
def faults_without_numpy(request):
    """One Python serves all the modules that were selected, since starting it takes longer than a module does."""
    items = [item for item in request.session.items if "faults_without_numpy" in getattr(item, "fixturenames", ())]
    command = [
        sys.executable,
        "-m",
        "tests.book.exercises.without_numpy",
        *(item.callspec.params["module"] for item in items),
    ]
    result = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8", errors="replace", timeout=600)
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)


@each_module
def test_runs_without_numpy_and_needs_sympy_only_for_algebra(module, faults_without_numpy):
    assert not faults_without_numpy[module], faults_without_numpy[module]


def test_the_length_of_a_reason_does_not_give_it_away():
    longest = shortest = by_chance = 0
    for exercise in (one for page in book_pages() for one in page.exercises.values()):
        found = variants(exercise.id)
        for part in (part for question in found for part in question.parts if part.kind == "choice"):
            others = list(map(len, part.wrong_reasons))
            longest += (len(part.reason) > max(others)) / len(found)
            shortest += (len(part.reason) < min(others)) / len(found)
            by_chance += 1 / (1 + len(others)) / len(found)
    assert longest == pytest.approx(by_chance, rel=0.2) and shortest == pytest.approx(by_chance, rel=0.2)


def test_each_part_of_the_book_has_four_examination_problems():
    for number in (1, 2, 3):
        exercises = page_of(f"part{number}_problems").exercises.values()
        problems = [one for one in exercises if one.title.startswith("Examination problem")]
        assert len(problems) >= 4 and all(one.varies and one.question().points >= 10 for one in problems)


def test_tags_are_unique_in_the_book():
    tags = Counter(tag for page in book_pages() for tag in page.mistakes)
    assert [tag for tag, count in tags.items() if count > 1] == []
