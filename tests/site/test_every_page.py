"""Each page of the built site, on a phone, under a URL prefix, with other hosts blocked.

A page is opened once, and its tests run in order: first reading it, then using it.
"""

import re
from urllib.parse import unquote, urlsplit

import pytest

from pilelib import problems
from pilelib.problems.variants import draw
from pilelib.views.browser import shown
from pilelib.views.display import View
from tests.support.browser import (
    PHONE,
    PREFIX,
    label_faults,
    open_page,
    probe,
    reader,
    serious_findings,
    settle,
    text_of,
)
from tests.support.notebooks import NOTEBOOKS, ROOT, run_notebook

PAGES = {path.stem: path for path in [*NOTEBOOKS, *sorted(ROOT.glob("book/*.md"))]}
SCROLLS_SIDEWAYS = "document.documentElement.scrollWidth > innerWidth"


@pytest.fixture(scope="module", params=PAGES)
def page_name(request):
    return request.param


@pytest.fixture(scope="module")
def phone(browser):
    with reader(browser, **PHONE) as page:
        yield page


@pytest.fixture(scope="module")
def opened(phone, site, page_name):
    for record in (phone.requests, phone.outside, phone.errors):
        record.clear()
    open_page(phone, f"{site}{PAGES[page_name].parent.name}/{page_name}.html")
    probe(phone.locator("article.bd-article"), "showAll")
    return phone


@pytest.fixture(scope="session")
def colourings():
    return set()


def test_it_reads_well(opened, built):
    python = "[...document.querySelectorAll('.cell_input, .pl-python')]"
    assert not opened.evaluate(f"{python}.some(part => part.checkVisibility())")
    assert probe(opened.locator("article.bd-article"), "mathsFaults") == []
    ids = opened.evaluate("[...document.querySelectorAll('article [id]')].map(part => part.id)")
    assert len(ids) == len(set(ids))
    prose = opened.evaluate(
        """() => {
            const article = document.querySelector("article.bd-article").cloneNode(true);
            article.querySelectorAll("pre, code, script, style").forEach(node => node.remove());
            return article.textContent;
        }"""
    )
    assert re.findall(r".{0,30}(?:\\[a-z(\[]|\$|\*\*|generated:).{0,30}", prose) == []
    assert not opened.evaluate(SCROLLS_SIDEWAYS)
    assert label_faults(opened.locator("article.bd-article")) == []
    for text in opened.locator("article img").evaluate_all("all => all.map(image => image.alt)"):
        assert " " in text
    for link in set(opened.locator("a[href]").evaluate_all("all => all.map(a => a.href)")):
        address = urlsplit(link)
        if address.hostname == "127.0.0.1":
            assert (built / unquote(address.path.removeprefix(PREFIX))).is_file(), link


def test_every_control_works(opened, page_name):
    source = PAGES[page_name]
    on_page = opened.locator(".pl-panel[data-name]").all()
    if source.suffix == ".ipynb":
        panels = run_notebook(source).panels
    else:
        panels = [shown(live.get_attribute("data-program")) for live in on_page]
    for live, panel in zip(on_page, panels, strict=True):
        drive(live, panel)
    if source.suffix == ".ipynb":
        answer_practice(opened.locator(".pl-practice"), page_name[3:])
    assert not opened.evaluate(SCROLLS_SIDEWAYS)
    assert opened.errors == []
    assert opened.outside == []


def drive(live, panel):
    """At both ends of each control it says what CPython says, legibly, on one screen."""
    assert live.get_attribute("data-program"), live.locator(".pl-status").text_content()
    settings = [*panel.trials(), {}]
    for setting, seen in zip(settings, probe(live, "drive", settings), strict=True):
        view, where = View(**panel.respond(setting)), f"{panel.name} with {setting}"
        expected = [view.reason] if view.reason else [view.picture, view.answer, view.working]
        assert seen["text"].split() == " ".join(map(text_of, expected)).split(), where
        assert seen["faults"] == [], where


def answer_practice(practice, chapter):
    problem = problems.get(problems.ids(chapter)[0])
    variant, slip = draw(problem, practice.get_attribute("data-seed")), problem.slips[0]
    name = slip.answers[0]
    shown = problem.answers[name].shown
    box = practice.locator(f'input[name="{name}"]')
    reply = practice.locator(f'label:has([name="{name}"]) + .pl-reply')
    for typed, expected in (
        (f"{shown(variant.result[name]):.5g}", "Correct"),
        (f"{shown(variant.wrong[slip.name][name]):.5g}", slip.name.partition("$")[0]),
        ("<b>plenty</b>", '"<b>plenty</b>" cannot be read'),
    ):
        box.fill(typed)
        box.press("Enter")
        settle(practice)
        assert expected in reply.text_content()


def test_it_is_accessible_in_both_themes(opened, colourings):
    probe(opened.locator("article.bd-article"), "keepOneOfEachKind")
    assert serious_findings(opened, "article.bd-article", colourings) == []
