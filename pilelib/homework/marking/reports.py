"""What marking writes: the gradebook, each student's feedback, and the class summary."""

import zipfile
from collections import Counter
from collections.abc import Callable
from html import escape
from pathlib import Path
from statistics import mean, median

from pilelib.homework import folders, pages
from pilelib.homework.folders import write_text
from pilelib.homework.formats import counted, marks_text
from pilelib.homework.key import Key, Part
from pilelib.homework.marking import gradebooks
from pilelib.homework.marking.marks import Marked
from pilelib.homework.marking.scripts import HELD, MARKED, Script
from pilelib.homework.spreadsheets import write_csv
from pilelib.homework.students import file_name
from pilelib.problems.judging import GENERAL_SLIPS, Verdict
from pilelib.working.errors import InputError
from pilelib.working.markup import prose

_KINDS = ("right", "carried", "slip", "wrong", "blank", "unreadable")


def report_folder(gradebook: Path) -> Path:
    """Where the feedback and the summary go: beside the gradebook, and named after it."""
    return gradebook.with_name(f"{gradebook.stem}-report")


def check_free(gradebook: Path, answers: Path, force: bool) -> None:
    """Refuse, before any marking, a place that the reports cannot go."""
    if gradebook.suffix.lower() != ".csv" or gradebook.is_dir():
        raise InputError(f"--out {gradebook} must name a CSV file, such as marks.csv.")
    for path in (gradebook, report_folder(gradebook)):
        if answers.resolve().is_relative_to(path.resolve()):
            raise InputError(f"--out {gradebook} would replace the answers. Choose another name.")
        folders.check_free(path, force)


def write_reports(
    result: Marked, gradebook: Path, force: bool, worksheet: Callable[[Path], object] | None = None
) -> list[Path]:
    """Write everything or nothing. Returns where any earlier reports were set aside."""
    key, folder = result.key, report_folder(gradebook)
    font = pages.font_for("".join(map(prose, _wording(key))))
    with folders.workbench(gradebook) as bench:
        report = bench / "report"
        (report / "feedback").mkdir(parents=True)
        _write_feedback(report, result, font)
        gradebooks.write_moodle_grades(report / "moodle-grades.csv", result)
        gradebooks.write_canvas_grades(report / "canvas-grades.csv", result)
        if worksheet:
            worksheet(report / "moodle-worksheet.csv")
        write_text(report / "summary.html", _summary(result, font))
        write_csv(report / "notes.csv", ["kind", "where", "id", "note"], result.notes)
        headings = ["id", "name", "total", "out of", "status", *(p.variable for p in key.parts)]
        write_csv(bench / "marks", [*headings, "slips"], (_row(key, s) for s in result.scripts))
        old = [folders.set_aside(path) for path in (gradebook, folder) if force]
        folders.move_in(report, folder)
        folders.move_in(bench / "marks", gradebook)
    return [path for path in old if path]


def _write_feedback(report: Path, result: Marked, font: str) -> None:
    """A page for each student; and if the work came from a platform, a zip that it takes back."""
    returned = {}
    for script in result.scripts:
        if script.verdicts:
            path = report / f"feedback/{file_name(script.paper.id)}.html"
            write_text(path, _feedback(result.key, script, font))
            if script.reply_to:
                returned[script.reply_to] = path
    if returned:
        with zipfile.ZipFile(
            report / "feedback.zip", "w", zipfile.ZIP_DEFLATED, True, 1
        ) as archive:
            for name, path in returned.items():
                archive.write(path, name)


def commonest_slips(result: Marked) -> list[tuple[int, str, int]]:
    """The question's number, the slip and how many students made it, the commonest first."""
    counts = Counter(slip for script in result.marked for slip in _slips(result.key, script))
    return [(number, slip, count) for (number, slip), count in counts.most_common()]


def _slips(key: Key, script: Script) -> list[tuple[int, str]]:
    """A student's slips, each once for a question however many of its parts it spoilt."""
    found = (
        (number, slip)
        for number, question in enumerate(key.questions, 1)
        for part in question.parts
        if (slip := script.verdicts[part.label].slip)
    )
    return list(dict.fromkeys(found))


def _wording(key: Key) -> list[str]:
    """All the text in the reports that may hold maths."""
    texts = [part.wording for part in key.parts]
    for question in key.questions:
        texts += [question.title, *question.feedback, *question.feedback.values()]
    return texts


def _row(key: Key, script: Script) -> list[str]:
    # Unmarked work gets no number, so that it cannot pass for a mark of zero.
    total, parts, slips = "", [""] * len(key.parts), ""
    if script.verdicts:
        total = marks_text(script.total) if script.status == MARKED else ""
        parts = [_marks(script, part) for part in key.parts]
        slips = "; ".join(f"Q{number}: {slip}" for number, slip in _slips(key, script))
    paper = script.paper
    return [paper.id, paper.name, total, marks_text(key.marks), script.status, *parts, slips]


def _marks(script: Script, part: Part) -> str:
    held = script.status == HELD and script.verdicts[part.label].kind == "unreadable"
    return "" if held else marks_text(script.marks[part.label])


def _feedback(key: Key, script: Script, font: str) -> str:
    score = f"{marks_text(script.total)} out of {marks_text(key.marks)}"
    score = score if script.status == MARKED else "The total is held back"
    body = pages.header(f"{key.title}: feedback", script.paper, score)
    for number, question in enumerate(key.questions, 1):
        rows, comments = [], dict[str, list[str]]()
        for part in question.parts:
            verdict = script.verdicts[part.label]
            rows.append(_feedback_row(part, verdict, script))
            if verdict.kind not in ("right", "blank"):
                comments.setdefault(_comment(verdict), []).append(part.label)
        body += (
            f'<section class="task"><h2>{number}. {prose(question.title)}</h2>'
            + pages.table(["Part", "Asked for", "Your answer", "Right answer", "Marks"], rows)
            + "".join(f"<p><b>{', '.join(at)}:</b> {text}</p>" for text, at in comments.items())
            + "</section>\n"
        )
    return pages.page(f"{key.title}: feedback for {script.paper.id}", body, font)


def _feedback_row(part: Part, verdict: Verdict, script: Script) -> list[str]:
    given = verdict.kind if verdict.value is None else part.text(verdict.value)
    sign = {"right": "✓", "carried": "✓", "unreadable": "?"}.get(verdict.kind, "✗")
    return [
        escape(part.label),
        prose(part.wording),
        f'<span class="{verdict.kind}">{sign} {escape(given)}</span>',
        escape(part.text(script.paper.answers[part.label])),
        f"{_marks(script, part) or '?'} of {marks_text(part.marks)}",
    ]


def _comment(verdict: Verdict) -> str:
    if verdict.slip:
        return prose(f"**{verdict.slip}.**{verdict.message.removeprefix(f'{verdict.slip}.')}")
    if verdict.kind == "carried":
        return f"<b>Carried forward.</b> {escape(verdict.message)} This part gets its marks."
    # The other messages can quote what the student typed, so they are never typeset.
    return escape(verdict.message)


def overview(result: Marked) -> str:
    """How many were marked, and how they did."""
    totals = [script.total for script in result.marked]
    text = f"Marked {len(totals)} of {counted(len(result.scripts), 'student')}."
    if totals:
        figures = (mean(totals), median(totals), min(totals), max(totals), result.key.marks)
        text += " Mean {}, median {}, from {} to {}, out of {}.".format(*map(marks_text, figures))
    return text


def _summary(result: Marked, font: str) -> str:
    key, marked = result.key, result.marked
    title = f"{key.title}: class summary"
    slips = []
    for number, slip, count in commonest_slips(result):
        advice = {**GENERAL_SLIPS, **key.questions[number - 1].feedback}.get(slip, "")
        share = f"{count}&nbsp;({count / len(marked):.0%})"
        slips.append([share, str(number), prose(f"**{slip}.** {advice}")])
    parts = []
    for part in key.parts:
        kinds = Counter[str](script.verdicts[part.label].kind for script in marked)
        parts.append([escape(part.label), prose(part.wording), *(str(kinds[k]) for k in _KINDS)])
    notes = [list(map(escape, note)) for note in result.notes]
    unmarked = [
        [escape(script.paper.id), escape(script.paper.name), script.status]
        for script in result.scripts
        if script.status != MARKED
    ]
    body = f"<header><h1>{escape(title)}</h1><p>{overview(result)}</p></header>"
    for heading, columns, rows in (
        ("The commonest slips", ["Students", "Question", "Slip"], slips),
        ("Part by part", ["Part", "Asked for", *map(str.capitalize, _KINDS)], parts),
        ("To look at", ["Kind", "Where", "Id", "Note"], notes),
        ("Not marked", ["Id", "Name", "Why"], unmarked),
    ):
        content = pages.table(columns, rows) if rows else "<p>None.</p>"
        body += f"<section><h2>{heading}</h2>{content}</section>\n"
    return pages.page(title, body, font)
