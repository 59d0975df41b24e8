"""The kernel's side of a homework in a notebook."""

import pytest

from dsplib import DSPError, homework


def test_drafts_belong_to_one_student_and_two_kernels_merge(course):
    first, again, other = (homework(course.assigned.files[id]) for id in ("007", "007", "008"))
    first._respond({"action": "keep", "place": "0.0", "text": "π"})
    again._respond({"action": "keep", "place": "0.1", "text": "2"})
    assert first._respond({"action": "drafts"}) == {"drafts": {"0.0": "π", "0.1": "2"}}
    assert other._respond({"action": "drafts"}) == {"drafts": {}}


def test_damaged_drafts_are_not_written_over(course):
    view = homework(course.assigned.files["007"])
    view._drafts_path.write_text("{")
    assert "left untouched" in view._respond({"action": "keep", "place": "0.0", "text": "1"})["error"]
    assert view._drafts_path.read_text() == "{"


def test_a_file_saved_again_by_notepad_opens(course):
    course.hand_in("mine.txt", course.assigned.files["007"].read_text().encode("utf-16"))
    assert repr(homework(course.inbox / "mine.txt")).startswith("<Homework 'Week 1'")


def test_other_files_are_refused(course):
    newer = course.assigned.files["007"].read_text().replace('"version": 2', '"version": 3')
    for content, message in (
        ("[]", "is not a homework"),
        (course.submission("007"), "submission"),
        (newer, "version 3"),
    ):
        course.hand_in("file", content)
        with pytest.raises(DSPError, match=message):
            homework(course.inbox / "file")
