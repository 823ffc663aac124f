"""How the comparison of diseases is told."""

import math

from como.analysis.diseases import OWN, DiseaseComparison
from como.analysis.summary import BURDEN
from como.figures.presenter import presents
from como.figures.sections import Section, TextTable
from como.figures.sentences import still_going_sentence
from como.figures.study import Study
from como.i18n import _, format_list, format_number, format_rounded, quoted
from como.project.diseases import disease_titles


@presents()
def diseases_section(study: Study, found: DiseaseComparison) -> Section:
    project, table = study.project, found.table
    titles = disease_titles(project.is_covid) | {OWN: _("This project's disease")}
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
    sentences = []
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
        _("The influenza and SARS figures follow the DAEDALUS model (Haw and others, 2022)."),
    ]
    if table.still_going.any():
        method.insert(0, "* " + still_going_sentence(project.end))
    return Section(
        _("Under each disease"),
        sentences,
        tables=[TextTable("", header, rows, words=True)],
        method=method,
        rests_on=("ward_beds",),
    )
