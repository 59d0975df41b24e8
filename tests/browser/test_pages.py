"""Every page of the built site, and the furniture that they share."""

import re
from functools import cache
from html import unescape
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from playwright.sync_api import expect
from sphinx_external_toc.parsing import parse_toc_yaml

ROOT = Path(__file__).parents[2]
PAGES = [*(name.removesuffix(".md") for name in parse_toc_yaml(ROOT / "_toc.yml")), "search", "licences"]
CHAPTER = "notebooks/part1-z-transform/02-roc.html"
PHONE = {"width": 375, "height": 700}

# Folded code, which draws the figures, may scroll.
CUT_OFF_CODE = """[...document.querySelectorAll("main pre:not(details pre)")]
  .filter((code) => code.scrollWidth > code.clientWidth + 1).map((code) => code.textContent)"""
STRANDED_PUNCTUATION = """[...document.querySelectorAll("span.math")].filter((formula) => {
  if (!(formula.lastChild instanceof Text) || !formula.checkVisibility()) return false;
  const marks = new Range();
  marks.selectNode(formula.lastChild);
  const end = formula.querySelector(".katex-html").lastElementChild;
  return marks.getBoundingClientRect().left < end.getBoundingClientRect().right - 5;
}).map((formula) => formula.textContent)"""
RAW_MARKUP = r"""() => {
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT), found = [];
  while (walker.nextNode()) {
    const { data, parentElement } = walker.currentNode;
    const raw = /\\[a-zA-Z]{2,}|\$\$|\$\S[^$]*\$|[_^]\{|:::|\{[a-z]+\}`/.test(data);
    if (raw && !parentElement.closest("pre, code, script, style, textarea, .katex")) found.push(data);
  }
  return found;
}"""


@cache
def ids_and_addresses(path):
    # A real parser takes a minute over the book's typeset formulas.
    text = re.sub(r"(?s)<script type=.*?</script>|<pre>.*?</pre>", "", path.read_text(encoding="utf-8"))
    ids, addresses = (re.findall(rf'<\w[^<>]*? (?:{names})="([^"]+)"', text) for names in ("id", "href|src|action"))
    return set(ids), set(map(unescape, addresses))


def test_every_local_link_and_anchor_leads_somewhere(site):
    broken = []
    for path in site.rglob("*.html"):
        for address in ids_and_addresses(path)[1]:
            parts = urlsplit(address)
            if parts.scheme:
                continue
            target = (path.parent / unquote(parts.path)).resolve() if parts.path else path
            if not target.is_file() or (parts.fragment and unquote(parts.fragment) not in ids_and_addresses(target)[0]):
                broken.append(f"{path.relative_to(site)}: {address}")
    assert not broken


@pytest.mark.parametrize("name", PAGES)
def test_page_is_clean_narrow_and_accessible(name, site_url, still_page, violations):
    page = still_page
    page.goto(f"{site_url}{name}.html")
    page.evaluate("document.querySelectorAll('details').forEach((details) => { details.open = true; })")
    page.evaluate("document.fonts.ready.then(() => {})")
    assert page.locator("h1").count() == 1
    assert page.evaluate(RAW_MARKUP) == []
    assert page.locator(".katex-error").all_text_contents() == []
    assert page.evaluate("[...document.images].filter((image) => !image.naturalWidth).map((image) => image.src)") == []
    assert page.evaluate(CUT_OFF_CODE) == []

    page.set_viewport_size(PHONE)
    page.wait_for_function("document.documentElement.scrollWidth <= innerWidth", timeout=15_000)
    page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
    assert page.evaluate(STRANDED_PUNCTUATION) == []
    assert violations(page) == []
    page.get_by_role("button", name="Dark theme").click()
    assert violations(page, "color-contrast", "link-in-text-block") == []


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_the_wide_layout_is_accessible(theme, site_url, new_page, violations):
    page = new_page(color_scheme=theme)
    page.goto(site_url + CHAPTER)
    page.locator("[data-explorer]").first.scroll_into_view_if_needed()
    expect(page.locator("[data-explorer]").first).to_have_attribute("data-state", "live")
    assert violations(page) == []


def test_the_front_door_leads_to_the_welcome_page(site_url, page):
    page.goto(site_url)
    page.wait_for_url(f"{site_url}book/welcome.html")
    expect(page.locator("[data-explorer]").first).to_be_in_viewport()


def test_the_theme_switches_the_figures_and_is_remembered(site_url, page):
    page.goto(site_url + CHAPTER)
    light, dark = (page.locator(f"img.only-{theme}").first for theme in ("light", "dark"))
    assert (light.is_visible(), dark.is_visible()) == (True, False)
    page.get_by_role("button", name="Dark theme").click()
    page.reload()
    assert (light.is_visible(), dark.is_visible()) == (False, True)


def test_search_finds_a_chapter(site_url, page):
    page.goto(f"{site_url}licences.html")
    page.get_by_role("searchbox").fill("convergence")
    page.keyboard.press("Enter")
    expect(page.locator(f'#search-results a[href*="{CHAPTER}"]').first).to_be_visible()


def test_on_a_phone_the_contents_open_from_a_button(site_url, new_page):
    page = new_page(viewport=PHONE)
    page.goto(f"{site_url}licences.html")
    chapter = page.locator(f'#book-contents a[href="{CHAPTER}"]')
    expect(chapter).to_be_hidden()
    page.get_by_role("button", name="Contents").click()
    chapter.click()
    page.wait_for_url(site_url + CHAPTER)


def test_the_contents_open_and_close_in_a_browser_with_no_popovers(site_url, new_page):
    def without_popovers(route):
        route.fulfill(content_type="text/html", body=re.sub(r' popover(target="[^"]*")?', "", route.fetch().text()))

    page = new_page(viewport=PHONE)
    page.route("**/licences.html", without_popovers)
    page.goto(f"{site_url}licences.html")
    contents, button = page.locator("#book-contents"), page.get_by_role("button", name="Contents")
    expect(contents).to_be_hidden()
    outside = PHONE["width"] - 5, 400
    for close in (button.click, lambda: page.keyboard.press("Escape"), lambda: page.mouse.click(*outside)):
        button.click()
        expect(contents).to_be_visible()
        close()
        expect(contents).to_be_hidden()


def test_a_formula_too_wide_for_a_phone_scrolls_by_keyboard(lecture, serve, new_page):
    page = new_page(viewport=PHONE)
    page.goto(f"{serve(lecture)}notebooks/crowded.html")
    page.locator(".equation > .scrolls[tabindex]:visible").first.focus()
    page.keyboard.press("ArrowRight")
    page.wait_for_function("document.activeElement.scrollLeft > 0")


def test_a_page_is_complete_without_scripts(site_url, new_page):
    page = new_page(java_script_enabled=False)
    page.goto(site_url + CHAPTER)
    assert page.locator(".equation .katex-html").first.is_visible()
    assert page.locator("figure img").first.is_visible()
