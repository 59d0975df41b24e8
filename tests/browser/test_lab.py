"""Explorers and exercises in a real JupyterLab."""

import nbformat
from playwright.sync_api import expect

from dsplib import explore
from dsplib.exercises import get_exercise
from tests.browser.lab import jupyter_lab, run_cell

CELLS = [
    'from dsplib import explore\nview = explore("minimax")\nseen = []\n'
    'view.observe(lambda change: seen.append(change.new), "taps")\nview',
    'print("taken:", seen, len(view.result.b))',
    "view.taps = 17",
    'import ipywidgets\nother = ipywidgets.IntSlider(16, description="Other")\n'
    'link = ipywidgets.jslink((other, "value"), (view, "taps"))',
]


def test_an_explorer_is_a_widget_in_both_directions(page, tmp_path):
    with jupyter_lab(page, tmp_path, CELLS):
        run_cell(page, 0)
        root = page.locator('[data-explorer="minimax"]')
        expect(root).to_have_attribute("data-state", "live")
        error = root.locator(".dsp-readouts dd").nth(1)
        expect(error).to_have_text("0.102094")
        expect(root.locator(".dsp-controls mjx-container").first).to_be_visible()

        taps = root.get_by_role("slider", name="Taps M")
        taps.press("ArrowRight")
        expect(error).to_have_text("0.107113")
        expect(run_cell(page, 1)).to_contain_text("taken: [14] 14")

        run_cell(page, 2)
        expect(error).to_have_text("0.049998")
        expect(taps).to_have_value("17")
        run_cell(page, 3)
        expect(taps).to_have_value("16")
        assert not page.locator("mjx-merror").count()


def test_an_exercise_names_the_mistake_and_survives_a_restart(page, tmp_path):
    chapter = tmp_path / "part3-filter-design" / "18-bilinear.ipynb"
    chapter.parent.mkdir()
    nbformat.write(nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell("The passage")]), chapter)
    slip = f"2 tan({get_exercise('bilinear/prewarp').question(1, edition=2).parameters['cutoff']} pi)"
    cell = 'from dsplib import exercise\nexercise("bilinear/prewarp")'
    with jupyter_lab(page, tmp_path, [cell, cell]):
        first = run_cell(page, 0)
        first.get_by_role("textbox").first.fill(slip)
        first.get_by_role("button", name="Check").click()
        expect(first.locator("[data-exercise]")).to_have_attribute("data-checks", "1")

        page.get_by_role("menuitem", name="Kernel", exact=True).click()
        page.locator(".lm-Menu").get_by_text("Restart Kernel…").click()
        page.locator(".jp-Dialog .jp-mod-accept").click()
        expect(page.locator("#jp-main-statusbar")).not_to_contain_text("| Idle")
        second = run_cell(page, 1)
        expect(second.get_by_role("textbox").first).to_have_value(slip)

        second.get_by_role("button", name="Check").click()
        second.locator('a[href$="#trap-prewarp-half-angle"]').click()
        expect(page.locator(".jp-RenderedMarkdown")).to_contain_text("The passage")


def test_a_widget_needs_nothing_beyond_the_interface_of_anywidget(page):
    widget = explore("gibbs")
    page.expose_function("respond", widget._respond)
    page.evaluate(
        """async ([code, markup]) => {
          const listeners = {};
          window.restart = () => listeners.comm_live_update();
          const model = {
            get: () => markup,
            on: (name, listener) => (listeners[name] = listener),
            send: async ({ id, request }) => listeners["msg:custom"]({ id, reply: await respond(request) }),
          };
          const module = await import("data:text/javascript," + encodeURIComponent(code));
          module.default.render({ model, el: document.body });
        }""",
        [str(widget._esm), widget._markup],
    )
    root = page.locator("[data-explorer]")
    expect(root).to_have_attribute("data-state", "live")
    expect(root.locator(".dsp-plain-math").first).to_be_visible()
    before = root.locator(".dsp-readouts").inner_text()
    root.get_by_role("slider").first.press("End")
    expect(root.locator(".dsp-readouts")).not_to_have_text(before, use_inner_text=True)
    page.evaluate("restart()")
    root.get_by_role("slider").first.press("Home")
    expect(root).to_contain_text("The kernel is not running")
