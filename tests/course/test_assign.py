"""Handing out a homework."""

import json
import re
from collections import Counter
from importlib import import_module
from pathlib import PureWindowsPath
from pkgutil import iter_modules

import pytest

from dsplib import DSPError
from dsplib.exercises import CodePart, NumberPart, Page, Question, bank
from tests.course.support import PLAN, ROSTER, TEACHING, Course, contents


def numbered(count):
    return "id\n" + "".join(f"s{n}\n" for n in range(count))


def test_one_file_for_each_student_and_nothing_else(course):
    assert set(contents(course.folder)) == {
        *("assignment.json", "overrides.csv"),
        *("students/007.json", "students/008.json", "students/ab9.json"),
    }
    sheet = course.sheet("007")
    assert (sheet["format"], sheet["version"], sheet["student"]["name"]) == ("dsplib-homework", 2, "Zoë One")
    assert [part["points"] for question in sheet["questions"] for part in question["parts"]] == [3, 3, 2, 2]


def test_a_student_s_file_holds_the_questions_alone(tmp_path):
    course = Course(tmp_path, (TEACHING / "homework.toml").read_text(encoding="utf-8"))
    record = json.loads((course.folder / "assignment.json").read_bytes())
    text = course.assigned.files["007"].read_text()
    hidden = [record["secret"], *map(str, record["students"][0]["seeds"]), *record["fingerprints"].values()]
    for question in course.questions("007"):
        hidden += [question.solution, *question.hints, *(part.text for part in question.parts if len(part.text) > 12)]
    assert not [secret for secret in hidden if json.dumps(secret)[1:-1] in text]
    assert not re.findall(r'"(answer|seeds?|solution|hints|mistakes|parameters|max_order|exercise)":', text)


def test_the_order_of_the_choices_says_nothing(tmp_path):
    # A fixed exercise, whose right choice has always the same place in the book.
    course = Course(tmp_path, 'question = [{exercise = "bilinear/keeps-stability"}]', numbered(150))
    places = Counter(course.right(id)[0][1] for id in course.assigned.files)
    form = course.sheet("s0")["questions"][0]["parts"][1]
    assert len({code[0] for code in places}) == len(form["options"])
    assert len({code[1] for code in places}) == len(form["reasons"])
    assert "same for everyone" in course.assigned.notes[0]


def test_variants_differ_by_student_and_by_secret(tmp_path):
    plan = 'question = [{exercise = "roc/two-poles"}]'
    first, second = (Course(tmp_path / name, plan, numbered(20)) for name in "ab")
    prompts = [[one.sheet(id)["questions"][0]["prompt"] for id in one.assigned.files] for one in (first, second)]
    assert len(set(prompts[0])) > 8
    assert prompts[0] != prompts[1]


def test_an_exercise_set_twice_gives_two_questions(tmp_path):
    course = Course(tmp_path, '[[question]]\nexercise = "bilinear/prewarp"\n' * 3, numbered(20))
    assert all(len({json.dumps(one) for one in course.sheet(id)["questions"]}) == 3 for id in course.assigned.files)


def test_running_again_or_adding_a_student_changes_nobody(course):
    before = contents(course.folder)
    assert course.assign().added == []
    assert contents(course.folder) == before
    course.override("007,1,2,")
    heading, *rows = ROSTER.splitlines()
    assert course.assign(roster="\n".join([heading, "001,Late,", *reversed(rows)])).added == ["001"]
    assert course.assign(roster="E-mail,ID\n,002\n").added == ["002"]
    course.grade()
    assert course.gradebook()[0][:4] == ["id", "name", "email", "Q1"]
    after = contents(course.folder)
    assert all(after[name] == before[name] for name in before if name.startswith("students/"))
    assert len(course.assigned.files) == 5 and b"007,1,2," in after["overrides.csv"]


def test_the_points_and_the_date_may_change_but_not_the_questions(course):
    prompt = course.sheet("007")["questions"][0]["prompt"]
    course.assign("due = 2027-01-08T12:00:00" + PLAN.replace("6", "12"))
    sheet = course.sheet("007")
    assert (sheet["due"], sheet["questions"][0]["points"]) == ("8 January 2027, 12:00", 12)
    assert sheet["questions"][0]["prompt"] == prompt
    with pytest.raises(DSPError, match="other questions"):
        course.assign(PLAN.replace("prewarp", "first-order"))


@pytest.mark.parametrize(("old", "new"), [("007", "7"), ("ab9", "AB9"), ("008", "two@example.edu")])
def test_an_id_that_has_been_mangled_since_is_not_a_new_student(course, old, new):
    before = contents(course.folder)
    with pytest.raises(DSPError, match=f"'{new}' seems to be the student .* as '{old}'"):
        course.assign(roster=ROSTER.replace(old, new))
    assert contents(course.folder) == before


def test_any_id_gets_a_file_that_every_system_accepts(tmp_path):
    ids = [
        "ab1",
        "AB1",
        "CON",
        "nul.txt",
        "../../up",
        "/root",
        "C:\\x",
        "a:b?",
        "dot.",
        "..",
        "é",
        "è",
        "学",
        "x" * 200,
    ]
    course = Course(tmp_path / "deep" / "er", roster="id\n" + "\n".join(ids))
    assert [course.sheet(id)["student"]["id"] for id in ids] == ids
    names = [path.name for path in (course.folder / "students").iterdir()]
    assert len({name.lower() for name in names}) == len(ids)
    assert all(re.fullmatch(r"[\w-]{1,80}\.json", name, re.ASCII) for name in names)
    assert not {PureWindowsPath(name).stem.lower() for name in names} & {"con", "nul"}
    course.grade()
    assert len(list(course.results.glob("feedback/*.html"))) == len(list(tmp_path.rglob("*.html"))) - 1 == len(ids)


def test_a_lost_or_damaged_secret_is_never_replaced(course):
    record = course.folder / "assignment.json"
    record.write_text(record.read_text().replace('"version": 2', '"version": 3'))
    with pytest.raises(DSPError, match="has version 3"):
        course.assign()
    record.write_text("{")
    with pytest.raises(DSPError, match="is damaged"):
        course.assign()
    record.unlink()
    with pytest.raises(DSPError, match="students' files but no assignment"):
        course.assign()


@pytest.mark.parametrize(
    ("plan", "message"),
    [
        ('question = [{exercise = "windows/write-it"}]', "question 1: 'windows/write-it' asks for code.*nbgrader"),
        ('question = [{exercise = "roc/three-poles"}]', "question 1: id='roc/three-poles' .* has .*roc/two-poles"),
        ('question = [{exercise = "roc/sinc"}, {exercise = "roc/sinc"}]', "question 2 .* no other variant"),
        ("question = [{points = 1}]", "question 1 needs an id"),
        (PLAN.replace("6", "-1"), "points = -1"),
        (PLAN.replace("6", "nan"), "points = nan"),
        (PLAN.replace("points = 4", "pionts = 4"), "question 2: 'pionts' is not a key"),
        ('[question]\nexercise = "roc/sinc"', r"headed \[\[question\]\]"),
        ("title = “Week 1”", "line 1.*straight quotation marks"),
        ('solutions = "no"' + PLAN, "true or false"),
    ],
)
def test_a_faulty_plan_is_refused_and_nothing_is_written(tmp_path, plan, message):
    with pytest.raises(DSPError, match=message):
        Course(tmp_path, plan)
    assert not (tmp_path / "week").exists()


def test_a_question_that_has_changed_is_noticed(tmp_path):
    def define(answer):
        question = Question("Add.", [NumberPart("Find $2 + 3$.", answer)], hints=[], solution="5")
        Page("course/changing", "Changing").fixed("sum", title="A sum", level="quick check")(lambda: question)

    define(6)
    course = Course(tmp_path, plan := 'question = [{exercise = "changing/sum"}]')
    course.hand_in("a.json", course.submission("007", [["5"]]))
    define(5)
    for action in (course.grade, lambda: course.assign(plan)):
        with pytest.raises(DSPError, match=r"Changed since it was handed out: question 1 \(changing/sum\)"):
            action()
    assert course.grade(accept_changes=True).totals["007"] == 1
    assert "marked as it is now" in course.report()


@pytest.mark.parametrize("name", [one.name for one in iter_modules(bank.__path__) if not one.name.startswith("_")])
def test_every_exercise_without_code_can_be_set_and_marked(tmp_path, name):
    page = import_module(f"{bank.__name__}.{name}").page
    ids = [id for id, one in page.exercises.items() if CodePart not in map(type, one.question().parts)]
    course = Course(tmp_path, "".join(f'[[question]]\nexercise = "{id}"\npoints = 1\n' for id in ids), "id\n1\n")
    course.hand_in("a.json", course.submission("1"))
    assert course.grade().totals == {"1": len(ids)}
    assert 'class="tex"' not in course.feedback("1")
