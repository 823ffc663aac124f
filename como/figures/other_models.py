"""How the two stochastic models are told."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from como.aliases import Array
from como.analysis.observations import on_run_days
from como.analysis.runs import cached_outcome
from como.figures.calibration import dots
from como.figures.chart import (
    GREY,
    INK,
    PART_COLOURS,
    SCENARIO_COLOURS,
    Chart,
    Figure,
    HeatMap,
    Series,
)
from como.figures.sections import Section, TextTable, presents
from como.figures.study import Study
from como.i18n import _, format_date, format_list, format_number, format_value
from como.other_models.hospital import Posterior, Projection
from como.other_models.rollout import SHARINGS, Rollout
from como.other_models.rollout_kernel import DEATHS

_OWN_COLOUR = PART_COLOURS[3]


def _with_range(low: str, middle: str, high: str) -> str:
    between = _("{first} to {last}").format(first=low, last=high)
    return middle if low == high else f"{middle} ({between})"


def _ranged(edges: Array) -> str:
    return _with_range(*map(format_number, edges))


def _runs_and_seed(runs: int, percentile: float, seed: int) -> str:
    text = _("Medians of {runs} runs, with the range that holds {width}% of them.")
    return (
        text.format(runs=format_value(runs), width=format_value(100 - 2 * percentile))
        + " "
        + _("Seed: {seed}.").format(seed=seed)
    )


@presents("hospital")
def hospital_section(study: Study, found: Projection) -> Section:
    project, runs = study.project, found.runs

    def summed(over_runs: Array) -> str:
        return _ranged(np.percentile(over_runs, [found.percentile, 50, 100 - found.percentile]))

    def curve(name: str, label: str, scale: float = 1) -> Series:
        low, middle, high = scale * found.edges(name)
        return Series(label, found.first, middle, _OWN_COLOUR, band=(low, high))

    sentences = [
        *(_posterior_sentences(found.posterior) if found.posterior else ()),
        _(
            "By {day} it gives {deaths} deaths; CoMo's baseline gives {como} deaths from COVID-19."
        ).format(
            day=format_date(project.end),
            deaths=summed(runs["total_deaths"][:, -1]),
            como=format_number(study.outcome(0).total("death_deaths_from_covid")),
        ),
        _("Demand peaks at {ward} ward beds and {icu} intensive care beds.").format(
            ward=summed(runs["ward_demand"].max(axis=1)), icu=summed(runs["icu_demand"].max(axis=1))
        ),
    ]
    if found.has_trigger:
        sentences.append(
            _("Days under suppression: {days}.").format(days=summed(runs["suppressed"].sum(axis=1)))
        )
    como, values = cached_outcome(project, 0).series, project.parameters
    panels = (
        (_("Deaths a day"), "deaths", np.diff(como["death_deaths_from_covid"], prepend=0), None),
        (_("Ward demand"), "ward_demand", como["normal_bed_requirement"], values.ward_beds),
        (
            _("Intensive care demand, ventilators included"),
            "icu_demand",
            como["icu_bed_requirement"] + como["icu_ventilator_requirement"],
            values.icu_beds + values.ventilators,
        ),
    )
    overlay = []
    for panel, name, theirs, beds in panels:
        own = [
            Series(_("CoMo baseline"), project.start, theirs, SCENARIO_COLOURS[0]),
            curve(name, _("Hospital model")),
        ]
        if beds is not None and beds <= 20 * max(theirs.max(), runs[name].max()):
            own.append(
                Series(_("Capacity"), project.start, np.full(len(theirs), beds), INK, "limit")
            )
        overlay += [replace(each, panel=panel) for each in own]
    figures: list[Figure] = [
        Chart(_("The hospital model over CoMo"), _("people"), overlay, own_scales=True)
    ]
    if posterior := found.posterior:
        figures.append(
            HeatMap(
                _("Posterior of R0 and the start date"),
                _("% of the posterior"),
                [format_date(each) for each in posterior.starts],
                posterior.r0s.tolist(),
                100 * posterior.chances,
                _("Start date"),
                _("R0"),
                1,
            )
        )
        series = [
            *dots(study, on_run_days(project, "deaths")),
            curve("deaths", _("Hospital model"), posterior.reported / 100),
        ]
        figures.append(
            Chart(
                _("Reported deaths"),
                _("deaths a day"),
                series,
                x_range=(found.first, posterior.last_day),
                decimals=1,
            )
        )
    if found.has_trigger:
        share = Series(
            _("Under suppression"), found.first, 100 * runs["suppressed"].mean(axis=0), _OWN_COLOUR
        )
        figures.append(Chart(_("Under suppression"), _("% of runs"), [share]))
    method = [
        _(
            "The two models share population, contacts and capacity. They do not "
            "share the scenario's rows, transmission, the start, durations, "
            "severity, fatality or reporting. The hospital model has no vaccination, "
            "variants, imports, waning or births."
        ),
        _runs_and_seed(len(runs["deaths"]), found.percentile, found.seed),
    ]
    return Section(_("Hospital model"), sentences, figures, method=method)


def _posterior_sentences(posterior: Posterior) -> Iterator[str]:
    cells = posterior.interval(0), posterior.interval(1)
    if any(
        size > 1 and at[1] in (0, size - 1)
        for at, size in zip(cells, posterior.chances.shape, strict=True)
    ):
        yield _(
            "Do not rely on these figures: the best fit is at the edge of the values "
            "that were tried. Widen them, or add contact reductions."
        )
    elif posterior.chances.max() > 0.9:
        yield _(
            "Nearly all of the posterior is in one cell, so its ranges are "
            "too narrow. Use a finer grid around it."
        )
    r0 = _with_range(*(format_number(posterior.r0s[at], 2) for at in cells[0]))
    start = _with_range(*(format_date(posterior.starts[at]) for at in cells[1]))
    text = _(
        "Fitted to deaths up to {day}: R0 is {r0} and the start is "
        "{start}. Any range holds 95% of the posterior."
    )
    yield text.format(day=format_date(posterior.last_day), r0=r0, start=start)


@presents("rollout")
def rollout_section(_study: Study, found: Rollout) -> Section:
    sharings = list(dict.fromkeys(name for name, _testing in found.daily))
    labels = [_(SHARINGS[name]) for name in sharings]
    arms = {False: _("Without testing"), True: _("With antibody testing")}

    def edges(sharing: str, testing: bool, total: str) -> Array:
        return found.edges(found.totals(sharing, testing)[total])

    def bars(total: str, title: str, unit: str) -> Chart:
        series = []
        for (testing, label), colour in zip(
            arms.items(), (PART_COLOURS[1], PART_COLOURS[4]), strict=True
        ):
            low, middle, high = np.transpose([edges(name, testing, total) for name in sharings])
            series.append(Series(label, labels, middle, colour, "bars", (low, high)))
        return Chart(title, unit, series, horizontal=True)

    best = max(sharings, key=lambda name: edges(name, False, "deaths_averted")[1])
    sentences = [
        _(
            "With no vaccine, deaths are {deaths}. The supply is {supply} doses, "
            "and {percent}% have antibodies at the start."
        ).format(
            deaths=_ranged(found.edges(found.without.sum(axis=1))),
            supply=format_number(found.supply),
            percent=format_value(found.seroprevalence),
        ),
        _("Without testing, the most deaths are averted by sharing “{sharing}”: {averted}.").format(
            sharing=_(SHARINGS[best]), averted=_ranged(edges(best, False, "deaths_averted"))
        ),
        _(
            "With antibody testing that becomes {averted}, and wasted "
            "doses go from {before} to {after}."
        ).format(
            averted=_ranged(edges(best, True, "deaths_averted")),
            before=format_number(edges(best, False, "doses_wasted")[1]),
            after=format_number(edges(best, True, "doses_wasted")[1]),
        ),
    ]
    averted = {name: found.totals(name, False)["deaths_averted"] for name in sharings}
    if close := [
        name
        for name in sharings
        if name != best and found.edges(averted[best] - averted[name])[0] <= 0
    ]:
        names = format_list([f"“{_(SHARINGS[name])}”" for name in close])
        sentences.insert(
            2, _("Run by run, it cannot be told apart from {names}.").format(names=names)
        )
    if any(
        each.name == _("Made-up region {number}").format(number=at)
        for at, each in enumerate(found.regions, 1)
    ):
        sentences.append(
            _("The regions are made up. Replace them with your own before you conclude anything.")
        )
    days = [float(day) for day in range(1, found.without.shape[1] + 1)]
    curves = [
        Series(label, days, middle, colour, band=(low, high))
        for label, deaths, colour in (
            (_("No vaccine"), found.without, GREY),
            (_(SHARINGS[best]), found.daily[best, False][:, DEATHS], _OWN_COLOUR),
        )
        for low, middle, high in [found.edges(deaths.cumsum(axis=1))]
    ]
    table = TextTable(
        "",
        [_("Sharing"), _("Deaths averted"), _("Doses wasted"), _("Unused doses")],
        [
            [
                f"{_(SHARINGS[name])}\n{arms[testing]}",
                *(
                    _ranged(edges(name, testing, total))
                    for total in ("deaths_averted", "doses_wasted", "doses_unused")
                ),
            ]
            for name, testing in found.daily
        ],
    )
    method = [
        _(
            "A dose is wasted if it goes to someone who is not susceptible. A region "
            "keeps the doses that it cannot use. The antibody test is taken as "
            "perfect, and regions do not infect each other."
        ),
        _(
            "The appendix gives no severity or fatality by age, so they are derived from "
            "this project's severity table and its fatality rates with treatment."
        ),
        _runs_and_seed(len(found.without), found.percentile, found.seed),
    ]
    figures = [
        bars("deaths_averted", _("Deaths averted"), _("deaths")),
        bars("doses_wasted", _("Doses wasted"), _("doses")),
        Chart(_("Cumulative deaths"), _("deaths"), curves, _("days")),
    ]
    return Section(_("Vaccine rollout by region"), sentences, figures, [table], method)
