"""What students and learning platforms really hand in."""

import io
import json
import zipfile

import pytest

from dsplib import DSPError
from tests.course.support import Course, contents

BLANK = [["", ""], ["", ""]]


def zipped(files, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(content := io.BytesIO(), "w", method) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


def test_a_platform_s_zip_whatever_its_names(course):
    files = {
        "Zoë One_31_assignsubmission_file/": "",
        "Zoë One_31_assignsubmission_file/008.json.txt": course.submission("007")
        .replace("\n", "\r\n")
        .encode("utf-16"),
        "__MACOSX/Zoë One_31_assignsubmission_file/._008.json.txt": b"\0\5\x16\7",
        "twostudent_LATE_42_9001_work-1.zip": zipped({"work/final": course.submission("008").encode("utf-8-sig")}),
        "../../outside.json": course.submission("ab9"),
        ".DS_Store": b"\0",
    }
    course.hand_in("all.zip", zipped(files))
    for source in (course.inbox / "all.zip", course.inbox):
        graded = course.grade(source)
        assert (graded.totals, graded.problems) == ({"007": 10, "008": 10, "ab9": 10}, [])
    assert not list(course.root.parent.glob("outside.json")) and not list(course.root.rglob("outside.json"))


def test_each_bad_file_is_named_and_the_rest_are_marked(course, tmp_path):
    good, student = course.submission("008"), course.sheet("008")["student"]
    bad = {
        "cut.json": (good[:-30], "is broken at line"),
        "empty.json": ("", "is empty"),
        "huge.json": (good + " " * 1_000_000, "larger than the limit of 1 MB"),
        "bomb.zip/zeros": (zipped({"zeros": bytes(5_000_000)}), "larger than the limit of 1 MB"),
        "odd.zip/a": (zipped({"a": good}, zipfile.ZIP_BZIP2), "compressed in an unusual way"),
        "torn.zip": (zipped({"a": good})[:-30], "is a damaged zip"),
        "essay.docx": (zipped({"[Content_Types].xml": ""}), "an office document"),
        "scan.pdf": ("%PDF-1.7", "is a PDF"),
        "deep.json": ("[" * 200_000, "is not a submission file"),
        "noise.bin": (bytes(range(1, 256)), "is not a submission file"),
        "script.py": ("print(1)", "is not a submission file"),
        "questions.json": (
            json.dumps(course.sheet("008")),
            "the homework file itself, which holds no answers (student 008)",
        ),
        "last-week.json": (Course(tmp_path / "other").submission("008"), "is for another homework"),
        "stranger.json": (course.submission("008", student=student | {"id": "999"}), "unknown student, '999'"),
        "borrowed.json": (course.submission("008", student=student | {"id": "007"}), "not made from that student's"),
        "future.json": (course.submission("008", version=3), "has version 3"),
        "short.json": (course.submission("008", [[]]), "each of the 2 questions"),
        "nested.json": (course.submission("008", [[{}], []]), "an answer is not text"),
    }
    for name, (content, _) in bad.items():
        course.hand_in(name.partition("/")[0], content)
    course.hand_in("good.json", course.submission("007"))
    graded = course.grade()
    assert (graded.totals["007"], graded.missing) == (10, ["008", "ab9"])
    problems = dict(problem.split(" ", 1) for problem in graded.problems)
    assert problems.keys() == bad.keys()
    for name, (_, cause) in bad.items():
        assert cause in problems[name] and name in course.report()
    assert "homework file itself" in course.feedback("008")


def test_of_several_files_the_last_saved_counts(course):
    course.hand_in("a.json", course.submission("007", saved="2026-03-02T09:00:00Z"))
    course.hand_in("b.json", course.submission("007", BLANK, saved="2026-03-02T10:00:00+02:00"))
    course.hand_in("c.json", course.submission("007", BLANK, saved=None))
    course.hand_in("d.json", course.submission("008"))
    course.hand_in("d (1).json", course.submission("008"))
    graded = course.grade()
    assert (graded.totals["007"], graded.totals["008"]) == (10, 10)
    assert graded.problems == [
        "b.json is doubled: a.json has different answers, was saved later, and was marked (student 007)",
        "c.json is doubled: a.json has different answers, was saved later, and was marked (student 007)",
        "d.json is doubled: d (1).json has the same answers and was marked (student 008)",
    ]


def test_an_answer_is_never_executed(course):
    trace = course.root / "trace"
    answers = [[f"open({str(trace)!r}, 'w')", "9" * 30_000], ["\ud800\0", "9^9^9^9"]]
    course.hand_in("a.json", course.submission("007", answers))
    assert course.grade().totals["007"] == 0
    assert not trace.exists() and course.feedback("007").count("Could not be read") == 4


def test_a_wrong_path_or_a_torn_download_leaves_the_results_alone(course):
    course.hand_in("a.json", course.submission("007"))
    assert course.grade(course.inbox / "a.json").totals["007"] == 10
    before = contents(course.results)
    course.hand_in("all.zip", zipped({"a.json": course.submission("007")})[:-30])
    for name, message in (("all.zip", "is a damaged zip"), ("none.zip", "does not exist")):
        with pytest.raises(DSPError, match=message):
            course.grade(course.inbox / name)
    assert contents(course.results) == before


def test_results_inside_the_submissions_are_not_read_as_submissions(course):
    course.results = course.inbox / "results"
    course.grade()
    assert course.grade().problems == []
