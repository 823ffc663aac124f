"""Which figures are which series."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from como.countries import find_country, simplify
from como.files.reading.cells import column_letters
from como.files.reports.choices import FIGURES, Guesses
from como.files.reports.extracting.countries import choose_country
from como.files.reports.extracting.measure import Measure
from como.files.reports.layout.columns import Layout, chosen_role
from como.files.reports.words.headings import Meaning, meaning_of
from como.files.reports.words.vocabulary import VACCINATION
from como.i18n import _, format_list, quoted
from como.project import Project
from como.project.series import DOSES, READ_AS_COUNTS, READ_LABELS


class Taken(NamedTuple):
    """The figures of one series."""

    measures: list[Measure]  # They are added up.
    heading: str
    totals: Sequence[Measure] = ()  # They may be its running total.
    rivals: Sequence[Measure] = ()  # All the others whose headings mean the same.
    is_chosen: bool = False  # By the user.


def short_names(names: Sequence[str]) -> dict[str, str]:
    """Simplified: "SARI cases" can stand for "SARI cases: Value", if it fits no other name."""
    short = [simplify(name.rpartition(": ")[0]) for name in names]
    return {
        own: name for own, name in zip(short, names, strict=True) if short.count(own) == 1 and own
    }


def role_chosen_for(measure: Measure, guesses: Guesses) -> str | None:
    letters = [] if measure.column is None else [column_letters(measure.column)]
    return chosen_role(guesses, measure.name, *letters)


def take_series(
    layout: Layout, measures: Sequence[Measure], file_name: str, guesses: Guesses, of_doses: Guesses
) -> dict[str, Taken]:
    """Doubts about columns of doses go to `of_doses`."""
    place = layout.frame.source.name
    if layout.shape == "cases":
        roles = {each.name: layout.roles[each.column or 0] for each in measures}
        _doubt_list_of_cases(layout, roles, file_name, guesses)
        return {
            s: Taken([each for each in measures if roles[each.name] == s], "new")
            for s in READ_AS_COUNTS
            if s in roles.values()
        }
    if len(measures) == 1 and not measures[0].name:
        return _unnamed(layout, measures[0], file_name, guesses)
    chosen = {each.name: role_chosen_for(each, guesses) for each in measures}
    if len(measures) == 1 and guesses.choices.series and not chosen[measures[0].name]:
        chosen[measures[0].name] = guesses.choices.series
    free = [each for each in measures if not chosen[each.name]]
    if len(measures) == len(free) == 1 and is_bare(free[0].name):
        return _unnamed(layout, free[0], file_name, guesses)
    taken: dict[str, Taken] = {}
    for series in READ_LABELS:
        fitting = [each for each in free if meaning_of(each.name).series == series]
        doubts = of_doses if series in DOSES else guesses
        if series == "all_doses" and "first_doses" in taken:  # No need to ask about one maker's.
            fitting = [each for each in fitting if not any(_fit(meaning_of(each.name))[:2])]
        if own := [each for each in measures if chosen[each.name] == series]:
            taken[series] = Taken(own, own[0].name, is_chosen=True)
        elif fitting:
            taken[series] = _best_of(series, fitting, place, doubts)
            _doubt_merged_heading(layout, taken[series].measures[-1], series, doubts)
    if taken.keys() & DOSES:
        _doubt_groups_of_patients(layout, taken, free, file_name, of_doses)
        _tell_of_boosters(taken, free, place, of_doses)
    return taken


def _doubt_groups_of_patients(
    layout: Layout,
    taken: Mapping[str, Taken],
    free: Sequence[Measure],
    file_name: str,
    guesses: Guesses,
) -> None:
    """Tables of cases or deaths by vaccination have headings such as "vaccinated" and "2 doses"."""
    frame, is_mixed = layout.frame, bool(taken.keys() - DOSES)
    titles = map(meaning_of, (*frame.titles, frame.source.name, file_name))
    is_about_patients = any(meaning_of(each.name).has("not") for each in free) or (
        not is_mixed and any(each.has("cases", "deaths", "admissions") for each in titles)
    )
    for series in (each for each in DOSES if each in taken and not taken[each].is_chosen):
        name = taken[series].measures[0].name
        if is_about_patients or (is_mixed and meaning_of(name).topics == {"vaccinated"}):
            cause = _("“{name}” may count cases or deaths among the vaccinated, and not doses.")
            _ask_whether(name, series, cause.format(name=name), frame.source.name, guesses)


def _tell_of_boosters(
    taken: Mapping[str, Taken], free: Sequence[Measure], place: str, guesses: Guesses
) -> None:
    meanings = {each.name: meaning_of(each.name) for each in free}
    if names := [n for n, each in meanings.items() if each.has("booster") and not each.is_derived]:
        cause = _("The model has no boosters or third doses, so these are ignored: {names}.")
        cause = cause.format(names=format_list([quoted(each) for each in names[:6]]))
        needs_all = "all_doses" in taken and not {"first_doses", "second_doses"} <= taken.keys()
        remedy = _("Check that the column of all doses does not include them.")
        guesses.notice(place, cause, remedy if needs_all else "")


def _country_in(heading: str) -> str | None:
    words = " ".join(meaning_of(heading).unknown)
    country = find_country(words) if len(words) > 3 else None
    return country.name if country else None


def of_one_country(
    layout: Layout, measures: list[Measure], project: Project, guesses: Guesses
) -> list[Measure]:
    """Where headings name countries, as "Cases_Uganda" does, the others' columns are left out."""
    meanings = {each.name: meaning_of(each.name) for each in measures}
    named = {name: own for name in meanings if meanings[name].series and (own := _country_in(name))}
    is_chosen = any(role_chosen_for(each, guesses) for each in measures if each.name in named)
    if not named or is_chosen or layout.having("country"):
        return measures
    names = [(each,) for each in dict.fromkeys(named.values())]
    chosen = choose_country(names, project, layout.frame.source.name, guesses)
    by_country = {meanings[name].series for name in named}
    return [
        each
        for each in measures
        if (named.get(each.name),) in chosen or meanings[each.name].series not in by_country
    ]


def is_bare(heading: str) -> bool:
    """Such as "value" or "total": it does not say what is counted."""
    meaning = meaning_of(heading)
    return not meaning.unknown and meaning.topics <= {"filler", "new", "total", "cumulative"}


def _ask_whether(
    name: str, series: str, cause: str, place: str, guesses: Guesses, *others: str
) -> None:
    remedy = _("Say whether to take it as “{series}”.").format(series=_(READ_LABELS[series]))
    guesses.ask(["columns", name], place, cause, remedy, [series, *(others or ["ignore"])])


def _doubt_list_of_cases(
    layout: Layout, roles: dict[str, str], file_name: str, guesses: Guesses
) -> None:
    """A register of deaths or of admissions looks like one of cases."""
    source = layout.frame.source
    named = {meaning_of(text).series for text in (*layout.frame.titles, source.name, file_name)}
    if list(roles.values()) != ["cases"] or "cases" in named:
        return
    (name,) = roles
    at = layout.having("cases")[0]
    if (dates := meaning_of(name)).has(*VACCINATION) and not chosen_role(
        guesses, name, column_letters(at)
    ):
        cause = _("“{name}” suggests that each row is a dose, and not a case.").format(name=name)
        _ask_whether(name, dates.named_series or "all_doses", cause, source.name, guesses, "cases")
    for series in sorted(named & {"deaths", "admissions", "tests"}, key=str):
        if series and not chosen_role(guesses, name, column_letters(at)):
            cause = _("The name or title of the file says that its rows may not be cases.")
            _ask_whether(name, series, cause, source.name, guesses, "cases")


def _doubt_merged_heading(layout: Layout, measure: Measure, series: str, guesses: Guesses) -> None:
    """A heading that was merged over several columns stands in the first of them alone."""
    after = (measure.column or 0) + 1
    if (
        measure.column is not None
        and after in layout.having(FIGURES)
        and not layout.frame.headings[after]
    ):
        cause = _("The column after “{name}” has figures but no heading, so they may share it.")
        place = layout.frame.source.name
        _ask_whether(measure.name, series, cause.format(name=measure.name), place, guesses)


def _unnamed(
    layout: Layout, measure: Measure, file_name: str, guesses: Guesses
) -> dict[str, Taken]:
    """A column for each place or day: only a title, the sheet or the file can name the series."""
    source = layout.frame.source
    corner = layout.frame.headings[0]
    hints = [
        text for text in (*layout.frame.titles, corner, source.name, file_name) if _is_a_hint(text)
    ]
    named = {meaning_of(text).series for text in hints}
    if any(
        meaning_of(text).topics >= {"cases", "deaths"} and "confirmed" not in text.lower()
        for text in hints
    ):
        named.add(None)
    series = guesses.choices.series or (named.pop() if len(named) == 1 else None)
    if series is None:
        cause = _("Nothing in the file says what its figures count.")
        guesses.ask(["series"], source.name, cause, _("Say which series it holds."), READ_LABELS)
    answers = {name: _(label) for name, label in READ_LABELS.items()}
    guesses.settle(["series"], _("The figures are"), series or "cases", answers)
    return {
        series or "cases": Taken(
            [measure],
            "cumulative" if layout.is_johns_hopkins else " ".join([*hints, measure.name]),
        )
    }


def _is_a_hint(text: str) -> bool:
    """Doses are also bought, stored and thrown away, so every word about them must be known."""
    meaning = meaning_of(re.sub(r"\.\w{3,4}$", "", text))
    if meaning.series in DOSES:
        return all(word.isdigit() or find_country(word) for word in meaning.unknown)
    return bool(meaning_of(text).series)


def _fit(meaning: Meaning) -> tuple[bool, bool, int]:
    """Lower is better: the whole before a part, known words before others, new before total."""
    kinds = (("monthly", 3), ("weekly", 2), ("new", 0), ("cumulative", 4), ("total", 4))
    kind = next((rank for topic, rank in kinds if meaning.has(topic)), 1)
    if meaning.series in DOSES:
        # A running total loses no doses in a gap. "Vaccinated" beside "dose 1" may be all doses.
        is_vague = not meaning.has("first_dose", "second_dose", "at_least")
        kind = (0 if meaning.has("cumulative", "total") else kind + 1) + 5 * is_vague
    is_part = meaning.has("sex", "origin", "rest")
    return is_part, meaning.other_words > 0 and not meaning.has("rest"), kind


def _are_all_the_parts(meanings: Sequence[Meaning]) -> bool:
    """Men and women, or local and imported; and perhaps those of whom it is not known."""
    pair = [each for each in meanings if not each.has("rest")]
    return len(pair) == 2 and any(all(each.has(t) for each in pair) for t in ("sex", "origin"))


def _doubt_heading(name: str, series: str, place: str, guesses: Guesses) -> None:
    """One word can change what is counted, as in "closed cases"."""
    meaning = meaning_of(name)
    unknown = meaning.unknown and not _country_in(name)
    is_narrowed = meaning.has("week", "month", "region", "group") or (
        series == "deaths" and meaning.has("hospital", "icu")
    )
    is_narrowed |= series in DOSES and meaning.has("influenza", "syndrome")
    is_narrowed |= meaning.has("partly") or {"first_dose", "second_dose"} <= meaning.topics
    if (unknown or is_narrowed) and series != "seroprevalence":
        cause = _("“{name}” may count only some of them, or something else.")
        _ask_whether(name, series, cause.format(name=name), place, guesses)


def _best_of(series: str, fitting: Sequence[Measure], place: str, guesses: Guesses) -> Taken:
    fits = {each.name: _fit(meaning_of(each.name)) for each in fitting}
    best = [each for each in fitting if fits[each.name] == min(fits.values())]
    totals = [
        each
        for each in fitting
        if fits[each.name][:2] == min(fits.values())[:2]
        and each not in best
        and not meaning_of(each.name).has("weekly", "monthly")
    ]
    is_part = fits[best[0].name][0]
    is_pair = _are_all_the_parts([meaning_of(each.name) for each in best])
    names = format_list([quoted(each.name) for each in best[:6]])
    label = _(READ_LABELS[series])
    if len(best) > 1 and not is_pair:
        cause = _("The headings {names} mean the same.").format(names=names)
        if any(meaning_of(each.name).has("syndrome", "influenza") for each in best):
            cause = _("Each of these could be “{series}”: {names}.").format(
                series=label, names=names
            )
        remedy = _("Say which to take as “{series}”. If you take several, they are added up.")
        for each in best:
            guesses.ask(
                ["columns", each.name],
                place,
                cause,
                remedy.format(series=label),
                [series, "ignore"],
            )
        return Taken(best[:1], best[0].name)
    if is_part and not is_pair:
        cause = _("{names} may count only some of them.").format(names=names)
        _ask_whether(best[0].name, series, cause, place, guesses)
    elif not is_pair:
        _doubt_heading(best[0].name, series, place, guesses)
    heading = best[0].name
    if any(fit[0] for fit in fits.values()) and not meaning_of(heading).has("new", "cumulative"):
        heading = ""  # Beside its parts, "total" means their sum, and not a running total.
    if len(best) > 1 or series in DOSES:
        return Taken(best, heading)
    rivals = [
        e for e in fitting if e not in best and not (fits[e.name][0] or meaning_of(e.name).unknown)
    ]
    return Taken(best, heading, totals, rivals)
