"""How the next weeks are told."""

from collections.abc import Iterator
from datetime import timedelta

import numpy as np

from como.analysis.forecast import Outlook
from como.analysis.knowledge import known_of
from como.analysis.observations import weekly_blocks
from como.analysis.oxygen import NO_EFFECT_ON_DEATHS
from como.figures.chart import GREY, SCENARIO_COLOURS, Chart, Series
from como.figures.presenter import presents
from como.figures.sections import Section, TextTable
from como.figures.study import Study
from como.i18n import N_, _, format_date, format_number, format_range, format_rounded, format_share
from como.model.placeholders import BEDS
from como.project.series import FORECAST, HOSPITAL_SERIES, SERIES

_EDGES = (0.05, 0.5, 0.95)
_LIKELY, _SURE = 0.7, 0.95  # It is sure only if the 90% range of Rt leaves out 1.
_LEADS = {
    2: N_("The epidemic is growing."),
    1: N_("The epidemic is probably growing."),
    0: N_("It is not clear whether the epidemic is growing."),
    -1: N_("The epidemic is probably shrinking."),
    -2: N_("The epidemic is shrinking."),
}
_MAY_FILL = 0.05  # A greater chance moves the top of the range.
_WEEKS_BEFORE = 10
_MARGIN = 2  # Days at each end of a chart, so that no dot is cut in half.


@presents()
def outlook_section(study: Study, found: Outlook) -> Section:
    series = _series_shown(found)
    method = [
        _(
            "Each range has a 90% chance of including that week's reports. The ranges come from "
            "{runs} runs of the baseline."
        ).format(runs=found.runs)
    ]
    if set(series) - set(found.reported):
        method.append("* " + _("These are not in the reports, so they rest on the model alone."))
    charts = [_chart(study, found, name) for name in series]
    sentences, tables = [growth_sentence(found)], [weeks_table(found, series)]
    if not known_of(study.project).hospitals:
        return Section(_("Outlook"), sentences, charts, tables, method)
    return Section(_("Outlook"), [*sentences, *care_sentences(found)], charts, tables, method, BEDS)


def _series_shown(found: Outlook) -> list[str]:
    """Without hospital reports, the admissions include patients who are never tested. They cannot
    be read beside the reported cases, which they may exceed."""
    forecast = set(found.table.series)
    if set(HOSPITAL_SERIES).isdisjoint(found.reported):
        forecast = forecast - {"admissions"} or forecast
    return [name for name in FORECAST if name in forecast]


def trend_of(found: Outlook) -> int:
    """From −2 for surely shrinking to 2 for surely growing."""
    chance = found.chance_growing
    return sum((chance >= each) - (1 - chance >= each) for each in (_LIKELY, _SURE))


def growth_sentence(found: Outlook) -> str:
    lead, (low, rt, high) = _(_LEADS[trend_of(found)]), (format_number(e, 2) for e in found.rt)
    told = _("On {day}, each case infects about {rt} others ({range}).")
    figures = {"day": format_date(found.last_report), "rt": rt, "range": format_range(low, high)}
    return f"{lead} {told.format(**figures)}"


def turned_away(found: Outlook) -> list[str]:
    """A caveat or none. Full wards would otherwise look like a wave that slows down."""
    if found.chance_wards_full < _MAY_FILL or "admissions" not in found.reported:
        return []
    return [_("When the wards are full, people who find no bed are not counted as admissions.")]


def care_sentences(found: Outlook) -> Iterator[str]:
    yield _(
        "By {day}, the chance that the wards fill is {wards}%. For ICU beds or ventilators, it is "
        "{icu}%."
    ).format(
        day=format_date(found.table.end.max()),
        wards=format_share(found.chance_wards_full),
        icu=format_share(found.chance_icu_full),
    )
    yield from turned_away(found)
    if (chance := found.chance_oxygen_short) is not None:
        told = _("The chance that oxygen runs short is {percent}%.")
        yield f"{told.format(percent=format_share(chance))} {_(NO_EFFECT_ON_DEATHS)}"


def weeks_table(found: Outlook, series: list[str]) -> TextTable:
    rows = [
        [
            _(SERIES[name].as_reported) + " *" * (name not in found.reported),
            *(
                format_rounded(median) + "\n" + format_range(*map(format_rounded, (low, high)))
                for low, median, high in zip(
                    *(found.quantile(name, q) for q in _EDGES), strict=True
                )
            ),
        ]
        for name in series
    ]
    ends = map(format_date, sorted(set(found.table.end)))
    return TextTable("", [_("In the week to"), *ends], rows)


def _chart(study: Study, found: Outlook, name: str) -> Chart:
    """Each week stands on its last day."""
    project, ends = study.project, sorted(set(found.table.end))
    low, median, high = (found.quantile(name, each) for each in _EDGES)
    first = max(project.start, found.last_report - timedelta(weeks=_WEEKS_BEFORE, days=_MARGIN))
    reported = study.reported[name][: (ends[-1] - project.start).days + 1]
    weeks = [each for each in weekly_blocks(reported) if each[-1] >= (first - project.start).days]
    days = [project.start + timedelta(days=int(each[-1])) for each in weeks]
    totals = np.array([7 * reported[each].mean() for each in weeks])
    series = [Series(_("Projection"), ends, median, SCENARIO_COLOURS[0], band=(low, high))]
    series += [Series(_("Reported"), days, totals, GREY, "dots")] * bool(weeks)
    period = first, ends[-1] + timedelta(days=_MARGIN)
    return Chart(_(SERIES[name].as_reported), _("a week"), series, x_range=period, strip=True)
