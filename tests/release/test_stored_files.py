"""A lecturer's folder, submissions and progress that were made with a release get the same marks today."""

import csv
import json
import re

import pytest

from dsplib.cli import main
from dsplib.course import assign, grade
from dsplib.exercises import get_exercise
from tests.release.releases import each_release, is_kept, read_json


def gradebook(results):
    with (results / "gradebook.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@each_release
def test_grade_gives_the_same_marks(stored, tmp_path):
    recorded = gradebook(stored / "results")
    graded = grade(stored / "lecturer", stored / "submissions", tmp_path / "results")
    assert graded.problems == []
    assert graded.missing == ["003"]
    assert graded.totals == pytest.approx(
        {row["id"]: float(row["Total"]) if row["Total"] else None for row in recorded}
    )
    assert is_kept(recorded, gradebook(tmp_path / "results"))
    assert "a slip of the pen" in (tmp_path / "results" / "feedback" / "002.html").read_text(encoding="utf-8")


@each_release
def test_the_command_grades_again_into_the_release_s_results(release, stored):
    results = stored / "results"
    assert main(["grade", str(stored / "lecturer"), str(stored / "submissions"), "--out", str(results)]) == 0
    assert is_kept(gradebook(release / "stored" / "results"), gradebook(results))
    assert not list(results.glob("gradebook-edited*"))


@each_release
def test_adding_a_student_changes_nobody_s_questions_or_marks(release, stored, tmp_path):
    def meaning(sheet):
        """All but the words, and the figures, whose last digits differ from one computer to another."""
        if isinstance(sheet, list):
            return list(map(meaning, sheet))
        if not isinstance(sheet, dict):
            return sheet
        kept = {key: meaning(value) for key, value in sheet.items() if key not in ("figure", "version", "help")}
        numbers = {"prompt": re.findall(r"\d+", sheet["prompt"])} if "prompt" in sheet else {}
        return kept | numbers | ({"reasons": len(sheet["reasons"])} if "reasons" in sheet else {})

    with (stored / "roster.csv").open("a", encoding="utf-8") as file:
        file.write("004,Student Four,four@example.edu\n")
    assigned = assign(stored / "homework.toml", stored / "roster.csv", stored / "lecturer")
    assert assigned.added == ["004"]
    for id in ("001", "002", "003"):
        handed_out = read_json(release / "stored" / "lecturer" / "students" / f"{id}.json")
        assert is_kept(meaning(handed_out), meaning(read_json(assigned.files[id])))
    grade(stored / "lecturer", stored / "submissions", tmp_path / "results")
    assert is_kept(gradebook(stored / "results"), gradebook(tmp_path / "results")[:3])


@each_release
@pytest.mark.parametrize("assign_again", [False, True])
def test_points_that_were_dragged_keep_their_marks(stored, tmp_path, assign_again):
    """In version 1 nothing tells a dragged point from a typed one."""
    path = stored / "submissions" / "submission-homework-1-001.json"
    submission = read_json(path)
    assert submission["answers"][4][0] == "-0.4 + 0.2*j, -0.4 - 0.2*j"
    submission["answers"][4][0] = "-0.437 + 0.18j, -0.437 - 0.18j"
    path.write_text(json.dumps(submission), encoding="utf-8")
    if assign_again:
        assign(stored / "homework.toml", stored / "roster.csv", stored / "lecturer")
    graded = grade(stored / "lecturer", stored / "submissions", tmp_path / "results")
    assert graded.totals["001"] == float(gradebook(stored / "results")[0]["Total"])


@each_release
def test_each_attempt_in_the_progress_file_gets_the_same_verdict(stored):
    recorded, today = [], []
    for id, variants in read_json(stored / "dsplib-progress.json")["exercises"].items():
        for seed, work in variants.items():
            for attempt in work["attempts"]:
                verdict = get_exercise(id).question(int(seed)).mark(attempt["answers"])
                recorded.append((attempt["score"], attempt["points"], set(attempt["mistakes"])))
                mistakes = {part.mistake.tag for part in verdict.parts if part.mistake}
                today.append((verdict.score, verdict.points, mistakes))
    assert recorded
    assert today == recorded


def test_the_comparison_of_stored_data_finds_a_loss():
    old = {"attempts": [{"score": 1}], "hints": 2}
    assert is_kept(old, {"attempts": [{"score": 1, "edition": 1}], "hints": 2})
    assert not is_kept(old, {"attempts": [{"score": 0}], "hints": 2})
    assert not is_kept(old, {"attempts": [], "hints": 2})
    assert not is_kept(old, {"attempts": [{"score": 1}]})
