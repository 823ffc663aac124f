"""Beds and prices that nobody has set, and inputs that do nothing."""

import pytest

import como
from como.analysis.notices import all_notices
from como.figures.presenter import in_full
from como.figures.sentences import trust_sentences
from como.figures.study import plain_study
from como.files.examples import example
from como.model.placeholders import BEDS, PRICES, placeholders
from como.project.parameters.analysis import PRICES as EVERY_PRICE
from tests.support import day, project, refusal, row


def flagged(made):
    return {each.sentence: each.names for each in placeholders(made, (*BEDS, *PRICES))}


def test_they_are_flagged_until_they_are_set_or_confirmed(tmp_path):
    made = como.new_project("Kenya")
    # 10 deaths a year among 1,000 children give 1.13 beds for 1,000 people, of which a third.
    assert made.population.deaths[0] * 365_250 == pytest.approx(10, abs=0.1)
    beds = round(38 * sum(made.population.people) / 100_000)
    assert flagged(made) == {
        "The hospital capacity is an assumption, not a count of the real beds "
        f"(Ward beds: {beds:,}).": list(BEDS),
        "The prices are assumptions, based on an income per head of US$ 1,820.": list(PRICES),
    }
    assert "capacity is an assumption" in " ".join(trust_sentences(plain_study(made, {})))
    as_in_format_2 = made.with_parameters(ward_beds=round(sum(made.population.people) / 1000))
    assert list(BEDS) in flagged(as_in_format_2).values()
    made = made.with_parameters(ward_beds=30_000, icu_beds=500).replace(confirmed=PRICES)
    assert list(flagged(made).values()) == [["ventilators"]]
    como.save(made, tmp_path / "book.xlsx")
    assert como.load(tmp_path / "book.xlsx") == made
    assert "Confirmed values" in refusal(made.replace, confirmed=["beds"])


def test_the_examples():
    senegal = example("senegal")
    (sentence,) = flagged(senegal)
    assert sentence == (
        "The hospital capacity comes from the CoMo template, not from this country "
        "(Ward beds: 160,000)."
    )
    assert len(flagged(senegal.replace(currency="FCFA"))) == 2
    assert list(flagged(example("jordan")).values()) == [list(PRICES)]
    assert flagged(example("training")) == {}


def test_an_answer_that_rests_on_the_beds_says_so():
    made = project(days=60, ward_beds=160_000)
    study = plain_study(made, {"enough": como.least_coverage(made, "masks", day(5))})
    assert "(Ward beds: 160,000)" in " ".join(in_full(study, study.section("enough")).sentences)


def told(*rows, **values):
    made = project(*rows, **values).replace(confirmed=[*BEDS, *EVERY_PRICE])
    return [str(each) for each in all_notices(made)]


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([row("lethality", value=1.5)], "row 1: A lethality of 1.5 has the same effect as 1.11."),
        ([row("lethality", value=1.1)], None),
        (
            [row("handwashing", value=100), row("masks", 9, 30, 50)],
            "row 2: Mask wearing does nothing",
        ),
        ([row("handwashing", value=10), row("masks", value=90)], "row 1: Handwashing does nothing"),
        ([row("handwashing", 0, 20, 100), row("masks", 9, 30, 50)], None),
        ([row("doses", 0, 9, 1000)], None),
        ([row("doses", 0, 99, 100_000, ages=(21,))], "About 10 million doses (100%) are not used"),
    ],
)
def test_an_input_that_does_nothing_gets_a_notice(rows, words):
    found = told(*rows, hand_eff=20, mask_eff=30)
    assert [words in each for each in found] == [True] * bool(words)
