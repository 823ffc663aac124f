"""How a backtest is told."""

import math
from collections.abc import Iterator
from dataclasses import replace
from datetime import timedelta

import numpy as np

from como.analysis.backtest import SCORED, TRUSTED_MISS, Backtest, score_of
from como.analysis.forecast import NEAR_WEEKS
from como.analysis.observations import weekly_mean
from como.figures.chart import GREY, SCENARIO_COLOURS, Chart, Series
from como.figures.presenter import presents
from como.figures.sections import Section, TextTable
from como.figures.study import Study
from como.i18n import _, format_date, format_number, format_period, ngettext
from como.project.future import FUTURES
from como.project.series import SERIES

_ALIKE = 1.2  # Times the other's miss.
_MUST_HOLD = 0.8  # Of the weeks, for a 95% range.


@presents()
def backtest_section(study: Study, found: Backtest) -> Section:
    cut_offs = sorted(set(found.table.cut_off))
    method = _(
        "The project was calibrated again at earlier dates ({count} in all, from {period}), each "
        "time without the later reports. The projections keep the baseline's later rows. Bands "
        "are 95% ranges of {runs} runs, and are drawn for the first four weeks. The error is the "
        "difference from a week's reports, as a share of those reports."
    ).format(count=len(cut_offs), period=format_period(cut_offs[0], cut_offs[-1]), runs=found.runs)
    return Section(
        _("Backtest"),
        [
            *(trust_sentence(found, name) for name in found.series),
            *_futures(found),
            *_checks(found),
        ],
        [_chart(study, found, name) for name in found.series],
        [_totals(found), _misses(found)],
        [method],
    )


def _percent(share: float) -> str:
    return format_number(100 * share)


def trust_sentence(found: Backtest, series: str) -> str:
    scores, weeks = found.by_week(series), found.trusted_weeks(series)
    later = next((week for week in scores if week > weeks), None)
    if score_of(found.of(series)).is_too_few:
        text = _("{series}: too few were reported to judge the projections.")
    elif later is None:
        text = ngettext(
            "{series}: you can trust the projection for the {weeks} week that was tested. "
            "The typical error stays within {limit}%.",
            "{series}: you can trust the projection for the {weeks} weeks that were tested. "
            "The typical error stays within {limit}%.",
            weeks,
        )
    elif later == min(scores):
        text = _(
            "{series}: use the band, not the line. Even in week {later}, the typical error is "
            "{miss}%."
        )
    else:
        text = ngettext(
            "{series}: you can trust the projection for about {weeks} week. In week "
            "{later}, the typical error is {miss}%.",
            "{series}: you can trust the projection for about {weeks} weeks. In week "
            "{later}, the typical error is {miss}%.",
            weeks,
        )
    return text.format(
        series=_(SERIES[series].as_reported),
        weeks=weeks,
        later=later,
        limit=_percent(TRUSTED_MISS),
        miss=_percent(scores[later].miss) if later else "",
    )


def _futures(found: Backtest) -> Iterator[str]:
    """Of deaths if they are reported, as far ahead as was tested."""
    series = "deaths" if "deaths" in found.series else found.series[0]
    scores = found.scores.loc[series].reset_index().iloc[-1]
    if scores.weeks > NEAR_WEEKS:
        yield _(
            "{series}: over {weeks} weeks, the total was typically {responding} times off when "
            "people keep responding, and {unchanged} times off when nothing changes."
        ).format(
            series=_(SERIES[series].as_reported),
            weeks=round(scores.weeks),
            **{future: format_number(scores[future], 1) for future in FUTURES},
        )


def _totals(found: Backtest) -> TextTable:
    labels = [*map(_, FUTURES.values()), _("Repeating the last week")]
    rows = [
        [
            _(SERIES[each["series"]].as_reported),
            format_number(each["weeks"]),
            format_number(each["cut_offs"]),
            *(format_number(each[name], 1) for name in SCORED),
        ]
        for each in found.scores.reset_index().to_dict("records")
    ]
    header = [_("Total of"), _("Weeks"), _("Dates tested"), *labels]
    return TextTable(_("How many times off the total typically was"), header, rows)


def _checks(found: Backtest) -> Iterator[str]:
    score = score_of(found.table)
    if score.miss * _ALIKE < score.miss_if_repeated:
        yield _("The projections did better than simply repeating the last week.")
    elif score.miss > score.miss_if_repeated * _ALIKE:
        yield _("Simply repeating the last week did better than the projections.")
    else:
        yield _("The projections did about as well as simply repeating the last week.")
    for name in found.series:
        yield _(
            "{series}: in the first four weeks, the weighted interval score was {ratio} times that "
            "of repeating the last week. Under 1 is better."
        ).format(
            series=_(SERIES[name].as_reported), ratio=format_number(found.relative_wis(name), 2)
        )
    held = _("Of the {count} weekly reports, {held} were inside the 95% bands.")
    if score.within_95 < _MUST_HOLD * score.weeks:
        held += " " + _("So the bands are too narrow for this project.")
    yield held.format(held=score.within_95, count=score.weeks)


def _misses(found: Backtest) -> TextTable:
    weeks = range(1, min(NEAR_WEEKS, found.table.week.max()) + 1)
    rows = []
    for name in found.series:
        scores, series = found.by_week(name), _(SERIES[name].as_reported)
        for label, field in (
            (_("{series}: the projection"), "miss"),
            (_("{series}: repeating the last week"), "miss_if_repeated"),
        ):
            misses = (
                _percent(getattr(scores[week], field)) + "%" if week in scores else "–"
                for week in weeks
            )
            rows.append([label.format(series=series), *misses])
    header = [_("Typical error"), *(_("Week {number}").format(number=week) for week in weeks)]
    return TextTable("", header, rows)


def _chart(study: Study, found: Backtest, name: str) -> Chart:
    """Each week stands at its middle, as a mean for each day, like the reports' 7-day mean."""
    project, weeks, reported = study.project, found.of(name), weekly_mean(study.reported[name])
    series = [Series(_("Reported, 7-day mean"), project.start, reported, GREY, underneath=True)]
    for cut_off in sorted(set(weeks.cut_off)):
        own = weeks[weeks.cut_off == cut_off]
        days = [cut_off + timedelta(days=7 * week - 3) for week in (0, *own.week)]
        repeated, low, median, high = (
            np.append(own.last_week_repeated.iloc[0] / own.days.iloc[0], own[column] / own.days)
            for column in ("last_week_repeated", "low_95", "median", "high_95")
        )
        is_near = np.append(0, own.week) <= NEAR_WEEKS  # Six bands of half a year would hide all.
        low, high, repeated = (np.where(is_near, each, np.nan) for each in (low, high, repeated))
        for drawn in (
            Series(_("Repeating the last week"), days, repeated, SCENARIO_COLOURS[1], "dotted"),
            Series(_("Projection"), days, median, SCENARIO_COLOURS[0], band=(low, high)),
        ):
            dated = f"{drawn.label}, {format_date(cut_off)}"
            is_listed = any(each.label == drawn.label for each in series)
            series.append(
                replace(drawn, label=dated, listed_under=drawn.label) if is_listed else drawn
            )
    first = max(project.start, min(weeks.cut_off) - timedelta(days=35))
    last = max(
        day + timedelta(weeks=week) for day, week in zip(weeks.cut_off, weeks.week, strict=True)
    )
    in_sight = reported[(first - project.start).days : max(0, (last - project.start).days) + 1]
    highest = max(np.nanmax(in_sight, initial=1), (weeks["median"] / weeks.days).max())
    return Chart(
        _(SERIES[name].as_reported),
        _("a day"),
        series,
        log=study.view.log,
        x_range=(first, last),
        decimals=1,
        y_most=math.inf if study.view.log else 1.25 * highest,
        strip=True,
    )
