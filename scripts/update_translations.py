"""Bring como/locale/*.po in line with the source: add its new texts, and drop those that are
gone."""

import ast
from pathlib import Path

from babel.messages import Catalog
from babel.messages.pofile import read_po, write_po

from como.i18n import LANGUAGES

ROOT = Path(__file__).parent.parent
LOCALE_FOLDER = ROOT / "como" / "locale"  # Not that of an installed copy.
_TEXTS_IN = {"_": 1, "N_": 1, "verbatim": 1, "ngettext": 2}
HEADER = "# CoMo Dashboard. Translated by a language model; corrections are welcome."


def source_texts() -> Catalog:
    catalogue = Catalog()
    sources = [
        path
        for name in ("como", "layouts", "callbacks")
        for path in sorted((ROOT / name).rglob("*.py"))
    ]
    for path in (*sources, ROOT / "scripts" / "build_templates.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and (count := _TEXTS_IN.get(ast.unparse(node.func))):
                given = node.args[:count]
                if any(isinstance(each, ast.JoinedStr | ast.BinOp) for each in given):
                    raise SystemExit(f"{path}:{node.lineno}: format a text after looking it up.")
                if texts := [str(each.value) for each in given if isinstance(each, ast.Constant)]:
                    place = path.relative_to(ROOT).as_posix(), 0
                    catalogue.add(texts[0] if count == 1 else tuple(texts), locations=[place])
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
            write_po(
                file,
                catalogue,
                width=100,
                ignore_obsolete=True,
                include_lineno=False,
                sort_by_file=True,
            )
        print(
            code,
            sum(not (all(each.string or [""]) and each.string) for each in catalogue),
            "untranslated",
        )
