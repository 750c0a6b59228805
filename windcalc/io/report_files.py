"""Have Windsite's report written as a file.

Reports are drawn with Django, in a process of their own. The caller's process so loads no Django,
and modules of the caller's that share a name with one of the apps are never in the way.
"""

import json
import subprocess
import sys
from pathlib import Path

from windcalc.errors import InvalidValue, WindcalcError
from windcalc.io.sources import FilePath
from windcalc.messages import Message, message

ENDINGS = (".html", ".pdf", ".xlsx", ".tab", ".json", ".svg", ".png")
BAD_INPUT = 2


def report_kind(path: FilePath, brief: bool = False) -> str:
    """Return the kind of report that a file's name asks for, such as "pdf"."""
    ending = Path(path).suffix.lower()
    if ending not in ENDINGS:
        problem = message("unknown_file_ending", choices=", ".join(ENDINGS))
        raise InvalidValue(problem.at(str(path)))
    if brief and ending != ".pdf":
        raise InvalidValue(message("brief_needs_pdf").about("brief"))
    return "brief" if brief else ending[1:]


def write_file(path: FilePath, content: bytes) -> None:
    """Write a file, or raise a `WindcalcError` that names it."""
    try:
        Path(path).write_bytes(content)
    except OSError as error:
        problem = message("file_unwritable", cause=error.strerror or str(error))
        raise WindcalcError(problem.at(str(path))) from None


def draw_report(result_json: bytes, **request: object) -> bytes:
    """Render a result in a separate process, and return the file's bytes.

    `request` holds the arguments of `windsite.cli.reports.download`.
    """
    process = subprocess.run(
        [sys.executable, "-m", "windsite.cli.reports"],
        input=json.dumps(request).encode() + b"\n" + result_json,
        capture_output=True,
        cwd=Path(__file__).resolve().parents[2],  # where Windsite's own packages are
    )
    if process.returncode == BAD_INPUT:
        raise InvalidValue(Message.from_dict(json.loads(process.stdout)))
    if process.returncode:
        raise RuntimeError(f"The report was not drawn:\n{process.stderr.decode(errors='replace')}")
    return process.stdout
