"""Seeds, papers, running code, and the requests of the view."""

import json
import re
from fractions import Fraction
from hashlib import sha256
from pathlib import Path

import pytest

from dsplib import DSPError
from dsplib.exercises import CodePart, Draw, Mistake, Question, _running, book_pages, check, get_exercise, read_answer
from dsplib.exercises._embed import exercise_html, variant_data
from dsplib.exercises._serve import respond
from tests.exercises.support import mark_part

SLIP = Mistake("slip", "A slip", "Look again.", "page#trap-slip")
DOUBLE = CodePart(
    "Double it.", "def f(x): return 2 * x", cases=[(0,), (2,), (3,), (5,)], mistakes={SLIP: "def f(x): return x * x"}
)
QUESTION = Question("Q", [DOUBLE], hints=[], solution="S")
PAPER_FIELDS = {"kind", "prompt", "points", "help", "options", "reasons", "function", "starter"}
PAPER_FIELDS |= {"methods", "fs", "figure", "place", "reach", "labels", "written_as", "one_sided"}


def test_draws_follow_their_specification():
    draw = Draw("a/b", 7)
    expected = [int(sha256(f"a/b:7:{k}".encode()).hexdigest(), 16) % 1000 for k in range(3)]
    assert [draw.integer(0, 999) for _ in range(3)] == expected


@pytest.mark.parametrize("seed", [-1, 1.5, "1", True])
def test_a_bad_seed_is_refused(seed):
    with pytest.raises(DSPError, match="seed"):
        get_exercise("roc/two-poles").question(seed)


@pytest.mark.parametrize("id", ["roc/nothing", "nothing/two-poles", "../roc", "_lowpass/x", "", None])
def test_an_unknown_id_is_refused(id):
    with pytest.raises(DSPError, match="not an exercise"):
        get_exercise(id)


def test_a_paper_holds_no_answer_and_is_enough_to_read_one():
    for exercise in (one for page in book_pages() for one in page.exercises.values()):
        question = exercise.question(2**60)
        paper = json.loads(json.dumps(question.paper()))
        assert set(paper) == {"prompt", "figure", "proof", "parts"}
        for form, part in zip(paper["parts"], question.parts, strict=True):
            assert set(form) <= PAPER_FIELDS
            assert set(read_answer(form, part.text)) - {"points", "dragged"} == {"reading"}, exercise.id


def test_the_right_reason_has_no_fixed_place():
    assert {get_exercise("roc/early-start").question(seed).parts[1].text for seed in range(30)} == {"B1", "B2", "B3"}


def test_marking_never_runs_code(tmp_path):
    source = f"open({str(tmp_path / 'ran')!r}, 'w').close()\ndef f(x): return 2 * x"
    assert QUESTION.mark([source]).parts[0].status == "not-run"
    assert read_answer(QUESTION.paper()["parts"][0], source) == {"reading": "a function `f(x)`"}
    assert not (tmp_path / "ran").exists()
    assert mark_part(QUESTION, 0, source).status == "right" and (tmp_path / "ran").exists()


@pytest.mark.parametrize(
    ("source", "score", "feedback"),
    [
        ("def f(y):\n  print(y)\n  return y + y + 1e-12", 1, "all 4"),
        ("def f(x): return x ** 2", 0.25, "Look again"),
        ("def f(x): 2 * x", 0, "returns nothing"),
        ("def f(x):\n  return 2 * x * x / x", 0.375, "ZeroDivisionError"),
        ("def f(x): raise SystemExit", 0, "SystemExit"),
        ("def f(x): return f(x)", 0, "RecursionError"),
        ("def f(x): return 10 ** 9999", 0, "huge"),
        ("import itertools\ndef f(x): return itertools.count()", 0, "not right"),
        ("def g(x): return 2 * x", 0, "called f"),
        ("def f(x) return", 0, "Line 1"),
    ],
)
def test_code_is_judged_by_its_results(source, score, feedback, monkeypatch):
    monkeypatch.setattr("dsplib.exercises._running.TIME_LIMIT", 600)  # a busy machine must not change the verdict
    verdict = mark_part(QUESTION, 0, source)
    assert verdict.score == score and feedback in verdict.feedback


def test_code_that_only_remembers_the_cases_fails_on_random_ones():
    for exercise in (one for page in book_pages() for one in page.exercises.values()):
        question = exercise.question()
        if isinstance(part := question.parts[0], CodePart):
            exec(part.text, names := {})
            name = question.paper()["parts"][0]["function"]
            table = {repr(case): names[name](*case) for case in part.cases}
            verdict = mark_part(question, 0, f"def {name}(*case): return {table!r}.get(repr(case))")
            assert verdict.status == "partly" and f"passes {len(part.cases)} of" in verdict.feedback, exercise.id


@pytest.mark.parametrize("loop", ["while True: pass", "while True:\n    try: x += 1\n    except Exception: pass"])
def test_endless_code_is_stopped(monkeypatch, loop):
    monkeypatch.setattr(_running, "TIME_LIMIT", 0.3)
    source = f"def f(x):\n  {loop}"
    assert "Stopped after" in mark_part(QUESTION, 0, source).feedback


def test_check_asserts_with_the_feedback_and_the_tag():
    taps = get_exercise("minimax/how-many").question(4).parameters["taps"]
    check("minimax/how-many", Fraction(taps + 3, 2), seed=4, part="a")
    with pytest.raises(AssertionError, match=r"\(a\) is wrong.*\[counting-alternations\]"):
        check("minimax/how-many", taps // 2, seed=4, part="a")
    with pytest.raises(AssertionError, match=r"\(b\) is blank"):
        check("minimax/how-many", [(taps + 3) / 2, None], seed=4)
    with pytest.raises(DSPError, match="part='c'"):
        check("minimax/how-many", 1, part="c")


def test_a_new_variant_is_always_a_different_question():
    replies = [respond({"action": "question", "id": "bilinear/map-poles", "seed": 1})]
    for _ in range(20):
        replies.append(respond({"action": "question", "id": "bilinear/map-poles", "after": replies[-1]["seed"]}))
        assert replies[-1]["question"]["prompt"] != replies[-2]["question"]["prompt"]


def test_a_bad_request_gets_a_message():
    assert "answers" in respond({"action": "mark", "id": "roc/sinc", "seed": 1, "answers": ["1"]})["error"]
    assert "action" in respond({"action": "dance", "id": "roc/sinc"})["error"]


def test_embedded_text_cannot_end_its_script():
    exercise = get_exercise("roc/sinc")
    html = exercise_html(exercise, {**variant_data(exercise, 1), "title": "</script><b>"})
    assert html.count("</script>") == 1 and "<b>" not in html


def test_the_manuals_example_works():
    manual = (Path(__file__).parents[2] / "docs" / "writing-an-exercise.md").read_text(encoding="utf-8")
    module, test = re.findall(r"```python\n(.*?)```", manual, re.DOTALL)
    exec(module, {})
    exec(test, names := {})
    names["test_one_pole"]()
    question = get_exercise("left-sided/one-pole").question(3)
    assert question.mark([None, -question.parts[1].value]).parts[1].mistake.tag == "lost-minus"
