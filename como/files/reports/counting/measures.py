"""Which figures are which series."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from como.countries import find_country
from como.files.reports.choices import FIGURES, Guesses, meant_by, translated
from como.files.reports.extracting.amounts import Measure
from como.files.reports.extracting.countries import Name, choose_country
from como.files.reports.opening.frames import Frame
from como.files.reports.words.headings import Meaning, meaning_of
from como.files.reports.words.vocabulary import VACCINATION
from como.i18n import _, quoted
from como.project.series import DOSES, READ_AS_COUNTS, READ_LABELS


class Taken(NamedTuple):
    """The figures of one series."""

    measures: list[Measure]  # They are added up.
    heading: str
    totals: Sequence[Measure] = ()  # They may be its running total.
    rivals: Sequence[Measure] = ()  # All the others whose headings mean the same.
    is_chosen: bool = False  # By the user.


def in_full(given: str, names: Sequence[str]) -> str:
    """A name such as "SARI cases" can stand for "SARI cases: Value", if it fits no other name."""
    short = [name.rpartition(": ")[0] for name in names]
    meant = meant_by(given, short) if given else []
    return names[short.index(meant[0])] if len(meant) == 1 else given


def name_indicators(measures: Sequence[Measure], guesses: Guesses) -> None:
    """In full, so that what is remembered of one indicator is never applied to another."""
    choices, names = guesses.choices, [each.name for each in measures]
    columns = {in_full(name, names): role for name, role in (choices.columns or {}).items()}
    if choices.series and len(names) == 1 and names[0]:
        columns, choices = {names[0]: choices.series, **columns}, choices.replace(series=None)
    guesses.choices = choices.replace(columns=columns or None)
    for given, role in columns.items():
        guesses.roles |= dict.fromkeys(meant_by(given, names), role)


def _country_in(meaning: Meaning) -> Name | None:
    country = find_country(words) if len(words := " ".join(meaning.unknown)) > 3 else None
    return (country.name,) if country else None


def of_one_country(measures: list[Measure], guesses: Guesses) -> list[Measure]:
    """Where headings name countries, as "Cases_Uganda" does, the others' columns are left out."""
    named = {e.name: own for e in measures if e.meaning.series and (own := _country_in(e.meaning))}
    if not named or named.keys() & guesses.roles:
        return measures
    chosen = choose_country(dict.fromkeys(named.values()), guesses)
    split = {meaning_of(name).series for name in named}
    return [e for e in measures if named.get(e.name) in chosen or e.meaning.series not in split]


def take_series(
    frame: Frame, measures: Sequence[Measure], file_name: str, guesses: Guesses, of_doses: Guesses
) -> dict[str, Taken]:
    """Doubts about columns of doses go to `of_doses`."""
    titles = [*frame.titles, frame.source.name, file_name]
    if frame.shape == "cases":
        roles = [frame.columns[each.column or 0].role for each in measures]
        if roles == ["cases"] and measures[0].name not in guesses.roles:
            _doubt_list_of_cases(measures[0], titles, guesses)
        by_role = {s: [e for e, r in zip(measures, roles, strict=True) if r == s] for s in roles}
        return {name: Taken(by_role[name], "new") for name in READ_AS_COUNTS if name in roles}
    chosen = {each.name: guesses.roles.get(each.name) for each in measures}
    if len(measures) == 1 and not chosen[(only := measures[0]).name]:
        if not only.name or (only.meaning.is_bare and not guesses.choices.series):
            return _unnamed(frame, only, [*titles, frame.headings[0]], guesses)
        chosen[only.name] = guesses.choices.series
    free, taken = [each for each in measures if not chosen[each.name]], dict[str, Taken]()
    for series in READ_LABELS:
        fitting = [each for each in free if each.meaning.series == series]
        if series == "all_doses" and "first_doses" in taken:  # No need to ask about one maker's.
            fitting = [each for each in fitting if not any(_fit(each.meaning)[:2])]
        if own := [each for each in measures if chosen[each.name] == series]:
            taken[series] = Taken(own, own[0].name, is_chosen=True)
        elif fitting:
            doubts = of_doses if series in DOSES else guesses
            taken[series] = _best_of(series, fitting, frame, doubts)
    if taken.keys() & DOSES:
        _doubt_doses(taken, free, titles, of_doses)
    return taken


def _ask_whether(name: str, series: str, cause: str, guesses: Guesses, *other: str) -> None:
    remedy = _("Say whether to take it as “{series}”.")
    about = {"name": name, "names": quoted(name), "series": _(READ_LABELS[series])}
    guesses.ask(("columns", name), [series, *(other or ["ignore"])], cause, remedy, **about)


def _doubt_doses(
    taken: Mapping[str, Taken], free: Sequence[Measure], titles: Sequence[str], guesses: Guesses
) -> None:
    """Tables of cases or deaths by vaccination have headings such as "vaccinated" and "2 doses"."""
    is_mixed = bool(taken.keys() - DOSES)
    is_titled = any(meaning_of(text).has("cases", "deaths", "admissions") for text in titles)
    is_of_patients = any(each.meaning.has("not") for each in free) or (is_titled and not is_mixed)
    for series in (each for each in DOSES if each in taken and not taken[each].is_chosen):
        first = taken[series].measures[0]
        if is_of_patients or (is_mixed and first.meaning.topics == {"vaccinated"}):
            cause = _("“{name}” may count cases or deaths among the vaccinated, and not doses.")
            _ask_whether(first.name, series, cause, guesses)
    if names := [e.name for e in free if e.meaning.has("booster") and not e.meaning.is_derived]:
        cause = _("The model has no boosters or third doses, so these are ignored: {names}.")
        needs_all = "all_doses" in taken and not {"first_doses", "second_doses"} <= taken.keys()
        remedy = _("Check that the column of all doses does not include them.")
        guesses.tell(cause, remedy if needs_all else "", names=[*map(quoted, names[:6])])


def _doubt_list_of_cases(dates: Measure, titles: Sequence[str], guesses: Guesses) -> None:
    """A register of deaths or of admissions looks like one of cases."""
    if "cases" in (named := {meaning_of(text).series for text in titles}):
        return
    if dates.meaning.has(*VACCINATION):
        cause = _("“{name}” suggests that each row is a dose, and not a case.")
        _ask_whether(dates.name, dates.meaning.named_series or "all_doses", cause, guesses, "cases")
    for series in (each for each in ("admissions", "deaths", "tests") if each in named):
        cause = _("The name or title of the file says that its rows may not be cases.")
        _ask_whether(dates.name, series, cause, guesses, "cases")


def _unnamed(frame: Frame, only: Measure, titles: list[str], guesses: Guesses) -> dict[str, Taken]:
    """A column for each place or day: only a title, the sheet or the file can name the series."""
    hints = list(filter(_is_a_hint, titles))
    named = {meaning_of(text).series for text in hints}
    # A title that names both cases and deaths does not say which these are.
    vague = (meaning_of(text) for text in hints if "confirmed" not in text.lower())
    if any(each.topics >= {"cases", "deaths"} for each in vague):
        named.add(None)
    series = guesses.choices.series or (named.pop() if len(named) == 1 else None)
    if series is None:
        cause = _("Nothing in the file says what its figures count.")
        guesses.ask(("series",), READ_LABELS, cause, _("Say which series it holds."))
    guesses.settle(("series",), _("The figures are"), series or "cases", translated(READ_LABELS))
    heading = "cumulative" if frame.is_johns_hopkins else " ".join([*hints, only.name])
    return {series or "cases": Taken([only], heading)}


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


def _may_be_narrower(meaning: Meaning) -> bool:
    """One word can change what is counted, as in "closed cases"."""
    return meaning.series != "seroprevalence" and (
        bool(meaning.unknown and not _country_in(meaning))
        or meaning.has("week", "month", "region", "group", "partly")
        or (meaning.series == "deaths" and meaning.has("hospital", "icu"))
        or (meaning.series in DOSES and meaning.has("influenza", "syndrome"))
        or {"first_dose", "second_dose"} <= meaning.topics
    )


def _best_of(series: str, fitting: Sequence[Measure], frame: Frame, guesses: Guesses) -> Taken:
    fits = {each: _fit(each.meaning) for each in fitting}
    best_fit = min(fits.values())
    best = [each for each in fitting if fits[each] == best_fit]
    # Men and women, or local and imported; and perhaps those of whom it is not known.
    pair, first = [each.meaning for each in best if not each.meaning.has("rest")], best[0]
    is_pair = len(pair) == 2 and any(all(e.has(t) for e in pair) for t in ("sex", "origin"))
    if len(best) > 1 and not is_pair:
        cause = _("The headings {names} mean the same.")
        if any(each.meaning.has("syndrome", "influenza") for each in best):
            cause = _("Each of these could be “{series}”: {names}.")
        remedy = _("Say which to take as “{series}”. If you take several, they are added up.")
        about = {"series": _(READ_LABELS[series]), "names": [quoted(e.name) for e in best[:6]]}
        for each in best:
            guesses.ask(("columns", each.name), [series, "ignore"], cause, remedy, **about)
        return Taken([first], first.name)
    if best_fit[0] and not is_pair:
        _ask_whether(first.name, series, _("{names} may count only some of them."), guesses)
    elif not is_pair and _may_be_narrower(first.meaning):
        cause = _("“{name}” may count only some of them, or something else.")
        _ask_whether(first.name, series, cause, guesses)
    # A heading that was merged over several columns stands in the first of them alone.
    if best[-1].column in [c.at - 1 for c in frame.having(FIGURES) if not c.heading]:
        cause = _("The column after “{name}” has figures but no heading, so they may share it.")
        _ask_whether(best[-1].name, series, cause, guesses)
    heading = first.name
    if any(fit[0] for fit in fits.values()) and not first.meaning.has("new", "cumulative"):
        heading = ""  # Beside its parts, "total" means their sum, and not a running total.
    if is_pair or series in DOSES:
        return Taken(best, heading)
    others = [each for each in fitting if each is not first]
    alike = [each for each in others if fits[each][:2] == best_fit[:2]]
    rivals = [each for each in others if not (fits[each][0] or each.meaning.unknown)]
    totals = [each for each in alike if not each.meaning.has("weekly", "monthly")]
    return Taken(best, heading, totals, rivals)
