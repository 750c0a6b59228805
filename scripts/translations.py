"""Bring each language's catalog up to the code, and compile it: `make translations`.

`python -m scripts.translations am` also starts the catalog of a new language, here Amharic.
Babel does the work, so gettext's own programs are not needed.
"""

import io
import sys
from collections.abc import Iterator
from pathlib import Path

from babel.messages import Catalog, extract, mofile, pofile
from django.utils.translation import to_locale
from django.utils.translation.template import templatize

from windsite.base_settings import LANGUAGE_CODE, LANGUAGES, LOCALE_PATHS

ROOT = Path(__file__).resolve().parent.parent
TRANSLATED = [code for code, _name in LANGUAGES if code != LANGUAGE_CODE]
# The calls that mark text: None for a single text, and (1, 2) for a singular and a plural.
KEYWORDS = {
    **dict.fromkeys(("_", "N_", "gettext", "gettext_lazy", "lazy")),
    **dict.fromkeys(("ngettext", "Plural"), (1, 2)),
}
NOT_THE_PRODUCT = {"benchmarks", "scripts", "tests"}

Text = str | tuple[str, ...]


def _sources() -> Iterator[str]:
    for path in (ROOT / "templates").rglob("*.html"):
        # What `templatize` leaves of the markup is not indented as Python must be.
        yield f"({templatize(path.read_text('utf-8'))})"
    for package in (init.parent for init in ROOT.glob("*/__init__.py")):
        if package.name not in NOT_THE_PRODUCT:
            yield from (path.read_text("utf-8") for path in package.rglob("*.py"))


def marked_texts() -> set[Text]:
    return {
        text
        for source in _sources()
        for _, text, _, _ in extract.extract("python", io.BytesIO(source.encode()), KEYWORDS)
    }


def catalog_path(language: str) -> Path:
    return LOCALE_PATHS[0] / to_locale(language) / "LC_MESSAGES/django.po"


def translations(language: str) -> dict[Text, Text]:
    if not catalog_path(language).exists():
        return {}
    with catalog_path(language).open("rb") as file:
        return {entry.id: entry.string for entry in pofile.read_po(file) if entry.id}


def write_catalog(language: str, known: dict[Text, Text]) -> list[Text]:
    """Write and compile the catalog, and return the texts that are still to be translated."""
    catalog, path = (
        Catalog(to_locale(language), project="Windsite", fuzzy=False),
        catalog_path(language),
    )
    for text in sorted(marked_texts(), key=lambda text: text if isinstance(text, str) else text[0]):
        catalog.add(text, known.get(text, "")).flags.clear()
    # A header of our own, as Babel's would change with the date.
    header = (
        "# Machine-made; no native speaker has reviewed it.\n"
        'msgid ""\nmsgstr ""\n"Content-Type: text/plain; charset=utf-8\\n"\n'
        f'"Language: {language}\\n"\n"Plural-Forms: {catalog.plural_forms}\\n"\n\n'
    )
    entries = io.BytesIO()
    pofile.write_po(entries, catalog, width=0, omit_header=True)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(header.encode() + entries.getvalue())
    with path.with_suffix(".mo").open("wb") as file:
        mofile.write_mo(file, catalog)
    return [entry.id for entry in catalog if entry.id and not (entry.string and all(entry.string))]


if __name__ == "__main__":
    for code in dict.fromkeys([*TRANSLATED, *sys.argv[1:]]):
        missing = write_catalog(code, translations(code))
        print(f"Still to translate in {catalog_path(code)}: {len(missing)}")
