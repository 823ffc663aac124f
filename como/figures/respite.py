"""How a measure that ends is told: by the peak and the weeks that it buys, before any deaths."""

from como.analysis.knowledge import known_of
from como.analysis.outcome import Outcome
from como.analysis.respite import Respite, respite_of
from como.analysis.summary import entry
from como.figures.study import Study
from como.i18n import _, format_date, format_rounded, ngettext
from como.model.response import responds

_ALIKE = 0.05  # Of the peak.


def respite_in(study: Study, index: int, against: int = 0) -> Respite | None:
    if index == against:
        return None
    return respite_of(study.project, index, study.outcome(index), study.outcome(against), against)


def weeks_bought(respite: Respite) -> str:
    about = ngettext(
        "It delays the wave by about {weeks} week.",
        "It delays the wave by about {weeks} weeks.",
        respite.weeks,
    )
    over = ngettext(
        "It delays the wave by {weeks} week or more.",
        "It delays the wave by {weeks} weeks or more.",
        respite.weeks,
    )
    return (over if respite.outlasts_run else about).format(weeks=respite.weeks)


def respite_sentence(study: Study, respite: Respite, own: Outcome, reference: Outcome) -> str:
    """The outcomes are counted over the days at stake."""
    if not known_of(study.project).hospitals:
        told = _("“{name}” ends on {end}.").format(name=own.name, end=format_date(respite.last_day))
        return f"{told} {weeks_bought(respite)}"
    ours, theirs = (
        entry(study.project, each, reference, "peak_ward_beds") for each in (own, reference)
    )
    peak, usual = ours.level.value, theirs.level.value
    if (
        ours.on is None
        or theirs.on is None
        or (ours.on == theirs.on and peak > (1 - _ALIKE) * usual)
    ):
        text = _("“{name}” ends on {end}, and does not change the peak of ward demand.")
    else:
        text = _(
            "“{name}” ends on {end}. Ward demand peaks at about {peak} around {day}, instead of "
            "{usual} around {usual_day}."
        )
    told = text.format(
        name=own.name,
        end=format_date(respite.last_day),
        peak=format_rounded(peak),
        day=format_date(ours.on or respite.last_day),
        usual=format_rounded(usual),
        usual_day=format_date(theirs.on or respite.last_day),
    )
    return f"{told} {weeks_bought(respite)}"


def respite_caveat(study: Study, index: int, against: int = 0) -> str:
    ahead = study.at_stake
    ours, theirs = (ahead.counted(each).total("peak_ward_beds") for each in (index, against))
    told = _("Because the measure ends, its effect on deaths depends on the end date of the run.")
    if not known_of(study.project).deaths:
        told = _("Because the measure ends, its effect depends on the end date of the run.")
    if responds(study.project) and ours > (1 + _ALIKE) * theirs:
        told += " " + _(
            "Its later wave is probably too high, because people take only as much care as they do "
            "in the baseline."
        )
    return told


def weeks_bought_meaning() -> str:
    return _(
        "The delay from a measure is the extra time until as many people have been infected "
        "as without it."
    )
