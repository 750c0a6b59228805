"""Bring the French catalog up to the code, and compile it: `make translations`.

It needs no gettext. Beside marked text it gathers the sentences that are written in English below
the Django layer, which `webcommon.translation.said` translates when they are shown.
"""

import ast
import io
import re
from collections.abc import Iterator
from itertools import count
from pathlib import Path

from babel.messages import Catalog, extract, mofile, pofile
from django.utils.translation.template import templatize

import windcalc.assessment.pipeline  # loading it and the readers fills SENTENCES
from webcommon.translation import STORED
from windcalc.io.formats import FORMATS
from windcalc.io.tables.unpack import NOT_TABLES
from windcalc.notices import SENTENCES
from windcalc.quality import FLAG_NAMES

ROOT = Path(windcalc.__file__).parents[1]
PO = ROOT / "windsite/locale/fr/LC_MESSAGES/django.po"
PACKAGES = (
    "accounts",
    "assessments",
    "jobs",
    "stations",
    "turbines",
    "webcommon",
    "windcalc",
    "windsite",
)
KEYWORDS = dict.fromkeys(("_", "gettext", "gettext_lazy", "lazy"))
# Calls and names whose text reaches users as it was stored.
SAYING = re.compile(
    r"(ReadError|NoWind|_NotText|CannotCompute|AssessmentError|JobFailed|ValueError|refuse|_fail"
    r"|Fit|BestTurbine|declined|Shear|Turbulence|ExtremeWind|add|append|message|reasons?"
    r"|MAXIMA|NEEDS_SERIES|GAVE_UP|DISK_FULL|_why_unfit)"
)
# Parts of sentences, and pydantic's commonest ones.
BORROWED = (
    ", line ",
    *NOT_TABLES.values(),
    *(form.asks_unit for form in FORMATS if form.asks_unit),
    "Unknown key.",
    "Field required.",
    "String should have at least 1 character.",
    "Input should be greater than or equal to {0}.",
    "Input should be less than or equal to {0}.",
    "List should have at most {0} items after validation, not {1}.",
)

Key = tuple[str | None, str]


def _marked(code: str) -> Iterator[Key]:
    for _, text, _, _ in extract.extract("python", io.BytesIO(code.encode()), KEYWORDS):
        yield None, str(text)


def _name(node: ast.AST) -> str:
    """Of what a node calls, assigns or defines."""
    match node:
        case ast.Call(func=named) | ast.Assign(targets=[named]):
            return str(getattr(named, "id", getattr(named, "attr", "")))
        case ast.FunctionDef(name=name):
            return name
    return ""


def _stored(node: ast.AST, saying: str = "") -> Iterator[Key]:
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
        return
    if isinstance(node, ast.Constant | ast.JoinedStr):
        places, parts = count(), node.values if isinstance(node, ast.JoinedStr) else [node]
        text = "".join(str(p.value) if isinstance(p, ast.Constant) else "{}" for p in parts)
        text = re.sub(r"\{\}", lambda _: f"{{{next(places)}}}", re.sub(r"^\w+: ", "", text))
        text += "." * (saying == "ValueError" and not text.endswith("."))
        if saying and re.fullmatch(r"(?s).*[a-z]{2} .*[.?](\{\d\})?", text):
            yield STORED, text
    elif _name(node) not in KEYWORDS:
        saying = _name(node) if SAYING.fullmatch(_name(node)) else saying
        for child in ast.iter_child_nodes(node):
            yield from _stored(child, saying)


def wanted() -> set[Key]:
    keys: set[Key] = {(STORED, t) for t in (*SENTENCES.values(), *FLAG_NAMES.values(), *BORROWED)}
    for path in (ROOT / "templates").rglob("*.html"):
        # What `templatize` leaves of the markup is not indented as Python must be.
        keys.update(_marked(f"({templatize(path.read_text('utf-8'))})"))
    for path in (path for package in PACKAGES for path in (ROOT / package).rglob("*.py")):
        code = path.read_text("utf-8")
        keys.update(_marked(code), _stored(ast.parse(code)))
    return keys


def translated() -> dict[Key, str]:
    with PO.open("rb") as file:
        return {(m.context, str(m.id)): str(m.string) for m in pofile.read_po(file) if m.id}


def catalog(texts: dict[Key, str]) -> Catalog:
    comment = "# French for Windsite. Machine-made; no French speaker has reviewed it."
    made = Catalog("fr", header_comment=comment, project="Windsite", fuzzy=False)
    for context, text in sorted(wanted(), key=lambda key: (key[0] or "", key[1])):
        made.add(text, texts.get((context, text), ""), context=context).flags.clear()
    return made


def write(made: Catalog) -> None:
    text = io.BytesIO()
    pofile.write_po(text, made, width=0, omit_header=True)
    header = (
        f'{made.header_comment}\nmsgid ""\nmsgstr "Content-Type: text/plain; charset=utf-8\\n"\n\n'
    )
    PO.write_bytes(header.encode() + text.getvalue())
    with PO.with_suffix(".mo").open("wb") as file:
        mofile.write_mo(file, made)


if __name__ == "__main__":
    fresh = catalog(translated())
    write(fresh)
    print(f"Still to translate in {PO}: {sum(not message.string for message in fresh)}")
