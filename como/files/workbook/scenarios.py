"""How scenarios are spread over a workbook's sheets, and gathered again.

Interventions and VOC hold what the CoMo app can run: two scenarios, of its own kinds of row.
Everything else is on More Interventions.
"""

import hashlib
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress

from pydantic import ValidationError

from como.countries import simplify
from como.files.reading.cells import BadCell, Cell, headings
from como.files.reading.record import Reading
from como.files.workbook import layout
from como.files.workbook.read_rows import SheetRow
from como.i18n import _, format_list, quoted
from como.problems import Place, use_one_of
from como.project import Row, Scenario
from como.project.campaign import Campaign
from como.project.fields import BASELINE, HYPOTHETICAL
from como.project.in_the_app import APP_SCENARIOS, written_out
from como.project.interventions import INTERVENTIONS, Origin
from como.project.names import name_key
from como.project.remembering import remembered

_LETTERS = {Origin.MEASURE: "I", Origin.VARIANT: "V", Origin.ADDED: "M"}


@remembered
def _are_plain(rows: Sequence[Row]) -> bool:
    return not any(row.trigger or row.policy for row in rows)


def fits_the_app(scenario: Scenario) -> bool:
    """Otherwise the app's own sheets get only a copy of its rows."""
    return not scenario.keeps_baseline_rows and _are_plain(scenario.rows)


def sheet_for(row: Row, index: int, scenario: Scenario) -> Origin:
    in_the_app = index < APP_SCENARIOS and fits_the_app(scenario)
    in_the_app = in_the_app and not scenario.follows_baseline_until
    return INTERVENTIONS[row.intervention].origin if in_the_app else Origin.ADDED


def digest_of(rows: Iterable[Row]) -> str:
    """Tells whether a copy was edited. Running the triggers again could not, after other edits."""
    lines = sorted(
        f"{each.intervention} {each.start} {each.end} {each.value:.9g} {each.ages}" for each in rows
    )
    return "#" + hashlib.sha256("\n".join(lines).encode()).hexdigest()[:12]


def order_of_rows(index: int, scenario: Scenario) -> str:
    """A letter a row for the sheet that it is on, or nothing if sheet by sheet is the order."""
    letters = "".join(_LETTERS[sheet_for(row, index, scenario)] for row in scenario.rows)
    return "" if list(letters) == sorted(letters, key=[*_LETTERS.values()].index) else letters


def gather_scenarios(
    book: layout.Book, entries: list[SheetRow], reading: Reading
) -> list[Scenario]:
    listed = list(_listed(book, reading)) or [
        (Scenario(name=_(n)), "", "") for n in (BASELINE, HYPOTHETICAL)
    ]
    names = [scenario.name for scenario, *_more in listed]
    if len(names) == 1 and any(role_of(entry.apply_to) == 1 for entry in entries):
        names.append(_(HYPOTHETICAL))
        listed.append((Scenario(name=_(HYPOTHETICAL)), "", ""))
    grouped: list[list[SheetRow]] = [[] for _name in names]
    for entry in entries:
        if (index := reading.take(entry.apply_to, _scenario_index, names)) is not None:
            grouped[index].append(entry)

    scenarios: list[Scenario] = []
    for index, ((scenario, order, digest), own) in enumerate(zip(listed, grouped, strict=True)):
        if digest:
            own = _without_copy(scenario.name, own, digest, reading)
        elif index == 1 and scenario.follows_baseline_until:
            scenario, own = _check_written_out(scenario, own, scenarios[0].rows, reading)
        own = _in_order(own, order)
        for number, entry in enumerate(own):
            path = ("scenarios", index, "rows", number)
            reading.origins[path] = entry.place
            reading.origins |= {(*path, role): cell.place for role, cell in entry.cells.items()}
        scenarios.append(scenario.replace(rows=[entry.row for entry in own]))
    return scenarios


def _listed(book: layout.Book, reading: Reading) -> Iterator[tuple[Scenario, str, str]]:
    if (sheet := book.get(layout.SCENARIOS)) is None:
        return
    table = reading.table(sheet, headings(**layout.SCENARIO_HEADINGS), ("name", "until", "order"))
    if table is None:
        reading.error(
            sheet.name, _("The header row is missing."), _("Restore it from a blank template.")
        )
        return
    dates = reading.dates(table.cells("until"))
    for index, record in enumerate(table.records()):
        reading.origins["scenarios", index, "name"] = record["name"].place
        if "keeps" in record:
            reading.origins["scenarios", index, "keeps_baseline_rows"] = record["keeps"].place
        until = reading.take(record["until"], dates.read) if record["until"].text else None
        name = str(record["name"].value or "")
        digest = record["copy"].text if "copy" in record else ""
        more = {
            field: value
            for role, field, read in (
                ("keeps", "keeps_baseline_rows", _read_yes),
                ("campaign", "campaign", _read_campaign),
            )
            if role in record and (value := reading.take(record[role], read))
        }
        scenario = Scenario(name=name, follows_baseline_until=until).replace(**more)
        yield scenario, record["order"].text, digest


def _read_yes(cell: Cell) -> bool:
    answers = {"yes": True, "true": True, "no": False, "false": False, "": False}
    if (answer := answers.get(cell.text.casefold())) is None:
        cause = _("“{text}” is not valid here.").format(text=cell.shown)
        raise BadCell(cause, use_one_of(("yes", "no")))
    return answer


def _read_campaign(cell: Cell) -> Campaign | None:
    """The rows decide the results, so a card that was edited here just starts from them."""
    with suppress(ValidationError):
        return Campaign.model_validate_json(cell.text)
    return None


def _is_on(sheet: str, cell: Cell) -> bool:
    return layout.sheet_key(cell.sheet) == layout.sheet_key(sheet)


def role_of(cell: Cell) -> int | None:
    """0 for the baseline and 1 for the hypothetical scenario."""
    roles = (
        ("baseline", "baselinecalibration", "calibration"),
        ("hypothetical", "hypotheticalscenario"),
    )
    return next((index for index, role in enumerate(roles) if simplify(cell.text) in role), None)


def _scenario_index(cell: Cell, names: list[str]) -> int:
    cell.require_computed()
    typed = name_key(str(cell.value or ""))
    named = next((index for index, name in enumerate(names) if name_key(name) == typed), None)
    meanings = (named, role_of(cell)) if _is_on(layout.MORE_ROWS, cell) else (role_of(cell), named)
    for index in meanings:
        if index is not None:
            return index
    cause = (
        _("“{name}” is not a scenario.").format(name=cell.shown)
        if typed
        else _("“Apply to” is blank.")
    )
    choices = format_list([quoted(name) for name in (*layout.APPLY_TO, *names[2:])])
    raise BadCell(cause, _("Use one of: {names}.").format(names=choices))


def _check_written_out(
    scenario: Scenario, entries: list[SheetRow], baseline: Sequence[Row], reading: Reading
) -> tuple[Scenario, list[SheetRow]]:
    """Drop the copy that was written for the CoMo app, unless someone has edited it since."""
    assert scenario.follows_baseline_until
    own = [entry for entry in entries if _is_on(layout.MORE_ROWS, entry.apply_to)]
    copy = [entry for entry in entries if not _is_on(layout.MORE_ROWS, entry.apply_to)]
    expected = written_out(baseline, [entry.row for entry in own], scenario.follows_baseline_until)
    if not copy or Counter(expected) == Counter(entry.row for entry in copy):
        return scenario, own
    cause = _(
        "“{name}” follows the baseline until a date, and its rows here were only a copy for the "
        "CoMo app. They no longer match the baseline and More Interventions."
    )
    remedy = _(
        "To keep following the baseline, delete these rows. To use them, clear the date on "
        "Dashboard Scenarios, and delete the same rows on More Interventions."
    )
    reading.error(Place(layout.MEASURES), cause.format(name=scenario.name), remedy)
    return scenario, own


def _without_copy(
    name: str, entries: list[SheetRow], digest: str, reading: Reading
) -> list[SheetRow]:
    copy = [entry.row for entry in entries if not _is_on(layout.MORE_ROWS, entry.apply_to)]
    if copy and digest_of(copy) != digest:
        cause = _(
            "The rows of “{name}” here were only a copy for the CoMo app, and they have been "
            "changed."
        )
        remedy = _("Make the change on More Interventions, and delete its rows here.")
        reading.error(Place(layout.MEASURES), cause.format(name=name), remedy)
    return [entry for entry in entries if _is_on(layout.MORE_ROWS, entry.apply_to)]


def _in_order(entries: list[SheetRow], order: str) -> list[SheetRow]:
    by_letter = {
        letter: [entry for entry in entries if _is_on(origin.value, entry.apply_to)]
        for origin, letter in _LETTERS.items()
    }
    if Counter(order) != Counter({letter: len(each) for letter, each in by_letter.items()}):
        return entries  # Rows were added or deleted in Excel; their order changes no result.
    queues = {letter: iter(each) for letter, each in by_letter.items()}
    return [next(queues[letter]) for letter in order]
