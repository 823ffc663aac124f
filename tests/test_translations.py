"""Every text has its French and Arabic, with the same placeholders."""

import string
from datetime import date

import pytest

from como import i18n
from como.project.units import Unit
from scripts.update_translations import source_texts, translations

OTHERS = sorted(i18n.LANGUAGES.keys() - {"en"})


def placeholders(text):
    return {
        (name, spec) for _text, name, spec, _conversion in string.Formatter().parse(text) if name
    }


@pytest.mark.parametrize("code", OTHERS)
def test_nothing_is_untranslated(code):
    catalogue, faults = translations(code), []
    for source in (each for each in source_texts() if each.id):
        found = catalogue.get(source.id)
        wanted = placeholders(source.id[-1] if source.pluralizable else source.id)
        forms = (
            ()
            if found is None or found.fuzzy
            else found.string
            if source.pluralizable
            else [found.string]
        )
        if len(forms) != (catalogue.num_plurals if source.pluralizable else 1) or not all(forms):
            faults.append(f"untranslated: {source.id}")
        # A plural form such as "two rows" may say its number in words.
        elif not all(
            placeholders(each) == wanted or (source.pluralizable and placeholders(each) < wanted)
            for each in forms
        ):
            faults.append(f"placeholders differ: {source.id}")
    assert faults == [], "Run scripts/update_translations.py, then fill in the blanks."


@pytest.mark.parametrize(
    ("code", "number", "day"),
    [
        ("en", "1,234.5", "1 Mar 2020"),
        ("fr", "1\u202f234,5", "1 mars 2020"),
        ("ar", "1,234.5", "1 مارس 2020"),
    ],
)
def test_numbers_and_dates_follow_the_language(code, number, day):
    token = i18n.language.set(code)
    try:
        assert (i18n.format_number(1234.5, 1), i18n.format_date(date(2020, 3, 1))) == (number, day)
    finally:
        i18n.language.reset(token)


@pytest.mark.parametrize(
    ("code", "shown"),
    [
        ("en", ["1 day", "2 days", "5 days", "0.5 days", "US$"]),
        ("fr", ["1 jour", "2 jours", "5 jours", "0,5 jours", "US$"]),
        ("ar", ["يوم واحد", "يومان", "5 أيام", "0.5 يوم", "US$\u200e"]),
    ],
)
def test_units_follow_the_language(code, shown):
    token = i18n.language.set(code)
    try:
        assert [*map(Unit.DAYS.show, (1, 2, 5, 0.5)), Unit.MONEY.label_in("US$")] == shown
    finally:
        i18n.language.reset(token)
