"""Known series, written in random shapes, come back as they were or raise a question."""

import math
import random
from datetime import date, timedelta
from itertools import accumulate

import pytest

import como
from como.files.reports.choices import Choices, is_question
from como.files.reports.opening.sources import sources_of
from como.files.reports.preview import preview_of
from como.problems import errors_in

KENYA = como.new_project("Kenya")
NAMES = {
    "cases": (
        ("New cases", "cases", "Casos", "CASE_COUNT", "Vaka"),
        ("Total cases", "cases", "Cas cumulés", "Confirmed"),
    ),
    "deaths": (
        ("New deaths", "Décès", "newdeaths", "Ölüm"),
        ("Cumulative deaths", "Fallecidos", "total_deaths"),
    ),
    "admissions": (
        ("Admissions", "Hospitalised", "hospitaladmissions"),
        ("Hospitalizados", "Admitted to date"),
    ),
}
SIZES = {"cases": 300, "deaths": 9, "admissions": 40}
DAYS = ("{:%Y-%m-%d}", "{:%d/%m/%Y}", "{:%m/%d/%Y}", "{:%d %b %Y}", "{:%Y%m%d}")
WEEKS = ("{:%G-W%V}", "{:%GW%V}", "Week {:%V %G}")


class Written:
    """A file, and the truth about it."""

    def __init__(self, seed):
        self.chance = chance = random.Random(seed)
        step, count = chance.choice((1, 7)), chance.randint(14, 40)
        first = date(2021, 1, 3) + timedelta(weeks=chance.randint(0, 60))
        self.days = [first + timedelta(step * n) for n in range(count)]
        self.form = chance.choice(DAYS if step == 1 else WEEKS)
        self.regions = chance.choice(([""], ["Coast", "Nyanza", "Rift Valley"]))
        series = ["cases", *chance.sample(["deaths", "admissions"], chance.randint(0, 2))]
        self.is_total = {name: chance.random() < 0.4 for name in series}
        self.names = {name: chance.choice(NAMES[name][self.is_total[name]]) for name in series}
        peak = chance.uniform(0.4, 1.3) * count
        self.counts = {
            (name, region): [self._count(SIZES[name], (n - peak) / count) for n in range(count)]
            for name in series
            for region in self.regions
        }
        self.truth = {
            name: dict(
                zip(
                    self.days,
                    map(sum, zip(*(self.counts[name, r] for r in self.regions), strict=True)),
                    strict=True,
                )
            )
            for name in series
        }

    def _count(self, size, lateness):
        mean = size / math.cosh(3 * lateness) ** 2
        return max(0, round(self.chance.gauss(mean, math.sqrt(mean))))

    def _figures(self):
        figures = {
            (self.names[name], region): list(accumulate(own) if self.is_total[name] else own)
            for (name, region), own in self.counts.items()
        }
        if len(self.regions) > 1 and (whole := self.chance.choice(("", "Total", "Kenya"))):
            for name in self.names.values():
                parts = zip(*(figures[name, each] for each in self.regions), strict=True)
                figures[name, whole] = list(map(sum, parts))
        return figures

    def content(self):
        chance, figures = self.chance, self._figures()
        dates = list(enumerate(map(self.form.format, self.days)))
        names, regions = (list(dict.fromkeys(key[at] for key in figures)) for at in (0, 1))
        shape = chance.choice(("wide", "wide", "long", "across"))
        if shape == "wide":
            header = ["Region", "Date", *names, "Population"]
            rows = [
                [r, d, *(figures[s, r][n] for s in names), 5000] for n, d in dates for r in regions
            ]
        elif shape == "long":
            header = ["Region", "Date", "Indicator", "Value"]
            rows = [[r, d, s, own[n]] for n, d in dates for (s, r), own in figures.items()]
        else:
            header = ["Region", "Indicator", *(d for _n, d in dates)]
            rows = [[r, s, *own] for (s, r), own in figures.items()]
        chance.choice((list.reverse, chance.shuffle, len))(rows)
        separator, title = chance.choice(",;\t"), chance.choice(("", "Situation report\n\n"))
        lines = (separator.join(map(str, row[len(regions) == 1 :])) for row in (header, *rows))
        return (title + "\n".join(lines)).encode()

    def answer(self, option, key=""):
        if option == "columns":
            own = (name for name, text in self.names.items() if text == key.partition(":")[0])
            return {key: next(own, "ignore")}
        if option == "counts":
            return {key: "cumulative" if self.is_total[key] else "new"}
        order = "month-first" if self.form.startswith("{:%m") else "day-first"
        return {"region": {key: "all"}, "date_order": order}[option]


@pytest.mark.parametrize("seeds", [range(n, n + 30) for n in range(120, 240, 30)], ids=str)
def test_a_series_comes_back_or_is_asked_about(seeds):
    for seed in seeds:
        written, choices = Written(seed), Choices()
        sources = sources_of(written.content(), "data.csv")
        for _round in range(6):
            preview = preview_of(KENYA, sources, "data.csv", choices)
            if not (errors := errors_in(preview.problems)):
                break
            assert any(map(is_question, errors)), (seed, errors)
            for path in (each.paths[0] for each in errors if is_question(each)):
                choices = Choices(**{path[0]: written.answer(*path)}).over(choices)
        assert preview.project, (seed, errors)
        # A series may be left out, but only where the account says so.
        for name in written.truth.keys() - preview.reports.keys():
            told = [each.cause for each in preview.problems if written.names[name] in each.cause]
            assert told, (seed, name)
        for name, reports in preview.reports.items():
            truth = written.truth[name]
            found = {each.last: each.value for each in reports}
            if written.is_total[name]:  # Its first figure may hold earlier days.
                found.setdefault(written.days[0], truth[written.days[0]])
            assert found == truth, (seed, name)
