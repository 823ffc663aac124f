"""How the vaccine allocations are told."""

import numpy as np

from como.analysis.allocation import Allocations, Tried
from como.analysis.campaigns import BAND_LABELS, COMPONENTS, MIXTURES, Campaign, allocation_label
from como.analysis.runs import cached_outcome
from como.analysis.summary import MEASURES, OUTCOMES, Measure
from como.analysis.value import verdict
from como.figures.analyses.value import EFFECTS, show_verdict
from como.figures.chart import PART_COLOURS, Chart, Series
from como.figures.sections import Section, TextTable, presents
from como.figures.study import Study
from como.i18n import _, format_currency, format_date, format_number, format_value, ngettext

_RANKED = ("covid_deaths", "infections", "cost_total")
_TRACE_COLOURS = (
    PART_COLOURS[0],
    PART_COLOURS[0],
    PART_COLOURS[4],
    PART_COLOURS[4],
    PART_COLOURS[2],
    PART_COLOURS[3],
)


@presents("allocation")
def allocation_section(study: Study, found: Allocations) -> Section:
    traces = [_trace(study, found, OUTCOMES[total]) for total in _RANKED]
    return Section(
        _("Vaccine allocation"),
        _sentences(study, found),
        [_averted(found), *traces],
        [_shares(found), _ranking(study, found)],
        _method(found.campaign),
    )


def _sentences(study: Study, found: Allocations) -> list[str]:
    project, campaign, aim = study.project, found.campaign, OUTCOMES[found.aim]
    name, first = next(iter(found.tried.items()))
    named = next(each for each in found.tried if each != "best")
    sentences = [
        _("{outcome}: {best} with “{name}”, against {none} with no campaign.").format(
            outcome=aim.heading(project),
            best=aim.show(first.totals[found.aim]),
            name=allocation_label(name),
            none=aim.show(found.without.totals[found.aim]),
        ),
        _("It vaccinates {people} people with {used} doses, and leaves {unused} unused.").format(
            people=format_number(first.people.sum()),
            used=format_number(first.doses),
            unused=format_number(campaign.supply - first.doses),
        ),
    ]
    if campaign.without != campaign.base:
        planned = cached_outcome(project, project._index_of(campaign.base.name)).total(found.aim)
        sentences.append(
            _(
                "The campaign replaces the vaccination in “{name}”, "
                "which as it stands gives {value}."
            ).format(name=campaign.base.name, value=aim.show(planned))
        )
    if name == "best":
        sentences.append(
            _("The best of the named allocations is “{name}”, with {value}.").format(
                name=allocation_label(named), value=aim.show(found.tried[named].totals[found.aim])
            )
        )
    if (severity := project.parameters.severity_vaccinated) < 100:
        sentences.append(
            _(
                "The project also cuts the risk of severe illness to {risk}% after "
                "any number of doses, which favours single doses."
            ).format(risk=format_value(severity))
        )
    return sentences


def _shares(found: Allocations) -> TextTable:
    campaign, (name, first) = found.campaign, next(iter(found.tried.items()))
    return TextTable(
        allocation_label(name),
        [_("Ages"), _("People vaccinated"), _("Share of the eligible"), _("With two doses")],
        [
            [
                band,
                format_number(people),
                format_number(100 * people / max(eligible, 1)) + "%",
                format_number(100 * second) + "%" if people >= 0.5 else "–",
            ]
            for band, people, eligible, second in zip(
                BAND_LABELS, first.people, campaign.eligible, first.allocation.second, strict=True
            )
        ],
    )


def _ranking(study: Study, found: Allocations) -> TextTable:
    project, campaign, table = study.project, found.campaign, found.table

    def price(totals: dict[str, float]) -> str:
        extra = totals["cost_total"] - found.without.totals["cost_total"]
        averted = found.without.totals["covid_deaths"] - totals["covid_deaths"]
        return show_verdict(verdict(extra, averted), format_currency(project.currency))

    return TextTable(
        _("Every allocation, with its share of the doses by age, and its ranks in brackets"),
        [
            _("Allocation"),
            *(OUTCOMES[total].heading(project) for total in _RANKED),
            _(EFFECTS["covid_deaths"].price),
            _("Unused doses"),
        ],
        [
            [
                f"{allocation_label(key)}\n{_who(each)}",
                *(
                    f"{OUTCOMES[total].show(each.totals[total])} ({table[f'rank_{total}'][key]})"
                    for total in _RANKED
                ),
                price(each.totals),
                MEASURES["infections"].show(campaign.supply - each.doses),
            ]
            for key, each in found.tried.items()
        ],
    )


def _method(campaign: Campaign) -> list[str]:
    return [
        _(
            "{supply} doses from {day}, at most {capacity} a day, in place of the "
            "vaccination in “{name}” from then on. Age bands are served one after "
            "another, the oldest first. Doses stay unused if a band runs out of "
            "eligible people or the run ends."
        ).format(
            supply=format_number(campaign.supply),
            day=format_date(campaign.start),
            capacity=format_number(campaign.daily_capacity),
            name=campaign.base.name,
        ),
        _(
            "One dose protects {one}% and two {two}%. The model has one efficacy "
            "against infection for each age, so a band gets the mean over its "
            "vaccinated people. Both doses count as given at once."
        ).format(
            one=format_value(campaign.protection[0]), two=format_value(campaign.protection[1])
        ),
        _(
            "The three strategies by coverage and the 19 mixtures are those of "
            "the Senegal study's figure S3 and table S5."
        ),
    ]


def _averted(found: Allocations) -> Chart:
    averted = np.array(
        [
            found.without.totals["covid_deaths"] - each.totals["covid_deaths"]
            for each in found.tried.values()
        ]
    )
    return Chart(
        _("Deaths averted"),
        _("deaths"),
        [
            Series(
                _("Deaths averted"),
                [allocation_label(each) for each in found.tried],
                averted,
                PART_COLOURS[1],
                "bars",
            )
        ],
        horizontal=True,
    )


def _who(tried: Tried) -> str:
    """Such as "5–29: 53% ×1.5", for a band's share of the doses and its doses a person."""
    each = 1 + tried.allocation.second
    shares = 100 * tried.people * each / max(tried.doses, 1)
    bands = zip(BAND_LABELS, shares, each, strict=True)
    return "; ".join(
        f"{band}: {format_number(share)}% ×{format_value(round(doses, 1))}"
        for band, share, doses in bands
        if share >= 0.5
    )


def _trace(study: Study, found: Allocations, measure: Measure) -> Chart:
    """Each component's share of the doses moves, and the others keep their proportions."""
    series = []
    for at, (band, doses) in enumerate(COMPONENTS):
        numbers = sorted(
            [*range(3 * at, 3 * at + 3), len(MIXTURES) - 1], key=lambda each: MIXTURES[each][at]
        )
        moved = [round(100 * (MIXTURES[each][at] - MIXTURES[-1][at]), 2) for each in numbers]
        totals = np.array(
            [found.tried[f"mixture_{each + 1}"].totals[measure.total] for each in numbers]
        )
        label = ngettext("{ages}, {count} dose", "{ages}, {count} doses", doses).format(
            ages=BAND_LABELS[band], count=doses
        )
        series.append(
            Series(label, moved, totals, _TRACE_COLOURS[at], "line" if doses == 2 else "dotted")
        )
    title = _("Each component's effect: {outcome}").format(outcome=_(measure.label))
    return Chart(
        title,
        measure.heading(study.project),
        series,
        _("points of the supply added to mixture 19's share"),
        from_zero=False,
    )
