"""How the comparison of diseases is told."""

import math
from collections.abc import Iterator, Mapping

from como.analysis.diseases import MILD, OWN, SEVERE, DiseaseComparison
from como.analysis.summary import BURDEN
from como.figures.presenter import presents
from como.figures.sections import Section, TextTable
from como.figures.sentences import still_going_sentence
from como.figures.study import Study
from como.i18n import _, format_list, format_number, format_rounded, format_value, quoted
from como.project.diseases import disease_titles

_TOLD_APART = 2


@presents()
def diseases_section(study: Study, found: DiseaseComparison) -> Section:
    project, table = study.project, found.table
    titles = disease_titles(project.is_covid) | {OWN: _("This project's disease")}
    if MILD in found.outcomes:
        times = format_value(project.parameters.severity_range)
        titles |= {
            MILD: _("Mild ({times} times less severe)").format(times=times),
            OWN: _("Middle (as described)"),
            SEVERE: _("Severe ({times} times more severe)").format(times=times),
        }
    first_name = project.scenarios[0].name
    rows = [
        [
            titles[each["disease"]] if each["scenario"] == first_name else "",
            each["scenario"],
            format_rounded(each["deaths"]) + "*" * each["still_going"],
            format_rounded(each["peak_percent_of_capacity"]) + "%",
            _("Never")
            if math.isnan(days := each["days_until_beds_run_out"])
            else format_number(days),
            format_number(each["burden"]),
        ]
        for each in table.to_dict("records")
    ]
    header = [
        _("Disease"),
        _("Scenario"),
        _("All deaths"),
        _("Peak ward demand, as a share of capacity"),
        _("Days until ward beds run out"),
        _(BURDEN.label),
    ]
    holding = table[table.days_until_beds_run_out.isna()]
    sentences = list(_severity_sentences(found))
    for key in found.outcomes:
        names = [quoted(name) for name in holding.scenario[holding.disease == key]]
        if not names:
            text = _("{disease}: ward beds run out in every scenario.")
        elif len(names) == len(project.scenarios):
            text = _("{disease}: ward beds are enough in every scenario.")
        else:
            text = _("{disease}: ward beds are enough only in {names}.")
        sentences.append(text.format(disease=titles[key], names=format_list(names)))
    method = [
        _(
            "The country, its beds, the dates and the rows are the same under each disease. A row "
            "with a trigger may start on a different day under each."
        ),
    ]
    if found.outcomes.keys() - {MILD, OWN, SEVERE}:
        method.append(
            _("The influenza and SARS figures follow the DAEDALUS model (Haw and others, 2022).")
        )
    if found.fits:
        method.append(
            _("Each disease is fitted to the same reports. One that cannot be is left out.")
        )
    if table.still_going.any():
        method.insert(0, "* " + still_going_sentence(project.end))
    return Section(
        _("Under each disease"),
        sentences,
        tables=[*_fits(found, titles), TextTable("", header, rows, words=True)],
        method=method,
        rests_on=("ward_beds",),
    )


def _percent(value: float) -> str:
    return "–" if math.isnan(value) else format_value(float(f"{value:.2g}")) + "%"


def _severity_sentences(found: DiseaseComparison) -> Iterator[str]:
    ends = (MILD, OWN, SEVERE)
    if not found.outcomes.keys() >= set(ends):
        return
    deaths = {key: format_rounded(found.outcomes[key][0].total("covid_deaths")) for key in ends}
    yield _(
        "The baseline has about {mild} deaths if the disease is mild, {own} as described, and "
        "{severe} if it is severe. These count deaths whether or not they are reported."
    ).format(**deaths)
    if not found.fits:
        return
    infected = {key: found.fits[key].infected for key in ends}
    if infected[MILD] > _TOLD_APART * infected[SEVERE]:
        yield _(
            "An antibody survey would tell them apart. So far, {mild} of people have been infected "
            "if it is mild, {own} as described, and {severe} if it is severe."
        ).format(**{key: _percent(each) for key, each in infected.items()})
    yield _(
        "A study of patients' households would also help. Test every contact, and count how many "
        "of those infected need a hospital or die."
    )


def _fits(found: DiseaseComparison, titles: Mapping[str, str]) -> list[TextTable]:
    rows = [
        [
            titles[key],
            *map(_percent, (100 * each.weekly_error, each.infected, each.cases_reported)),
            format_rounded(found.outcomes[key][0].total("covid_deaths")),
        ]
        for key, each in found.fits.items()
    ]
    header = [
        _("Disease"),
        _("Weekly error"),
        _("Infected so far"),
        _("Infections reported"),
        _("All deaths"),
    ]
    return [TextTable(_("The baseline, fitted to the reports"), header, rows)] if rows else []
