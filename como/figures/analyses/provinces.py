"""How all the provinces are told."""

from collections.abc import Iterator

from como.analysis.knowledge import known_of
from como.analysis.outcome import CARE
from como.analysis.weekly.provinces import RUNS, Fitted, Provinces
from como.figures.analyses.outlook import trend_of, turned_away
from como.figures.presenter import presents
from como.figures.sections import Section, TextTable
from como.figures.study import Study
from como.i18n import (
    N_,
    _,
    format_date,
    format_list,
    format_number,
    format_range,
    format_rounded,
    ngettext,
)
from como.project.series import SERIES

TRENDS = {
    2: N_("Growing"),
    1: N_("Probably growing"),
    0: N_("Not clear"),
    -1: N_("Probably shrinking"),
    -2: N_("Shrinking"),
}
COLUMNS = {
    "name": N_("Province"),
    "trend": N_("Trend"),
    "last_week": N_("Latest week"),
    "four_weeks": N_("Next four weeks"),
    "beds": N_("Beds fill"),
}
_MOST_NAMED = 5


@presents()
def provinces_section(_study: Study, found: Provinces) -> Section:
    rows = [
        ["\n".join(filter(None, cell)) for cell in cells_of(found, name).values()]
        for name in found.fitted
    ]
    left_out = [
        f"{name}: {each.cause}"
        for name, each in found.found.items()
        if not isinstance(each, Fitted)
    ]
    table = TextTable("", [_(each) for each in COLUMNS.values()], rows)
    return Section(
        _("Provinces"), [*verdict_on(found), *left_out, *method_of(found)], (), [table] * bool(rows)
    )


def _some(names: list[str]) -> str:
    more = _("{count} more").format(count=len(names) - _MOST_NAMED + 1)
    return format_list(names if len(names) <= _MOST_NAMED else [*names[: _MOST_NAMED - 1], more])


def verdict_on(found: Provinces) -> Iterator[str]:
    fitted = found.fitted
    if not (fitted and found.last_report):
        yield _("No province could be calibrated.")
        return
    fastest_first = sorted(fitted, key=lambda name: -fitted[name].outlook.rt[1])
    growing = [name for name in fastest_first if trend_of(fitted[name].outlook) > 0]
    day = format_date(found.last_report)
    if growing:
        text = _("On {day}, the epidemic is growing or probably growing in {names}.")
        yield text.format(day=day, names=_some(growing))
    else:
        yield _("On {day}, the epidemic is not clearly growing in any province.").format(day=day)
    short = {name: each.shortage.begins for name, each in fitted.items() if each.shortage}
    if short:
        first = [name for name, day in short.items() if day == min(short.values())]
        yield _("Beds fill first in {names}, on {day}.").format(
            names=_some(first), day=format_date(min(short.values()))
        )
    if revised := sum(change.revised for each in fitted.values() for change in each.revisions):
        yield ngettext(
            "{count} earlier figure was revised.", "{count} earlier figures were revised.", revised
        ).format(count=revised)


def method_of(found: Provinces) -> list[str]:
    told = [
        _("Each province is calibrated by itself. Infections do not travel between them."),
        _("The ranges hold {width}% of {runs} runs.").format(width=90, runs=RUNS),
    ]
    if any(_beds_cell(each)[0].endswith("*") for each in found.fitted.values()):
        told.append("* " + _("These beds are assumed, because the table does not give them."))
    return [" ".join(told)]


def cells_of(found: Provinces, name: str) -> dict[str, tuple[str, str]]:
    """By column: the figure, and what stands below it."""
    own = found.fitted[name]
    ahead, last_week, (low, median, high) = own.outlook, own.past_weeks[-1], own.four_weeks
    counted = _(SERIES[own.series].label)
    if ahead.last_report != found.last_report:
        counted += ", " + format_date(ahead.last_report)
    return {
        "name": (name, ""),
        "trend": (_(TRENDS[trend_of(ahead)]), f"{_('Rt')} {format_number(ahead.rt[1], 2)}"),
        "last_week": ("–" if last_week is None else format_number(last_week), counted),
        "four_weeks": (
            format_rounded(median),
            format_range(format_rounded(low), format_rounded(high)),
        ),
        "beds": _beds_cell(own),
    }


def _beds_cell(own: Fitted) -> tuple[str, str]:
    if not known_of(own.project).hospitals:
        return _("Not known"), ""
    star = " *" * (not own.has_own_beds)
    if own.shortage:
        return format_date(own.shortage.begins) + star, _(CARE[own.shortage.care].label)
    return _("Not by {day}").format(day=format_date(own.project.end)) + star, ""


def caveats_of(own: Fitted) -> list[str]:
    """With all that the province's own Calibrate page would warn of."""
    return [*own.calibration.account.warnings, *turned_away(own.outlook)]
