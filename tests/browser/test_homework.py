"""A homework from the student's file to the feedback, on the site and in JupyterLab; and the lecturer's examples."""

import json
import re
from fractions import Fraction

import pytest
from playwright.sync_api import expect

from dsplib.site._browser import WITHOUT_PYTHON
from tests.browser.lab import jupyter_lab, run_cell
from tests.browser.test_exercises import check, enter
from tests.course.support import TEACHING, Course

PAGE = "book/homework.html"


@pytest.fixture
def course(tmp_path):
    return Course(tmp_path)


def open_file(page, path):
    page.locator("[data-homework] input[type=file]").set_input_files(path)


def save(page, path):
    with page.expect_download() as download:
        page.get_by_role("button", name="Save submission").click()
    download.value.save_as(path)
    return download.value.suggested_filename


def first_box(page):
    return page.locator("[data-homework] .dsp-answer").first


def test_from_the_student_s_file_to_the_feedback(page, site_url, tmp_path, violations):
    course = Course(tmp_path, (TEACHING / "homework.toml").read_text(encoding="utf-8"))
    page.set_viewport_size({"width": 375, "height": 700})
    page.goto(site_url + PAGE)
    open_file(page, course.assigned.files["007"])
    parts, answers = page.locator(".dsp-part"), [text for texts in course.right("007") for text in texts]
    enter(parts.first, "1 <")
    enter(parts.nth(1), "1 or 2")
    save(page, tmp_path / "early.json")  # at once, before either answer has been read
    expect(page.locator(".dsp-unread")).to_contain_text("2 answers will score no points")
    expect(page.locator(".dsp-unread li button")).to_have_text(["1(a)", "1(b)"])
    expect(parts.first.locator(".dsp-complaint")).to_be_visible()
    for index, text in enumerate(answers):
        enter(parts.nth(index), text)
    expect(page.locator(".dsp-hand-in")).to_contain_text("changed an answer since you saved")

    page.reload()
    expect(page.locator(".dsp-hand-in")).to_contain_text(f"{len(answers)} of {len(answers)} parts answered")
    expect(parts.nth(1).locator(".dsp-reading")).to_contain_text("Read as")
    assert not page.locator(".dsp-feedback:not(:empty)").count()
    assert save(page, course.inbox / "renamed.txt") == "submission-homework-1-007.json"
    expect(page.locator(".dsp-unread")).to_have_text("Every answer that you gave can be read.")
    assert (course.inbox / "renamed.txt").read_bytes().isascii()
    assert course.grade().totals["007"] == 20

    for address in (None, course.results / "report.html", course.results / "feedback" / "007.html"):
        if address:
            page.goto(address.as_uri())
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
        assert violations(page) == []
    expect(page.locator("[data-figure] svg")).to_have_count(3)


def test_two_students_share_a_browser(still_page, site_url, course):
    page, files = still_page, course.assigned.files
    page.context.on("dialog", lambda dialog: dialog.accept())
    page.goto(site_url + PAGE)
    open_file(page, files["007"])
    first_box(page).fill("1.5")
    save(page, course.inbox / "007.json")

    tab = page.context.new_page()
    tab.add_init_script(WITHOUT_PYTHON)
    tab.goto(site_url + PAGE)
    expect(tab.get_by_role("button", name="Open your homework file")).to_be_visible()
    open_file(tab, files["008"])
    expect(first_box(tab)).to_have_value("")
    first_box(tab).fill("2.5")
    open_file(tab, course.inbox / "007.json")
    expect(tab.locator("[data-homework]")).to_contain_text("for another homework or another student")
    tab.get_by_role("button", name="Erase my drafts").click()
    kept = tab.evaluate("Object.entries(localStorage)")
    assert [text for key, text in kept if "homework" in key] == ["1.5"]

    open_file(tab, files["007"])
    expect(first_box(tab)).to_have_value("1.5")
    first_box(tab).fill("3.5")
    expect(first_box(page)).to_have_value("3.5")
    open_file(page, course.inbox / "007.json")
    expect(first_box(tab)).to_have_value("1.5")
    page.get_by_role("button", name="Close").click()
    page.reload()
    expect(page.get_by_role("button", name="Open your homework file")).to_be_visible()


def test_bad_files_and_full_storage_lose_nothing(still_page, site_url, course):
    page, sheet = still_page, course.sheet("007")
    page.add_init_script("Storage.prototype.setItem = () => { throw new Error('full'); }")
    page.goto(site_url + PAGE)
    course.hand_in("notepad.txt", json.dumps(sheet | {"title": "<img src=x>"}).encode("utf-16"))
    open_file(page, course.inbox / "notepad.txt")
    expect(page.get_by_role("heading", name="<img src=x>")).to_be_visible()
    first_box(page).fill("1.5")
    expect(page.locator(".dsp-storage-warning")).to_contain_text("drafts cannot be kept")
    bad = {
        "is not a homework file": "%PDF",
        "is damaged": json.dumps(sheet)[:-9],
        "needs a newer copy": json.dumps(sheet | {"version": 3}),
        "Download it again": json.dumps(sheet | {"questions": [{"title": "", "prompt": "", "parts": []}]}),
    }
    for index, (message, content) in enumerate(bad.items()):
        course.hand_in(str(index), content)
        open_file(page, course.inbox / str(index))
        expect(page.locator("[data-homework] > .dsp-outcome")).to_contain_text(re.compile(f"^{index} .*{message}"))
    save(page, course.inbox / "mine.json")
    assert json.loads((course.inbox / "mine.json").read_bytes())["answers"] == [["1.5", ""], ["", ""]]


def test_in_a_notebook(page, course):
    course.hand_in("mine.json", course.assigned.files["007"].read_bytes())
    cell = f"from dsplib import homework\nhomework({str(course.inbox / 'mine.json')!r})"
    with jupyter_lab(page, course.root, [cell, cell]):
        view = run_cell(page, 0)
        enter(view.locator(".dsp-part").first, answer := course.right("007")[0][0])
        expect(view.locator(".dsp-reading").first).to_contain_text("Read as")
        view = run_cell(page, 1)
        expect(view.locator(".dsp-answer").first).to_have_value(answer)
        view.get_by_role("button", name="Save submission").click()
        expect(view).to_contain_text("submission-week-1-007.json")
    assert course.grade(course.inbox / "submission-week-1-007.json").totals["007"] == 3


def test_the_lecturer_s_own_explorer_and_exercise_are_live(page, site_url):
    page.goto(site_url + "book/teaching/extend.html")
    explorer = page.locator('[data-explorer="moving-average"]')
    explorer.scroll_into_view_if_needed()
    expect(explorer).to_have_attribute("data-state", "live")
    explorer.get_by_role("slider").fill("8")
    expect(explorer.locator(".dsp-readouts")).to_contain_text("0.250")

    root = page.locator('[data-exercise="extend/dc-gain"]')
    tex = root.locator(".dsp-prompt annotation").text_content()
    top, bottom, b = map(int, re.findall(r"\d+", tex.replace("n-1", "")))
    pole, part = Fraction(top, bottom), root.locator(".dsp-part")
    enter(part, str(b / (1 + pole)))
    check(root)
    expect(part.locator('[data-mistake="dc-gain-sign"]')).to_be_visible()
    enter(part, str(b / (1 - pole)))
    check(root)
    expect(part).to_have_attribute("data-status", "right")
