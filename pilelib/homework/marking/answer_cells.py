"""Finding the answers among a notebook's cells, wherever a student has left them."""

import math
import re
from functools import lru_cache
from typing import Any

from pilelib.homework.marking.handins import Answer, Unclear
from pilelib.problems.typed_answers import is_measurement

_OURS = re.compile(r"title|question-\d+")
_PRINTED = re.compile(r"^Answer (\d{1,2}[a-z]): (.{0,200})", re.MULTILINE)
_ASSIGNED = re.compile(r"^([ \t]{0,80})q(\d{1,2}[a-z]) {0,9}([-+*/]{0,2})=([^#\n]{0,200})", re.M)
# A call of record(), with two levels of brackets inside it; and one of its arguments.
_RECORD = re.compile(
    r"^[ \t]{0,80}record\(((?:[^()]|\((?:[^()]|\([^()]{0,200}\)){0,200}\)){0,2000})\)", re.MULTILINE
)
_ARGUMENT = re.compile(r"\bq(\d{1,2}[a-z]) ?= ?(.*?)(?=,\s*q\d{1,2}[a-z] ?=|$)", re.DOTALL)
_QUOTED = re.compile(r"""["']([^"']*)["']""")
# The start of a number, or an option's letter.
_BEGUN = r"""(?:[-.]?\d|["'(]?[a-e]["')]?(?= {0,9}(?:[.,]? ?$|[.,] |because)))"""
# Any sign of an answer: "q1a = Qb" in another cell, "Q1a: 12.5" in prose, "None  # 12.5".
_SIGN = re.compile(
    r"\b(?:q|answer )(\d{1,2}[a-z])[`*]{0,2} {0,9}"
    r"(?:=(?! {0,9}(?:None|q\d{1,2}[a-z]\s{0,9}[,)])) {0,9}\S"
    r"|(?:= {0,9}None {0,9}#|:) {0,9}" + _BEGUN + ")",
    re.IGNORECASE | re.MULTILINE,
)
_NOT_RUN = Unclear("This answer was not saved: run its cell, then save the notebook.")
_TWICE = Unclear("The notebook holds two different answers for this part.")


def answers_in(cells: list[Any]) -> tuple[dict[str, Answer], frozenset[str]]:
    """The answers by part, and the parts whose saved output is older than their cell."""
    recorded: dict[str, set[Answer]] = {}
    unrecorded: dict[str, set[Answer]] = {}
    elsewhere: dict[str, Answer] = {}
    stale: set[str] = set()
    for number, cell in enumerate(cells, 1):
        source, is_code = _text(cell["source"]), cell["cell_type"] == "code"
        if _OURS.fullmatch(str(cell.get("id"))):
            continue
        records, written, signs = _in_source(source, str(cell.get("id")).startswith("answers-"))
        printed = _printed(cell) if is_code and cell.get("outputs") else {}
        if not (written or printed or signs):
            continue
        typed = {label: answer for label, answer in written.items() if answer is not _NOT_RUN}
        if any(not _same(printed.get(label, answer), answer) for label, answer in typed.items()):
            stale |= written.keys() - typed.keys()
        # What is typed is what the student last saw, even if they did not run the cell again.
        found = (
            written | {label: answer for label, answer in printed.items() if answer != ""} | typed
        )
        for label, answer in found.items():
            saved = is_code and (records or label in printed)
            if answer != "":
                (recorded if saved else unrecorded).setdefault(label, set()).add(answer)
        for label in signs:
            reason = f"There is an answer in cell {number}, but it was not recorded."
            elsewhere.setdefault(label.lower(), Unclear(reason))
    answers = elsewhere
    for label, candidates in (unrecorded | recorded).items():
        # A cell that was copied must agree with its copy.
        first, *others = candidates - {_NOT_RUN} or candidates
        answers[label] = first if all(_same(first, other) for other in others) else _TWICE
    return answers, frozenset(stale)


def _text(stored: str | list[str]) -> str:
    """A notebook stores text whole, or as a list of lines."""
    return stored if isinstance(stored, str) else "".join(stored)


# Many cells are the same in every notebook of a class.
@lru_cache(maxsize=256)
def _in_source(source: str, for_answers: bool) -> tuple[bool, dict[str, Answer], list[str]]:
    """Whether a cell's text calls record(), what it gives for each part, and the parts it names."""
    records = bool(_RECORD.search(source))
    return records, _written(source) if records or for_answers else {}, _SIGN.findall(source)


def _printed(cell: Any) -> dict[str, Answer]:
    streams = (_text(o["text"]) for o in cell.get("outputs", []) if o.get("name") == "stdout")
    return {
        label: "" if value.strip() == "(none yet)" else _number(value)
        for label, value in _PRINTED.findall("".join(streams))
    }


def _written(source: str) -> dict[str, Answer]:
    """What an answer cell's text gives for each part: a plain answer, or else _NOT_RUN."""
    assigned: dict[str, list[str]] = {}
    for indent, label, operator, value in _ASSIGNED.findall(_RECORD.sub("", source)):
        # An assignment that is indented, or that uses +=, is never the whole story.
        assigned.setdefault(label, []).append("?" if indent or operator else value.strip(" \t\r;"))
    for arguments in _RECORD.findall(source):
        for label, value in _ARGUMENT.findall(re.sub("#.*", "", arguments)):
            if (value := value.strip().rstrip(",")) != f"q{label}":
                assigned[label] = [value]
    written: dict[str, Answer] = {}
    for label, values in assigned.items():
        values = values[1:] if values[0] == "None" else values
        if len(values) == 1 and (quoted := _QUOTED.fullmatch(values[0])):
            written[label] = quoted[1].strip()
        elif len(values) == 1 and is_measurement(values[0]):
            written[label] = _number(values[0])
        elif set(values) - {"None"}:
            written[label] = _NOT_RUN
    return written


def _number(text: str) -> Answer:
    """A number that Python reads has a decimal point, whatever its writer's habit."""
    try:
        return number if math.isfinite(number := float(text)) else text.strip()
    except ValueError:
        return text.strip()


def _same(first: Answer, second: Answer) -> bool:
    """Whether two answers are one, though it was typed as "12" or 1,5 and printed otherwise."""
    a, b = (_number(re.sub(r"[() ]", "", x)) if isinstance(x, str) else x for x in (first, second))
    if isinstance(a, float) and isinstance(b, float):
        return math.isclose(a, b, rel_tol=1e-11)
    return a == b
