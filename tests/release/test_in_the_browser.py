"""Today's views open, whole, the files, the browser storage and the links that were made with a release."""

import shutil
from urllib.parse import urlsplit

from playwright.sync_api import expect

from tests.browser.lab import jupyter_lab, run_cell
from tests.release.releases import each_release, is_kept, read_json, settings_in_link


def open_file(page, path):
    page.locator("[data-homework] input[type=file], [data-progress] input[type=file]").set_input_files(path)


def downloaded(page, button):
    with page.expect_download() as download:
        page.get_by_role("button", name=button).click()
    return read_json(download.value.path())


def restore_local_storage(page, stored):
    storage = read_json(stored / "local-storage.json")
    page.evaluate("storage => Object.entries(storage).forEach((item) => localStorage.setItem(...item))", storage)


def open_homework(page, stored, submission):
    """Open the homework file that `submission` answers, and check that every question and part is shown."""
    path = stored / "lecturer" / "students" / f"{submission['student']['id']}.json"
    open_file(page, path)
    expect(page.locator(".dsp-whose")).to_contain_text(submission["student"]["name"])
    for number, question in enumerate(read_json(path)["questions"], 1):
        view = page.locator(f'[data-question="{number}"]')
        expect(view).to_contain_text(question["title"])
        kinds = view.locator(".dsp-part").evaluate_all("parts => parts.map((part) => part.dataset.kind)")
        assert kinds == [part["kind"] for part in question["parts"]]


def assert_saves_the_same(page, submission):
    answers = [text for texts in submission["answers"] for text in texts]
    expect(page.locator(".dsp-hand-in")).to_contain_text(f"{sum(map(bool, answers))} of {len(answers)} parts answered")
    saved = downloaded(page, "Save submission")
    for field in ("homework", "student", "answers"):
        assert is_kept(submission[field], saved[field]), field


@each_release
def test_a_submission_brings_back_every_answer(stored, still_page, site_url):
    still_page.goto(site_url + "book/homework.html")
    first, second = sorted((stored / "submissions").iterdir())
    for path in (first, second):
        open_homework(still_page, stored, read_json(path))
        open_file(still_page, path)
        assert_saves_the_same(still_page, read_json(path))


@each_release
def test_drafts_in_the_browser_bring_back_every_answer(stored, still_page, site_url):
    still_page.goto(site_url + "book/homework.html")
    restore_local_storage(still_page, stored)
    first, second = sorted((stored / "submissions").iterdir())
    for path in (first, second):
        open_homework(still_page, stored, read_json(path))
        assert_saves_the_same(still_page, read_json(path))


@each_release
def test_an_imported_progress_file_is_exported_whole(stored, still_page, site_url):
    still_page.goto(site_url + "book/progress.html")
    open_file(still_page, stored / "dsplib-progress.json")
    expect(still_page.locator(".dsp-total b")).to_have_text("1")
    recorded = read_json(stored / "dsplib-progress.json")["exercises"]
    assert is_kept(recorded, downloaded(still_page, "Export")["exercises"])


@each_release
def test_progress_in_the_browser_brings_back_the_variant_and_the_work(stored, page, site_url):
    recorded = read_json(stored / "dsplib-progress.json")["exercises"]
    page.goto(site_url + "book/progress.html")
    restore_local_storage(page, stored)
    page.goto(site_url + "notebooks/part1-z-transform/02-roc.html")
    for id, variants in recorded.items():
        seed, work = max(variants.items(), key=lambda variant: variant[1]["visited"])
        view = page.locator(f'[data-exercise="{id}"]')
        view.scroll_into_view_if_needed()
        expect(view).to_have_attribute("data-seed", seed)
        expect(view.get_by_role("textbox").first).to_have_value(work["drafts"]["0"]["text"])
        expect(view.locator(".dsp-hint")).to_have_count(work["hints"])
    page.goto(site_url + "book/progress.html")
    expect(page.locator(".dsp-total b")).to_have_text("1")
    assert is_kept(recorded, downloaded(page, "Export")["exercises"])


@each_release
def test_a_notebook_opens_the_homework_its_drafts_and_the_progress_file(stored, page):
    sheet = shutil.copy(stored / "lecturer" / "students" / "003.json", stored)
    (drafts,) = stored.glob("dsplib-drafts-*.json")
    texts = list(read_json(drafts)["drafts"].values())
    cells = ["import dsplib\ndsplib.progress()", f"dsplib.homework({str(sheet)!r})"]
    with jupyter_lab(page, stored, cells):
        expect(run_cell(page, 0).locator(".dsp-total b")).to_have_text("1")
        view = run_cell(page, 1)
        for index, text in enumerate(texts):
            expect(view.locator(".dsp-answer").nth(index)).to_have_value(text)


@each_release
def test_a_link_to_each_explorer_is_copied_again_with_the_same_settings(release, new_page, site_url):
    page = new_page(permissions=["clipboard-read", "clipboard-write"])
    for name, links in read_json(release / "explorers.json")["links"].items():
        link = links[-1]  # a preset, where there is one, so that a link that was ignored would show
        page.goto(f"{site_url}embed/{name}.html{link}")
        expect(page.locator("[data-explorer]")).to_have_attribute("data-state", "live")
        page.get_by_role("button", name="Copy link").click()
        expect(page.get_by_role("button", name="Copied")).to_be_visible()
        copied = urlsplit(page.evaluate("navigator.clipboard.readText()")).query
        assert settings_in_link(release, copied) == settings_in_link(release, link)
