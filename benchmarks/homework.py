"""How long homework takes to make and to mark, and how much memory it needs.

Each command runs as a lecturer runs it, in a new process, on the ready assignment for groups.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.timing import Row
from pilelib.homework.setting.choices import ready_assignment
from pilelib.homework.setting.handouts import worker_count

QUESTIONS = 5
COMMAND = "from pilelib.cli import main; raise SystemExit(main())"


def measure() -> list[Row]:
    """(what, measured, unit, target) for a class of 300 and a class of 3000."""
    return [*for_class(300), *for_class(3000)]


def for_class(size: int) -> list[Row]:
    assignment = ready_assignment("groups")
    assert assignment.count("[[question]]") == QUESTIONS
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "a.toml").write_text(assignment, encoding="utf-8")
        (folder / "class.csv").write_text("id\n" + "".join(f"{n:05d}\n" for n in range(size)))
        made = run(folder, "make a.toml --roster class.csv --out hw")
        hand_in(folder / "hw", folder / "in")
        table = run(folder, "mark hw hw/lecturer/key.csv --out table.csv")
        notebooks = run(folder, "mark hw in --out notebooks.csv")
        shutil.make_archive(str(folder / "in"), "zip", folder / "in")
        zipped = run(folder, "mark hw in.zip --out zip.csv --carry-forward --latest")
        for gradebook in ("table.csv", "notebooks.csv", "zip.csv"):
            assert (folder / gradebook).read_text().count(",marked,") == size
    # The system reports only the largest process, so make's workers are all taken to be that large.
    processes = max(1, worker_count(size * QUESTIONS))
    memory = max(made[1] * processes, table[1], notebooks[1], zipped[1])
    scale, who = size / 300, f"{size} students"
    return [
        (f"Make {QUESTIONS} questions for {who}", made[0], "s", 10 * scale),
        (f"Mark a table from {who}", table[0], "s", 3 * scale),
        (f"Mark notebooks from {who}", notebooks[0], "s", 3 * scale),
        (f"Mark a zip from {who}, carrying errors", zipped[0], "s", 3 * scale),
        (f"Peak memory for {who}, at most", memory, "MB", 500),
    ]


def run(folder: Path, arguments: str) -> tuple[float, float]:
    """A command's time on the clock, and its largest process in MB."""
    start = time.perf_counter()
    command = [sys.executable, "-c", COMMAND, "homework", *arguments.split()]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise RuntimeError(f"pilelib homework {arguments} failed")
    megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return time.perf_counter() - start, megabytes


def hand_in(made: Path, folder: Path) -> None:
    """Fill in every template as if it had been run and saved. Every third student slips."""
    folder.mkdir()
    key = json.loads((made / "lecturer/key.json").read_text(encoding="utf-8"))
    for index, paper in enumerate(key["papers"]):
        name = f"{paper['id']}.ipynb"
        notebook = json.loads((made / "students" / name).read_text(encoding="utf-8"))
        for cell in notebook["cells"]:
            for label, right in paper["answers"].items():
                if f"q{label} = None" in cell["source"]:
                    value = right if index % 3 else next(iter(paper["slips"][label].values()), 0)
                    cell["source"] = cell["source"].replace("None", "result", 1)
                    text = f"Answer {label}: {value}\n"
                    cell["outputs"].append(
                        {"output_type": "stream", "name": "stdout", "text": text}
                    )
        (folder / name).write_text(json.dumps(notebook), encoding="utf-8")
