"""Cells and sheets, whether they came from a workbook, a CSV file or the clipboard."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import TypeVar

from como.countries import simplify
from como.i18n import _
from como.problems import Place, Problem

Value = TypeVar("Value")
EPOCH_1900 = datetime(1899, 12, 30)
_HEADER_WITHIN_ROWS = 40
_SUMS = {
    *("total", "totals", "totale", "totales", "totaux", "totais", "subtotal", "sum", "sums"),
    *map(simplify, ("مجموع", "اجمالي", "итого", "всего")),
}
_WHOLES = {
    *("all", "allregions", "alldistricts", "allprovinces", "allstates", "allages", "overall"),
    *("national", "nationwide", "wholecountry", "grandtotal", "both", "bothsexes"),
    *("ensemble", "tous", "toutes", "nacional", "todos", "todas"),
}


class BadCell(Exception):
    """A cell that cannot be read. Whoever catches it knows the place."""

    def __init__(self, cause: str, remedy: str, fix: str = "") -> None:
        self.cause, self.remedy, self.fix = cause, remedy, fix

    def at(self, cell: "Cell") -> Problem:
        return Problem("error", str(cell.place), self.cause, self.remedy, fix=self.fix)


def or_fault(read: Callable[..., Value], *arguments: object) -> Value | BadCell:
    try:
        return read(*arguments)
    except BadCell as bad:
        return bad.with_traceback(None)  # Many may be kept.


@dataclass(frozen=True)
class Uncomputed:
    """A formula that was saved without its value."""

    formula: str

    def __str__(self) -> str:
        return self.formula


def column_letters(column: int) -> str:
    ahead, last = divmod(column, 26)
    return (column_letters(ahead - 1) if ahead else "") + chr(ord("A") + last)


@dataclass(frozen=True, slots=True)
class Cell:
    sheet: str
    row: int  # From 1.
    column: int  # From 0.
    value: object = None
    number_format: str = ""
    epoch: datetime = EPOCH_1900

    @property
    def place(self) -> Place:
        return Place(self.sheet, self.row, f"{column_letters(self.column)}{self.row}")

    @property
    def text(self) -> str:
        """Trimmed, with Western digits and without invisible marks."""
        if self.value is None:
            return ""
        text = str(self.value)
        if not text.isascii():
            visible = (each for each in text if unicodedata.category(each) != "Cf")
            text = "".join(str(unicodedata.decimal(each, each)) for each in visible)
        return " ".join(text.split())

    @property
    def shown(self) -> str:
        """Short enough to quote in a message."""
        return self.text if len(self.text) <= 60 else self.text[:59] + "…"

    def require_computed(self) -> None:
        if isinstance(self.value, Uncomputed):
            cause = _("The formula {formula} was saved without its value.").format(
                formula=self.shown
            )
            raise BadCell(cause, _("Open the file in Excel or LibreOffice and save it again."))


def is_total(label: Cell) -> bool:
    return names_a_total(label.text)


def names_a_total(text: str) -> bool:
    """Whether its row or column adds others up. Whole words only: Sumbawa is a region."""
    words = [simplify(word).removeprefix("ال") for word in re.split(r"[\s_:()-]+", text) if word]
    return any(word in _SUMS for word in words[:3]) or simplify(text) in _WHOLES


@dataclass(frozen=True)
class Sheet:
    name: str
    rows: list[dict[int, Cell]]  # Only the rows that hold something, and only their filled cells.
    hidden: bool = False


def sheet_of_texts(name: str, rows: Iterable[tuple[int, Iterable[str]]]) -> Sheet:
    filled = (
        {at: Cell(name, row, at, text) for at, text in enumerate(texts) if text.strip()}
        for row, texts in rows
    )
    return Sheet(name, [cells for cells in filled if cells])


@dataclass(frozen=True)
class Table:
    """The rows of a sheet below its header, with its columns known by what they hold."""

    sheet: Sheet
    columns: Mapping[str, int]
    first_row: int  # Index into sheet.rows.

    @property
    def header_row(self) -> int:
        return next(iter(self.sheet.rows[self.first_row - 1].values())).row

    def records(self) -> Iterator[dict[str, Cell]]:
        for cells in self.sheet.rows[self.first_row :]:
            row = next(iter(cells.values())).row
            if not cells.keys().isdisjoint(self.columns.values()):
                yield {
                    role: cells.get(at) or Cell(self.sheet.name, row, at)
                    for role, at in self.columns.items()
                }

    def cells(self, *roles: str) -> list[Cell]:
        wanted = [self.columns[role] for role in roles if role in self.columns]
        return [row[at] for row in self.sheet.rows[self.first_row :] for at in wanted if at in row]


# Gives the role of a simplified heading and how well it fits (lower is better), or None.
RoleOf = Callable[[str], tuple[str, int] | None]


def find_table(sheet: Sheet, role_of: RoleOf, required: Iterable[str]) -> Table | None:
    """Under the fullest header row that has the required columns, wherever they stand.

    Raises BadCell if two columns fit one role equally well.
    """
    best: tuple[int, dict[str, list[tuple[int, Cell]]]] | None = None
    for index, cells in enumerate(sheet.rows[:_HEADER_WITHIN_ROWS]):
        claims: dict[str, list[tuple[int, Cell]]] = {}
        for cell in cells.values():
            if isinstance(cell.value, str) and (match := role_of(simplify(cell.value))):
                claims.setdefault(match[0], []).append((match[1], cell))
        if claims.keys() >= set(required) and (best is None or len(claims) > len(best[1])):
            best = index, claims
    if best is None:
        return None
    columns = {role: _best_claim(claims).column for role, claims in best[1].items()}
    return Table(sheet, columns, best[0] + 1)


def _best_claim(claims: list[tuple[int, Cell]]) -> Cell:
    best_fit = min(fit for fit, _cell in claims)
    first, *rivals = (cell for fit, cell in claims if fit == best_fit)
    if rivals:
        cause = _("The headings “{one}” (cell {a}) and “{other}” (cell {b}) mean the same.").format(
            one=first.shown, a=first.place.cell, other=rivals[0].shown, b=rivals[0].place.cell
        )
        raise BadCell(cause, _("Rename or delete the column that is not to be used."))
    return first


def headings(**spellings: Iterable[str]) -> RoleOf:
    """Match whole headings, the earlier the better. A spelling that ends in * is a beginning."""
    simple = [
        (role, fit, simplify(spelling), spelling.endswith("*"))
        for role, each in spellings.items()
        for fit, spelling in enumerate(each)
    ]

    def role_of(heading: str) -> tuple[str, int] | None:
        matches = (
            (role, fit)
            for role, fit, spelling, is_start in simple
            if heading == spelling or (is_start and heading.startswith(spelling))
        )
        return next(matches, None)

    return role_of
