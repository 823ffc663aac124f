"""Bring como/locale/*.po in line with the source: add its new texts, and drop those that are
gone."""

from pathlib import Path

from babel.messages import Catalog
from babel.messages.extract import extract_from_file
from babel.messages.pofile import read_po, write_po

from como.i18n import LANGUAGES, LOCALE_FOLDER

ROOT = Path(__file__).parent.parent
HEADER = "# CoMo Dashboard. Translated by a language model; corrections are welcome."


def source_texts() -> Catalog:
    catalogue = Catalog()
    sources = [
        path
        for name in ("como", "layouts", "callbacks")
        for path in sorted((ROOT / name).rglob("*.py"))
    ]
    for path in (*sources, ROOT / "scripts" / "build_templates.py"):
        for _line, text, _comments, _context in extract_from_file("python", path):
            if text:
                catalogue.add(text, locations=[(path.relative_to(ROOT).as_posix(), 0)])
    return catalogue


def translations(code: str) -> Catalog:
    path = LOCALE_FOLDER / f"{code}.po"
    if not path.exists():
        return Catalog(
            code,
            project="CoMo Dashboard",
            version="",
            header_comment=HEADER,
            fuzzy=False,
            last_translator="A language model",
            language_team="",
            msgid_bugs_address="",
        )
    with path.open("rb") as file:
        return read_po(file, locale=code)


if __name__ == "__main__":
    for code in LANGUAGES.keys() - {"en"}:
        catalogue = translations(code)
        catalogue.update(source_texts(), no_fuzzy_matching=True, update_creation_date=False)
        for message in catalogue:
            message.flags.discard("python-format")  # A % here is a percent sign.
        with (LOCALE_FOLDER / f"{code}.po").open("wb") as file:
            write_po(file, catalogue, width=100, ignore_obsolete=True, include_lineno=False)
        print(
            code,
            sum(not (all(each.string or [""]) and each.string) for each in catalogue),
            "untranslated",
        )
