"""Exercises and progress on the static site, marked by Python in the browser."""

import json
import re
from urllib.parse import parse_qs, urlencode, urlsplit

import pytest
from playwright.sync_api import expect

from dsplib.exercises import book_pages, get_exercise
from dsplib.exercises._embed import exercise_html, variant_data
from dsplib.exercises._kinds import KINDS

KEY = "dsplib-progress"
PROGRESS = "book/progress.html"
REPORT = re.compile(r'<div class="dsp-progress".*?</script></div>', re.DOTALL)

ONE_OF_EACH_KIND = {
    "number": ("bilinear/prewarp", 0, None),
    "list": ("bilinear/butterworth", 0, None),
    "roots": ("roc/late-finish", 1, None),
    "region": ("roc/early-start", 0, None),
    "signal": ("roc/two-poles", 1, None),
    "transform": ("roc/finite-length", 0, "1 + z^-7"),
    "choice": ("minimax/how-many", 1, None),
    "points": ("bilinear/map-poles", 0, "1.4"),
    "design": ("minimax/shortest", 2, None),
    "code": ("windows/write-it", 0, "def lowpass(N, cutoff): return [1]"),
}
"""An exercise, a part, and a wrong answer; None is the part's first known mistake."""

CELL = """
from dsplib.exercises import NumberPart, Page, Question

@Page("course/own", "Own").fixed("sum", title="A sum", level="quick check")
def total():
    return Question("Add.", [NumberPart("Find $2 + 3$.", 5)], hints=[], solution="5")
"""


@pytest.fixture(scope="module")
def address(site, serve):
    """The book, where `book/try.html?show=id&show=id` is the progress page with those exercises instead."""
    shell = (site / PROGRESS).read_text(encoding="utf-8")

    def markup(id):
        if id != "own/sum":
            return exercise_html(get_exercise(id), variant_data(get_exercise(id), 1))
        exec(CELL, names := {})
        return exercise_html(names["total"], variant_data(names["total"], 1) | {"source": CELL})

    def respond(handler):
        ids = parse_qs(urlsplit(handler.path).query).get("show", [])
        if ids:
            handler.send_response(200)
            handler.send_header("Content-Type", "text/html; charset=utf-8")
            handler.end_headers()
            handler.wfile.write(REPORT.sub(lambda _: "".join(map(markup, ids)), shell).encode())
        return bool(ids)

    return serve(site, respond)


def show(page, address, *ids):
    page.goto(f"{address}book/try.html?{urlencode({'show': ids}, doseq=True)}")
    return [page.locator(f'[data-exercise="{id}"]') for id in ids]


def enter(part, text):
    kind = part.get_attribute("data-kind")
    if kind == "choice":
        for code in text:
            part.locator(f'input[value="{code}"]').check()
    elif kind == "design":
        method, *settings = text.split("; ")
        if part.locator("select").is_visible():
            part.locator("select").select_option(method)
        for name, value in (setting.split(" = ") for setting in settings):
            part.locator(f'input[name="{name}"]').fill(value)
    else:
        part.get_by_role("textbox").fill(text)


def check(root):
    count = int(root.get_attribute("data-checks"))
    root.get_by_role("button", name="Check").click()
    expect(root).to_have_attribute("data-checks", str(count + 1))


def stored(page):
    return json.loads(page.evaluate("key => localStorage.getItem(key)", KEY))["exercises"]


def record(id, *, score, mistakes=()):
    attempt = {"at": 5, "answers": ["1", ""], "score": score, "points": 2, "mistakes": list(mistakes)}
    work = {"visited": 5, "drafts": {}, "attempts": [attempt], "hints": 0, "solutionSeen": 0}
    return {"format": KEY, "version": 1, "exercises": {id: {"1": work}}}


def test_each_kind_wrongly_then_rightly(page, address):
    assert set(ONE_OF_EACH_KIND) == set(KINDS)
    roots = show(page, address, *(id for id, _, _ in ONE_OF_EACH_KIND.values()))
    for root, (kind, (id, index, wrong)) in zip(roots, ONE_OF_EACH_KIND.items(), strict=True):
        model, part = get_exercise(id).question(1).parts[index], root.locator(".dsp-part").nth(index)
        expect(part).to_have_attribute("data-kind", kind)
        enter(part, wrong or model.mistaken[0][1])
        check(root)
        expect(part).to_have_attribute("data-status", re.compile("wrong|partly"))
        if not wrong:
            tag = model.mistaken[0][0].tag
            expect(part.locator(f'[data-mistake="{tag}"] a')).to_have_attribute("href", re.compile(f"html#trap-{tag}$"))
        enter(part, model.text)
        check(root)
        expect(part).to_have_attribute("data-status", "right")
        expect(root.locator(".dsp-outcome[role=status]")).to_contain_text("Right")

    expect(roots[0].locator(".dsp-rule").first).to_be_hidden()
    roots[0].get_by_role("button", name="How answers are marked").click()
    expect(roots[0].locator(".dsp-rule").first).to_contain_text("within 0.5%")
    expect(roots[0].locator(".dsp-rule").first).to_be_visible()

    # Follow-through, and a general slip. They share this page, since Python is slow to start.
    root = page.locator('[data-exercise="roc/late-finish"]')
    first, second = root.locator(".dsp-part").all()[:2]
    enter(first, "1/(z (1 - z/7))")
    enter(second, "0 7")
    check(root)
    expect(second.locator(".dsp-feedback")).to_contain_text("Right for your earlier answer")
    enter(first, f"-({get_exercise('roc/late-finish').question(1).parts[0].text})")
    expect(second.locator(".dsp-feedback")).to_be_empty()
    check(root)
    expect(first.locator("[data-mistake] a")).to_have_attribute("href", re.compile("slips.html#trap-slip-sign$"))


def test_every_model_answer_passes_and_every_text_typesets(page, address):
    questions = {id: one.question(1) for chapter in book_pages() for id, one in chapter.exercises.items()}
    show(page, address, *questions)
    failures = page.evaluate(
        """async (answers) => {
            for (const button of document.querySelectorAll(".dsp-actions [aria-controls]")) button.click();
            for (const button of document.querySelectorAll(".dsp-actions button")) {
                while (button.textContent.startsWith("Hint")) button.click();
            }
            const failures = [];
            for (const id in answers) {
                const request = { kind: "exercise", action: "run", id, seed: 1, answers: answers[id] };
                const reply = await dspHost.request(request);
                if (!reply.parts?.every((part) => part.status === "right")) failures.push([id, reply]);
            }
            return failures;
        }""",
        {id: [part.text for part in question.parts] for id, question in questions.items()},
    )
    assert failures == []
    expect(page.locator(".dsp-solution:visible")).to_have_count(len(questions))


def test_a_sitting_by_keyboard_survives_a_reload(page, address):
    (root,) = show(page, address, "bilinear/map-poles")
    root.get_by_role("button", name="New variant").press("Enter")
    expect(root).not_to_have_attribute("data-seed", "1")
    seed = root.get_attribute("data-seed")
    pole = get_exercise("bilinear/map-poles").question(int(seed), edition=2).parts[0].value[0]

    root.get_by_role("button", name="Add a pole").press("Enter")
    for distance, (forth, back) in ((pole.real, ("Right", "Left")), (pole.imag, ("Up", "Down"))):
        for _ in range(round(abs(distance) / 0.05)):
            page.keyboard.press(f"Arrow{forth if distance > 0 else back}")
    root.get_by_role("button", name="Add its conjugate").press("Enter")
    page.keyboard.press("Tab")
    page.keyboard.press("Tab")
    page.keyboard.type("-1, (<b>")
    page.keyboard.press("Enter")
    expect(root.locator(".dsp-outcome")).to_contain_text("does not count as an attempt")
    assert root.locator(".dsp-reading b").count() == 0
    assert stored(page)["bilinear/map-poles"][f"{seed}@2"]["attempts"] == []

    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.type("-1 (double)")
    expect(root.locator(".dsp-reading").nth(1)).to_contain_text("multiplicity")
    page.keyboard.press("Enter")
    expect(root.locator(".dsp-outcome")).to_contain_text("All right: 3 of 3")
    root.get_by_role("button", name="Hint 1").press("Enter")
    expect(root.locator(".dsp-hint")).to_have_count(1)
    expect(root.locator(".dsp-solution")).to_be_hidden()

    page.reload()
    expect(root).to_have_attribute("data-seed", seed)
    expect(root.locator(".dsp-standing")).to_have_text("✓ Solved")
    expect(root.get_by_role("textbox").nth(1)).to_have_value("-1 (double)")
    expect(root.locator(".dsp-handle")).to_have_count(2)
    expect(root.locator(".dsp-hint")).to_have_count(1)


def test_points_follow_the_pointer_and_typed_ones_are_kept(page, address):
    (root,) = show(page, address, "bilinear/map-poles")
    text, add = root.get_by_role("textbox").first, root.get_by_role("button", name="Add a pole")
    add.click()
    grip = root.locator(".dsp-handle")
    grip.drag_to(grip, target_position={"x": 70, "y": -40}, force=True)
    expect(text).to_have_value(re.compile(r"^near 0\.\d+ \+ 0\.\d+j$"))
    text.fill("sqrt(")
    add.click()
    expect(text).to_have_value(re.compile(r"^sqrt\(, "))


def test_code_that_python_cannot_interrupt_is_stopped_and_the_page_goes_on(page, address):
    code, own = show(page, address, "windows/write-it", "own/sum")
    enter(code.locator(".dsp-part"), "def lowpass(N, cutoff):\n    return sum(range(10**15))")
    check(code)
    expect(code.locator(".dsp-feedback")).to_contain_text("Stopped after")
    enter(own.locator(".dsp-part"), "5")
    check(own)
    expect(own.locator(".dsp-part")).to_have_attribute("data-status", "right")


def test_two_tabs_keep_each_others_work(page, address):
    other = page.context.new_page()
    (first,), (second,) = show(page, address, "bilinear/prewarp"), show(other, address, "minimax/how-many")
    for root in (first, second, first):
        root.get_by_role("button", name="Hint").click()
    page.wait_for_function("key => localStorage.getItem(key).includes('how-many')", arg=KEY)
    hints = {id: seeds["1"]["hints"] for id, seeds in stored(page).items()}
    assert hints == {
        "bilinear/prewarp": 2,
        "minimax/how-many": 1,
    }


def test_checking_works_without_storage(page, address):
    (root,) = show(page, address, "own/sum")
    for script, message, answer, standing in [
        ("Storage.prototype.setItem = () => { throw new DOMException('', 'QuotaExceededError') }", "full", "4", "Best"),
        ("Object.defineProperty(window, 'localStorage', { get() { throw new Error('no') } })", "block", "5", "Solved"),
    ]:
        page.evaluate(f"() => {{ {script} }}")
        enter(root.locator(".dsp-part"), answer)
        check(root)
        expect(root.locator(".dsp-storage-warning")).to_contain_text(f"storage is {message}")
        expect(root.locator(".dsp-standing")).to_contain_text(standing)


def test_the_report_imports_exports_and_advises(page, address):
    def upload(text):
        file = {"name": "mine.json", "mimeType": "application/json", "buffer": text.encode()}
        page.locator("[data-progress] input[type=file]").set_input_files(file)

    page.goto(address + PROGRESS)
    outcome = page.locator(".dsp-outcome")
    upload(json.dumps(record("minimax/how-many", score=2)))
    expect(page.locator(".dsp-total b")).to_have_text("1")
    upload(json.dumps(record("bilinear/prewarp", score=0, mistakes=["prewarp-half-angle"])))
    expect(page.locator("[data-mistake]")).to_contain_text("Prewarping uses half the angle")
    expect(page.locator(".dsp-progress-section li").first).to_contain_text("Prewarping a cutoff")

    before = stored(page)
    for text, message in [
        ("{", "damaged"),
        (json.dumps(record("roc/sinc", score=3)), "is damaged."),
        (json.dumps(record("roc/sinc", score=1) | {"version": 3}), "newer edition"),
    ]:
        upload(text)
        expect(outcome).to_contain_text(message)
    with page.expect_download() as download:
        page.get_by_role("button", name="Export").click()
    assert json.loads(download.value.path().read_text(encoding="utf-8"))["exercises"] == before == stored(page)
    assert set(before) == {"minimax/how-many", "bilinear/prewarp"}

    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Erase").click()
    expect(page.locator(".dsp-total b")).to_have_text("0")


def test_a_damaged_record_is_never_written_over(page, address):
    (root,) = show(page, address, "bilinear/prewarp")
    page.evaluate("key => localStorage.setItem(key, '{half')", KEY)
    root.get_by_role("button", name="Hint").click()
    expect(root.locator(".dsp-storage-warning")).to_contain_text("left untouched")
    assert page.evaluate("key => localStorage.getItem(key)", KEY) == "{half"
