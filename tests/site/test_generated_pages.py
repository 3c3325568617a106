"""The pages that are written from the library."""

import json
import re
from html import unescape
from itertools import chain

import pytest

from pilelib import problems
from pilelib.site import catalogue, generated
from pilelib.working.markup import prose
from tests.support.notebooks import ROOT

KEY = json.loads((ROOT / "tests/support/answer-key.json").read_text("utf-8"))


def page(name):
    return generated.fill((ROOT / f"book/{name}.md").read_text("utf-8"), ROOT)


def test_the_formula_sheet_has_every_formula_once():
    sheet = page("formula-sheet")
    assert [f.name for f in catalogue.formulas() if f"<b>{prose(f.title)}</b>" not in sheet] == []
    assert sheet.count("pl-formula") == len(catalogue.formulas())


def test_the_formula_sheet_folds_only_the_small_steps():
    shown = re.sub(r"<details>.*?</details>", "", page("formula-sheet"))
    assert "Hiley's formula" in unescape(shown) and "Number of piles</b>" not in shown


def test_the_notation_has_every_symbol_once_under_its_letter():
    letters = re.split(r"^### (.)$", page("notation"), flags=re.MULTILINE)[1:]
    names = [re.findall(r"`(\w+)` \|$", table, re.MULTILINE) for table in letters[1::2]]
    under = dict(zip(letters[::2], names, strict=True))
    assert sorted(chain(*names)) == sorted(quantity.name for quantity in catalogue.quantities())
    assert "YZαβγδ" in "".join(under)
    assert {"c_mean", "C_c"} <= set(under["C"]) and {"delta", "delta_e"} <= set(under["δ"])
    assert "bulb ([Under-reamed piles](formula-sheet.md#under-reamed-piles))" in page("notation")


def test_every_printed_difference_is_listed_with_the_keys_value():
    text = page("printed-solutions")
    rows = re.findall(r"\$ \| (-?[\d.]+)[^|]*\| (-?[\d.]+)", text)
    listed = {float(printed): float(computed) for printed, computed in rows}
    for name, entry in KEY.items():
        for answer, printed in entry.get("printed", {}).items():
            right = entry["answers"][answer]
            if printed != pytest.approx(right, rel=5e-4):
                shown = problems.get(name).solve().step(answer).quantity.shown
                assert listed[shown(printed)] == pytest.approx(shown(right), rel=1e-5), name
            if printed != pytest.approx(right, rel=0.006):
                assert problems.get(name).differs in text
                assert problems.get(name).differs, f"{name} differs by more than rounding"


def test_the_credits_name_every_origin():
    credits = page("credits")
    assert all(entry["origin"] in credits for entry in KEY.values())


@pytest.mark.parametrize(("above", "marks"), [("# Notation", "##"), ("# A\n\n## B", "###")])
def test_generated_headings_skip_no_level_on_a_lecturers_page(above, marks):
    """A skipped level is a warning, which stops the build."""
    written = generated.fill(f"{above}\n\n<!-- generated: notation -->", ROOT).removeprefix(above)
    assert set(re.findall(r"^#+", written, re.MULTILINE)) == {marks}
