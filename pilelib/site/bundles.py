"""Joining the theme's and the book's styles and scripts, so a page asks for 3 files, not 40.

A file that a lecturer has added stays apart.
"""

import posixpath
import re
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

from pilelib.site.sources import book_root, fingerprint

_STYLES, _EARLY, _LATE = "pilelib-book.css", "pilelib-early.js", "pilelib-book.js"
# What each bundle starts with, in the order that the theme would give.
_STARTS = {
    _STYLES: "basic.css styles/bootstrap.css styles/pydata-sphinx-theme.css "
    "vendor/fontawesome/*/css/all.min.css pygments.css styles/sphinx-book-theme.css pilelib.css "
    "copybutton.css mystnb.*.css",
    _EARLY: "documentation_options.js doctools.js sphinx_highlight.js workers.js runtime.js",
    _LATE: "pilelib-bank.js clipboard.min.js copybutton.js scripts/sphinx-book-theme.js",
}
_RELATIVE_URL = re.compile(r"""url\(["']?+(?![a-z]+:|[#/%])""")
_SOURCE_MAP = re.compile(r"/[/*]# sourceMappingURL=.*")


def _text(static: Path, name: str) -> str:
    text = _SOURCE_MAP.sub("", (static / name).read_text(encoding="utf-8-sig", errors="replace"))
    if name.endswith(".js"):
        return f"{text}\n;"
    folder = posixpath.dirname(name)
    return _RELATIVE_URL.sub(rf"\g<0>{folder}/", text) if folder else text


def _write(app: Sphinx) -> set[str]:
    """Write the bundles from the static files that Sphinx has copied, and say which they hold."""
    static, held = Path(app.outdir) / "_static", set[str]()
    listed = {_STYLES: app.config.html_css_files, _LATE: app.config.html_js_files}
    for bundle, starts in _STARTS.items():
        ours = [
            name
            for name, attributes in listed.get(bundle, ())
            if set(attributes) <= {"priority"} and (book_root() / "book/_static" / name).is_file()
        ]
        found = (path for pattern in starts.split() + ours for path in static.glob(pattern))
        names = [path.relative_to(static).as_posix() for path in found]
        texts = {name: _text(static, name) for name in names if name not in held}
        # An @import works only at the top of a file.
        texts = {name: text for name, text in texts.items() if "@import" not in text}
        (static / bundle).write_text("\n".join(texts.values()), encoding="utf-8")
        held |= texts.keys()
    return held


def _restyled(app: Sphinx, env: Any) -> list[str]:
    """Every page, if a style or script has changed. Sphinx itself would not even copy it."""
    static = (Path(app.srcdir) / "book/_static").rglob("*")
    before = getattr(env, "pilelib_static", None)
    env.pilelib_static = fingerprint(path for path in static if path.is_file())
    return [] if env.pilelib_static == before else list(env.found_docs)


def setup(app: Sphinx) -> None:
    held: set[str] = set()

    def leave_out(app: Sphinx, name: str, template: str, context: dict[str, Any], _: Any) -> None:
        if not held:  # A page's links carry the checksums of the bundles, so they must exist.
            held.update(f"_static/{name}" for name in _write(app))
        for kind in ("script_files", "css_files"):
            context[kind] = [
                file
                for file in context[kind]
                if file.filename not in held and "/mystnb." not in str(file.filename)
            ]

    def finish(app: Sphinx, error: Exception | None) -> None:
        """MyST-NB writes its styles only now."""
        if not error:
            _write(app)

    app.add_css_file(_STYLES, priority=100)
    app.add_js_file(_EARLY, priority=100)
    app.add_js_file(_LATE, priority=100, loading_method="defer")
    app.connect("env-updated", _restyled)
    app.connect("html-page-context", leave_out, priority=900)
    app.connect("build-finished", finish, priority=900)
