"""New homework takes the newest edition, and grading minds a question's meaning but not its words."""

import json
from collections import Counter
from statistics import median

import pytest

from dsplib import DSPError
from dsplib.course._folder import Record
from dsplib.course._plan import Plan, Task
from dsplib.course._variants import Variants
from dsplib.exercises import ChoicePart, NumberPart, Page, Question, SignalPart, book_pages
from tests.course.support import Course

PLAN = 'question = [{exercise = "own/sum"}]'


def define(prompt="Let $x_1 = 2$.", answer="2^n u[n]", option="No", editions=1):
    def question(draw):
        k = draw.by_edition(3, 4)
        choice = ChoicePart("Stable?", option, options=["Yes", "No"], reason=prompt, wrong_reasons=["It is causal."])
        return Question(
            prompt, [NumberPart(f"Add {k}.", 2 + k), SignalPart("Find h.", answer), choice], hints=[], solution=""
        )

    Page("course/own", "Own").generator("sum", title="A sum", level="standard", editions=editions)(question)


@pytest.fixture
def own_course(tmp_path):
    define()
    course = Course(tmp_path, PLAN)
    course.hand_in("a.json", course.submission("007"))
    return course


def test_other_words_and_another_spelling_of_the_answer_change_nothing(own_course):
    define("Suppose that, at $n = 0$, the value $x_{3}$ is $2$.", "(1/2)^(-n) u(n)")
    assert own_course.grade().totals["007"] == 3


@pytest.mark.parametrize("change", [{"prompt": "Let $x_1 = 7$."}, {"answer": "2^n u[n-1]"}, {"option": "Yes"}])
def test_another_number_or_another_answer_is_noticed(own_course, change):
    define(**change)
    with pytest.raises(DSPError, match="Changed since it was handed out"):
        own_course.grade()


def test_a_new_edition_reaches_only_new_homework(own_course, tmp_path):
    define(editions=2)
    own_course.assign(PLAN, "id\n007\n008\nab9\nlate\n")
    assert own_course.right("late")[0][0] == "5" and own_course.grade().totals["007"] == 3
    assert Course(tmp_path / "next", PLAN).right("007")[0][0] == "6"


def test_a_lecturers_exercise_in_a_record_of_version_1_is_checked_by_its_words(tmp_path):
    def define_sum(prompt):
        question = Question(prompt, [NumberPart("Find $2 + 3$.", 5)], hints=[], solution="5")
        Page("course/own", "Own").fixed("sum", title="A sum", level="quick check")(lambda: question)

    define_sum("Add.")
    course = Course(tmp_path, PLAN)
    course.hand_in("a.json", course.submission("007"))
    record = json.loads((course.folder / "assignment.json").read_bytes())
    del record["first_version"], record["plan"]["questions"][0]["edition"]
    # The release wrote this fingerprint for the same question.
    record |= {"version": 1, "fingerprints": dict.fromkeys(record["fingerprints"], "cbacd71d2c190af9")}
    (course.folder / "assignment.json").write_text(json.dumps(record), encoding="utf-8")
    assert course.grade().totals["007"] == 1
    define_sum("Subtract.")
    with pytest.raises(DSPError, match="Changed since it was handed out"):
        course.grade()


def test_homework_has_follow_through_and_says_so(tmp_path):
    course = Course(tmp_path, 'question = [{exercise = "lti-systems/read-the-program"}]')
    course.hand_in("a.json", course.submission("007", [["1/(1 - 7z^-1)", "7", ""]]))
    assert course.grade().totals["007"] == 1
    assert "by follow-through" in course.feedback("007") and "your own answer to part (a)" in course.feedback("007")


def test_a_class_of_200_gets_many_different_questions():
    counts = Counter()
    for exercise in (one for page in book_pages() for one in page.exercises.values() if one.varies):
        variants = Variants(Record("0" * 64, Plan("", "", "", True, [Task(exercise.id, 1, exercise.editions)])))
        seen = set()
        for student in range(200):
            question = variants.get(1, variants.deal(str(student))[0]).question
            seen.add((question.prompt, repr(question.figure), *(part.prompt for part in question.parts)))
            if len(seen) == 50:
                break
        counts[exercise.id] = len(seen)
    assert min(counts.values()) >= 20 and median(counts.values()) == 50, counts.most_common()[-3:]
