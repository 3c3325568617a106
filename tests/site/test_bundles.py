import re
from types import SimpleNamespace

from pilelib.site import bundles


def test_a_chapter_asks_for_one_stylesheet_whose_files_all_exist(built):
    page = (built / "notebooks/02-clay.html").read_text("utf-8")
    (sheet,) = re.findall(r'rel="stylesheet"[^>]* href="\.\./([^"?]+)', page)
    files = re.findall(r"""url\(["']?([\w./-]+)["']?\)""", (built / sheet).read_text("utf-8"))
    assert any("fa-solid" in name for name in files)
    assert [name for name in files if not (built / "_static" / name).is_file()] == []
    assert "--mystnb-source-bg-color:" in (built / sheet).read_text("utf-8")
    assert len(re.findall(r"<script[^>]* src=", page)) == 4


def test_what_a_lecturer_adds_or_imports_stays_apart(tmp_path):
    texts = {"book.css": "a{}", "phone.css": '@import "x.css";', "mine.css": "b{}", "mine.js": "c"}
    (tmp_path / "_static").mkdir()
    for name, text in texts.items():
        (tmp_path / "_static" / name).write_text(text)
    *styles, script = ((name, {}) for name in texts)
    config = SimpleNamespace(html_css_files=styles, html_js_files=[script])
    assert bundles._write(SimpleNamespace(outdir=tmp_path, config=config)) == {"book.css"}
    assert (tmp_path / "_static/pilelib-book.css").read_text() == "a{}"
