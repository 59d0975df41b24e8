"""Marks, overrides and the files of results."""

import json
import re
import sys
import time
import zipfile
from math import pi, tan
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest
from openpyxl.utils.escape import unescape

from dsplib import DSPError
from dsplib.course import _pages, _rich_text
from dsplib.exercises import NumberPart
from dsplib.web import _typesetter
from tests.course.support import PLAN, Course, contents


def test_the_gradebook_the_feedback_and_the_report(course):
    course.hand_in("a", course.submission("007"))
    answers = course.right("008")
    mistake, answers[0][0] = course.questions("008")[0].parts[0].mistaken[0]
    answers[1][0] = ""
    course.hand_in("b", course.submission("008", answers))
    course.grade()
    assert course.gradebook() == [
        ["id", "name", "email", "Q1", "Q2", "Total", "Status"],
        ["007", "Zoë One", "one@example.edu", "6", "4", "10", "submitted"],
        ["008", "Student Two", "two@example.edu", "3", "2", "5", "submitted"],
        ["ab9", "Student Three", "", "", "", "", "missing"],
    ]
    assert (course.results / "gradebook.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    feedback, report = course.feedback("008"), course.report()
    assert all(text in feedback for text in ("<b>5</b> of 10", "✗ Wrong", "Not answered", "<math", "Worked solution"))
    assert "Zoë" not in feedback and "No submission of yours" in course.feedback("ab9")
    assert all(text in report for text in ("2 of 3 students", "<b>7.5</b> of 10", "4.5 of 6", "3 of 4", "<h2>Missing"))
    assert re.search(rf'data-mistake="{mistake.tag}".*>1</td><td>1a<', report)
    assert not re.search(r"src=|url\(|https?:|<link", feedback + report)


def test_an_answer_worked_out_from_the_student_s_file_alone_is_right(course):
    cutoff = float(re.search(r"([\d.]+) ?\\pi", course.sheet("007")["questions"][0]["prompt"])[1]) * pi
    course.hand_in("a", course.submission("007", [[f"{2 * tan(cutoff / 2):.4g}"], []]))
    assert course.grade().totals["007"] == 3


def test_solutions_can_be_held_back(course):
    course.assign("solutions = false" + PLAN)
    course.hand_in("a", course.submission("007"))
    course.grade()
    assert "Worked solution" not in course.feedback("007")


def test_text_stays_text_in_pages_and_spreadsheets(tmp_path):
    markup = "<img src=x>"
    course = Course(tmp_path, roster=f"id,name,email\n=1+1,@SUM(A1) {markup},a;=2+2\n007,-Zoë,+1\n")
    course.hand_in("a&lt;.json", course.submission("=1+1", [[markup, f"$\\href{{x}}{{y}}$ **{markup}**"], ["`$", ""]]))
    course.hand_in("b.json", course.submission("007", homework="other", title=markup))
    course.override(f"'=1+1,1,1,{markup}")
    course.grade()
    for page in (course.feedback("=1+1"), course.report()):
        assert "<img" not in page and "&lt;img src=x&gt;" in page
    assert "a&amp;lt;.json" in course.feedback("=1+1")
    assert [row[:3] for row in course.gradebook()[1:]] == [
        ["'=1+1", f"'@SUM(A1) {markup}", "a;'=2+2"],
        ["007", "'-Zoë", "'+1"],
    ]
    with zipfile.ZipFile(course.results / "gradebook.xlsx") as workbook:
        parts = {name: ElementTree.fromstring(workbook.read(name)) for name in workbook.namelist()}
    rows = parts["xl/worksheets/sheet1.xml"].findall(".//{*}row")
    cells = [[(cell.get("t"), "".join(cell.itertext())) for cell in row] for row in rows]
    assert (cells[1][0], cells[1][3], cells[2][0]) == (("inlineStr", "=1+1"), ("n", "1"), ("inlineStr", "007"))


def test_the_workbook_holds_text_as_text_and_marks_as_numbers(course):
    texts = ["=A1", "{=A1}", "#N/A", "1e5", "TRUE", "1/2", " 0 ", "a\x01\ud800b", "a_x0041_x000D_"]
    record = json.loads((course.folder / "assignment.json").read_bytes())
    record["students"][0]["cells"] |= {f"={number}": text for number, text in enumerate(texts)}
    (course.folder / "assignment.json").write_text(json.dumps(record))
    course.override("007,1,2.5,")
    course.grade()
    header, first, second, _ = openpyxl.load_workbook(course.results / "gradebook.xlsx")["Gradebook"].rows
    assert {(cell.data_type, cell.number_format) for cell in header + first[:12]} == {("s", "@")}
    assert [unescape(cell.value) for cell in first[3:12]] == [*texts[:7], "a\ufffd\ufffdb", texts[8]]
    assert [cell.value for cell in (first[0], *first[12:15])] == ["007", 2.5, 0, 2.5]
    assert [cell.value for cell in second[12:]] == [None, None, None, "missing"]


def test_the_same_marks_give_the_same_workbook_on_another_day(course, monkeypatch):
    course.grade()
    before = contents(course.results)
    monkeypatch.setattr(time, "localtime", lambda *seconds: time.gmtime(2e9))
    course.grade()
    assert contents(course.results) == before
    assert openpyxl.load_workbook(course.results / "gradebook.xlsx").properties.modified.year == 1980


def test_overrides_outlive_every_regrade(course):
    for id in ("007", "008"):
        course.hand_in(id, course.submission(id, [[], []]))
    course.override("*,2b,2,A misprint", "007,Q1,4.5,Fair", "008,1(a),1,", "008,2,,See me", "ab9,total,7,On paper")
    for _ in range(2):
        assert course.grade().totals == {"007": 6.5, "008": 3, "ab9": 7}
        course.assign()
    assert [row[-1] for row in course.gradebook()[2:]] == ["submitted (overridden)", "missing (overridden)"]
    assert all(comment in course.feedback("008") for comment in ("A misprint", "See me"))
    assert "On paper" in course.feedback("ab9")


def test_overrides_as_excel_saves_them(course):
    text = "dsplib-overrides version 1;;;\r\nID;Question;Points;Comment\r\n7;1;2,5;Très bien\r\n;;;\r\nAB9;2;4;\r\n"
    (course.folder / "overrides.csv").write_bytes(text.encode("cp1252"))
    assert course.grade().totals == {"007": 2.5, "008": None, "ab9": 4}
    assert "Très bien" in course.feedback("007")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("999,1,1", "the id '999' is not in the class"),
        ("007,3,1", "the question '3' must be a number from 1 to 2"),
        ("007,1c,1", r"question 1 has no part \(c\)"),
        ("007,1a,4", "the points '4' must be a number from 0 to 3"),
        ("007,1,nan", "the points 'nan'"),
        ("007,1,", "the points ''"),
        ("7,Q2,3", "line 3 already overrides"),
    ],
)
def test_a_faulty_override_stops_grading_with_its_line(course, line, message):
    course.override("007,2,1", line)
    with pytest.raises(DSPError, match=f"overrides.csv, line 4: {message}"):
        course.grade()
    assert not course.results.exists()


def test_a_regrade_leaves_nothing_stale_and_loses_no_edit(course):
    course.hand_in("a", course.submission("007"))
    course.grade()
    (course.inbox / "a").unlink()
    (course.results / "gradebook.csv").write_text("my own marks")
    assert "gradebook-edited-1.csv" in course.grade().notes[0]
    assert (course.results / "gradebook-edited-1.csv").read_text() == "my own marks"
    assert "Right" not in course.feedback("007") and course.gradebook()[1][-1] == "missing"
    assert course.grade().notes == []


def test_another_homework_s_results_are_not_written_over(course, tmp_path):
    course.grade()
    other = Course(tmp_path / "other")
    other.results = course.results
    with pytest.raises(DSPError, match="is not a result of this homework"):
        other.grade()


def test_a_failure_half_way_changes_nothing(course, monkeypatch):
    course.grade()
    before, replace = contents(course.results), Path.replace
    course.hand_in("a", course.submission("007"))

    def unless_open(path, target):
        if target.name == "007.html":
            raise PermissionError(13, "Permission denied")
        return replace(path, target)

    def interrupt(*arguments):
        raise KeyboardInterrupt

    for owner, name, fault, error in (
        (Path, "replace", unless_open, DSPError),
        (_pages.Pages, "report", interrupt, KeyboardInterrupt),
    ):
        with monkeypatch.context() as patch, pytest.raises(error):
            patch.setattr(owner, name, fault)
            course.grade()
        assert contents(course.results) == before


def test_an_answer_that_trips_the_marker_is_left_to_the_lecturer(course, monkeypatch):
    course.hand_in("a", course.submission("007"))
    monkeypatch.setattr(NumberPart, "_judge", lambda *arguments: 1 / 0)
    graded = course.grade()
    assert graded.totals["007"] == 2 and "3 answers could not be read" in graded.notes[0]


def test_each_different_answer_is_judged_once(tmp_path, monkeypatch):
    roster = "id\n" + "".join(f"{n}\n" for n in range(100))
    course = Course(tmp_path, 'question = [{exercise = "bilinear/prewarp"}]', roster)
    for id in course.assigned.files:
        course.hand_in(id, course.submission(id))
    judged, judge = [], NumberPart._judge
    monkeypatch.setattr(NumberPart, "_judge", lambda part, given: judged.append(given) or judge(part, given))
    assert set(course.grade().totals.values()) == {2}
    assert len(judged) == 2 * len({course.questions(id)[0].solution for id in course.assigned.files}) < 160


def test_without_katex_the_formulas_stay_readable(course, monkeypatch):
    def offline(retry):
        raise DSPError("no network")

    monkeypatch.setattr(_rich_text, "npm_packages", offline)
    course.hand_in("a", course.submission("007"))
    graded = course.grade()
    assert graded.totals["007"] == 10 and "shown as LaTeX" in graded.notes[0]
    assert '<code class="tex">\\omega' in course.feedback("007")


@pytest.mark.parametrize("command", [["no-such-program"], [sys.executable, "-c", "pass"]], ids=["missing", "stops"])
def test_without_node_the_marks_are_still_given(course, monkeypatch, command):
    monkeypatch.setattr(_typesetter, "node_command", lambda *arguments: command)
    course.hand_in("a", course.submission("007"))
    graded = course.grade()
    assert graded.totals["007"] == 10 and "shown as LaTeX. Node" in graded.notes[0]
    assert re.search(r'<span class="as-typed">[^<]*\$\\omega', course.feedback("007"))
