"""Building a lecturer's own copy of the book."""

import contextlib
import io
import shutil
import subprocess
import sys

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from pilelib import InputError
from pilelib.cli import main
from pilelib.site import execution, runtime
from pilelib.site.building import build
from tests.support.browser import move, open_page, served, settle
from tests.support.notebooks import ROOT

CELLS = [
    "import math\nimport sympy\n"
    "from pilelib import Calculation, InputError, Panel, Quantity, Slider, formula",
    # By a path of an earlier release, which must work in the browser too.
    "from pilelib.piles.group import group_width\nsympy.sqrt(8)",
    """
V = Quantity("V", "V", "volume", "m^3")

@formula(gives=V)
def volume(D, L):
    "Volume of concrete."
    return math.pi * D**2 / 4 * L

def concrete(length=10):
    if length > limits["rig"]:
        raise InputError("The rig cannot <b>reach</b> that far.")
    working = Calculation()
    working.apply(volume, group_width(2, 1.5, 0.5), length)
    return working

limits = {}
limits["rig"] = 25
""",
    "Panel(concrete, length=Slider(5, 30, 1))",
    "def roots(x=4):\n    return float(sympy.sqrt(x))\n\nPanel(roots, x=(1, 9, 1))",
]


def small_book(folder, cells):
    shutil.copytree(ROOT / "book/_static", folder / "book/_static")
    shutil.copy(ROOT / "_config.yml", folder)
    (folder / "_toc.yml").write_text("format: jb-book\nroot: notebooks/mine\n")
    (folder / "notebooks").mkdir()
    notebook = new_notebook(cells=[new_markdown_cell("# Mine"), *map(new_code_cell, cells)])
    nbformat.write(notebook, folder / "notebooks/mine.ipynb")
    return folder


@pytest.fixture(scope="module")
def own_book(tmp_path_factory):
    folder = small_book(tmp_path_factory.mktemp("my book"), CELLS)
    with contextlib.redirect_stdout(io.StringIO()) as said:
        build(folder)
    return folder, said.getvalue()


def test_a_lecturers_own_panel_goes_live(own_book, page):
    with served(own_book[0] / "_build/html") as address:
        open_page(page, address + "notebooks/mine.html")
        panel = page.locator("#panel-concrete")
        move(panel, "length", 30)
        assert panel.locator(".pl-reason").inner_text() == "The rig cannot <b>reach</b> that far."
        panel.locator("[type=number]").fill("20")
        settle(panel)
        assert "62.83" in panel.locator(".pl-answers").text_content()
        assert "needs sympy" in page.locator("#panel-roots .pl-status").inner_text()


def test_the_build_names_the_cell_that_cannot_go_live(own_book):
    notice = "mine.ipynb, cell 6 (def roots(x=4):) stays a still picture: it needs sympy"
    assert notice in own_book[1]
    assert own_book[1].count("stays a still picture") == 1


def test_an_unchanged_book_is_not_built_again(own_book, capsys):
    build(own_book[0])
    assert capsys.readouterr().out == ""


def test_a_change_of_style_alone_reaches_the_pages(own_book):
    page = own_book[0] / "_build/html/notebooks/mine.html"
    before = page.read_text("utf-8")
    (own_book[0] / "book/_static/phone.css").write_text(".mine { color: red; }")
    assert ".mine {" in (build(own_book[0]) / "_static/pilelib-book.css").read_text("utf-8")
    assert page.read_text("utf-8") != before, "its link must change, or a cached copy would stay"


def test_stored_outputs_serve_until_the_notebook_or_the_library_changes(tmp_path, monkeypatch):
    path = small_book(tmp_path, ["6 * 7"]) / "notebooks/mine.ipynb"
    assert not execution.is_current(path)
    execution.refresh([path])
    assert execution.is_current(path) and "42" in path.read_text()
    with monkeypatch.context() as patch:
        patch.setattr(execution, "mechanics_fingerprint", lambda: "edited")
        assert not execution.is_current(path)
    path.write_text(path.read_text().replace("6 * 7", "6 * 8"))
    assert not execution.is_current(path)


def test_without_pyodide_the_site_is_whole_and_still(tmp_path, monkeypatch):
    monkeypatch.setenv("PILELIB_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("npm_config_offline", "true")
    monkeypatch.setenv("npm_config_cache", str(tmp_path / "npm"))
    folder = small_book(tmp_path / "book", CELLS[:4])
    command = [sys.executable, "-m", "pilelib", "build"]
    said = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True).stdout
    assert "Pyodide cannot be had" in said
    html = (folder / "_build/html/notebooks/mine.html").read_text("utf-8")
    assert "built without its Python runtime" in html and "31.42" in html
    assert "data-program" not in html


def test_a_download_with_the_wrong_hash_is_not_used(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("PILELIB_CACHE", str(tmp_path))
    monkeypatch.setattr(runtime, "_download", lambda: b"something else")
    assert runtime.fetch.__wrapped__() is None
    assert "pinned hash" in capsys.readouterr().out
    assert list(tmp_path.iterdir()) == []


def test_a_failing_cell_or_a_warning_stops_the_build(tmp_path, capsys):
    folder = small_book(tmp_path, ["1 / 0"])
    assert main(["build", "--book", str(folder)]) == 1
    assert "mine.ipynb, cell 2 (1 / 0) failed. ZeroDivisionError" in capsys.readouterr().err


def test_a_folder_of_someone_elses_files_is_left_alone(tmp_path):
    (tmp_path / "source").mkdir()
    (tmp_path / "source/notes.txt").write_text("mine")
    with pytest.raises(InputError, match="did not build"):
        build(out=tmp_path)
    assert (tmp_path / "source/notes.txt").read_text() == "mine"
