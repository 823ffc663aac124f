"""The answer: a few sentences, and the small table that bears them out. The screen, the brief and
`como.compare` all show this one."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain, islice

from como.analysis.doses_saved import doses_saved, place_of_no_doses
from como.analysis.knowledge import known_of
from como.analysis.options import (
    Option,
    Shortage,
    chance_of_shortage,
    is_clearly_better,
    option_of,
    tie_of,
)
from como.analysis.outcome import CARE
from como.analysis.summary import Estimate, show_rounded
from como.figures.respite import respite_in
from como.figures.sections import TextTable
from como.figures.sentences import ranges_sentence
from como.figures.study import Study
from como.figures.tolls import figure_fields, toll_words
from como.i18n import (
    _,
    format_currency,
    format_date,
    format_number,
    format_period,
    format_rounded,
    format_share,
    ngettext,
)
from como.project.units import Unit

Cells = dict[str, tuple[str, str]]  # By column: the figure, and its range or its length.
_LIKELY = 0.5
_WORTH_TELLING = 0.05  # A chance of a shortage. A smaller one is outside the range.


class Verdict:
    def __init__(self, study: Study) -> None:
        self.study = study = study.at_stake
        self.first_day = (study.counted_from - study.project.start).days
        places = list(dict.fromkeys((study.reference, *study.shown)))
        outcomes = [study.counted(place) for place in places]
        self.options = [
            option_of(study.project, place, outcome, outcomes[0], self.first_day)
            for place, outcome in zip(places, outcomes, strict=True)
        ]
        self.reference, *self.others = self.options
        self.known, self.words = known_of(study.project), toll_words(study.project)
        self._tie = tie_of(self.reference.outcome, self.known.total)
        self._end = format_date(study.project.end)

    @cached_property
    def ranked(self) -> list[Option]:
        """The lowest toll first."""
        return sorted(self.options, key=lambda each: each.toll.value)

    @cached_property
    def sentences(self) -> list[str]:
        if told := self._about_doses():
            return told
        if all(each.averted and abs(each.averted.value) <= self._tie for each in self.others):
            return [self._toll(), *islice(chain(self._delays(), self._shortages()), 1)]
        return [self._lead(), *islice(self._delays(), 1), *self._harm()]

    def _about_doses(self) -> list[str]:
        place = place_of_no_doses(project := self.study.project)
        without = next((each for each in self.others if each.place == place), None)
        if self.reference.place or not (without and without.averted and self.known.deaths):
            return []
        saved = doses_saved(project)
        assert saved
        so_far = _("Up to {day}, the doses that were given averted about {deaths} deaths.")
        in_all = _("By {day}, they avert about {deaths}.")
        return [
            so_far.format(day=format_date(saved.until), deaths=format_rounded(saved.deaths)),
            in_all.format(day=self._end, deaths=without.averted.negated().show()),
        ]

    def _toll(self) -> str:
        toll, words = self.reference.toll, self.words
        text = words.unchanged if self.others else words.has
        if toll.value < 1.5:
            text = words.has_almost_none
        return _(text).format(name=self.reference.name, day=self._end, **figure_fields(toll.show()))

    def _lead(self) -> str:
        (best, second, *_rest), reference, words = self.ranked, self.reference, self.words
        if not best.averted or best.averted.value <= self._tie:
            return _(words.none_better).format(name=reference.name)
        if self._may_only_delay(best) and second.averted and self._surely_saves(second):
            sure = figure_fields(second.averted.show())
            return _(words.better).format(name=second.name, day=self._end, **sure)
        names = {"name": best.name, "other": second.name, "day": self._end}
        averted = figure_fields(best.averted.show())
        if is_clearly_better(best.outcome, second.outcome, reference.outcome, self.known.total):
            text = words.better if len(self.others) == 1 else words.best
            return _(text).format(**averted, **names)
        if second.averted is None or second.averted.value <= self._tie:
            return _(words.maybe_better).format(**averted, **names)
        return _(words.tied).format(**averted, others=second.averted.show(), **names)

    def _surely_saves(self, option: Option) -> bool:
        reference = self.reference.outcome
        return is_clearly_better(option.outcome, reference, reference, self.known.total)

    def _may_only_delay(self, option: Option) -> bool:
        """Its saving may be undone after the run, or even within it."""
        ends = respite_in(self.study, option.place, self.reference.place)
        return bool(ends) and not self._surely_saves(option)

    def _risk(self, option: Option) -> float:
        """The share of runs with a shortage, unless it is too small to tell."""
        chance = option.outcome.runs > 1 and chance_of_shortage(self.study.project, option.outcome)
        return chance if chance > _WORTH_TELLING else 0

    def _shortages(self) -> Iterator[str]:
        if self.known.hospitals:
            yield _shortage_sentence(self.reference.shortage, self._risk(self.reference))

    def _delays(self) -> Iterator[str]:
        for each in self.ranked:
            if respite := respite_in(self.study, each.place, self.reference.place):
                about = ngettext(
                    "“{name}” ends on {day}, and mostly delays the wave, by about {weeks} week.",
                    "“{name}” ends on {day}, and mostly delays the wave, by about {weeks} weeks.",
                    respite.weeks,
                )
                over = ngettext(
                    "“{name}” ends on {day}, and delays the wave by {weeks} week or more.",
                    "“{name}” ends on {day}, and delays the wave by {weeks} weeks or more.",
                    respite.weeks,
                )
                yield (over if respite.outlasts_run else about).format(
                    name=each.name, day=format_date(respite.last_day), weeks=respite.weeks
                )

    def _harm(self) -> Iterator[str]:
        """Not of a measure that ends, whose later wave is probably too high."""
        worst = self.ranked[-1]
        ends = respite_in(self.study, worst.place, self.reference.place)
        if worst.averted and -worst.averted.value > self._tie and not ends:
            yield _(self.words.worse).format(
                name=worst.name, day=self._end, **figure_fields(worst.averted.negated().show())
            )

    @cached_property
    def header(self) -> dict[str, str]:
        currency = format_currency(self.study.project.currency)
        header = {
            "name": _("Scenario"),
            "toll": _(self.words.heading),
            "averted": _(self.words.averted),
            "shortage": _("First shortage"),
            "restrictions": _("Extra days of restrictions"),
            "health": _("Extra health spending ({currency})").format(currency=currency),
            "income": _("Extra lost income ({currency})").format(currency=currency),
        }
        if not self.known.hospitals:
            del header["shortage"]
        alone = ("name", "toll", "shortage")
        return {name: label for name, label in header.items() if self.others or name in alone}

    def cells(self, option: Option) -> Cells:
        def cost(change: Estimate | None) -> str:
            if change and option.unpriced:
                return _("No price")
            return show_rounded(change.value, signed=True) if change else ""

        days = option.restricted_days
        cells = {
            "name": (option.name, ""),
            "toll": option.toll.parts(),
            "averted": option.averted.parts() if option.averted else ("", ""),
            "shortage": _shortage_parts(option.shortage, self._risk(option)),
            "restrictions": ("" if days is None else format_number(days, signed=True), ""),
            "health": (cost(option.health_spending), ""),
            "income": (cost(option.lost_income), ""),
        }
        return {name: cells[name] for name in self.header}

    def table(self, options: Sequence[Option] | None = None) -> TextTable:
        rows = [
            ["\n".join(filter(None, each)) for each in self.cells(option).values()]
            for option in options or self.options
        ]
        return TextTable("", list(self.header.values()), rows)

    @property
    def scope(self) -> str:
        study, outcome = self.study, self.reference.outcome
        told = _("From {period}.").format(
            period=format_period(study.counted_from, study.project.end)
        )
        return f"{told} {ranges_sentence(study, outcome)}".strip()


def _shortage_parts(shortage: Shortage | None, risk: float) -> tuple[str, str]:
    if shortage is None and risk:
        likelihood = _("Likely") if risk > _LIKELY else _("None expected")
        return likelihood, _("{percent}% chance of one").format(percent=format_share(risk))
    if shortage is None:
        return _("None"), ""
    return _(CARE[shortage.care].label), _("{days}, from {day}").format(
        days=Unit.DAYS.show(shortage.days), day=format_date(shortage.begins)
    )


def _shortage_sentence(shortage: Shortage | None, risk: float) -> str:
    if shortage is None and risk > _LIKELY:
        return _("A shortage is likely: its chance is {percent}%.").format(
            percent=format_share(risk)
        )
    if shortage is None and risk:
        return _("No shortage is expected, but its chance is {percent}%.").format(
            percent=format_share(risk)
        )
    if shortage is None:
        return _("No shortage of beds or ventilators is expected.")
    text = _("{care} are the first to run short: from {day}, for {days} in all.")
    if shortage.care == "oxygen":
        text = _("Oxygen is the first to run short: from {day}, for {days} in all.")
    return text.format(
        care=_(CARE[shortage.care].label),
        day=format_date(shortage.begins),
        days=Unit.DAYS.show(shortage.days),
    )
