"""What the CoMo app would refuse, not see, round or limit, and where the user is told."""

import pytest

import como
from como import Observation, Scenario, Stretch
from como.analysis.upload import upload_of
from como.callbacks.actions import Request
from como.callbacks.downloads import download_workbook
from como.cli import main
from como.figures.study import plain_study
from como.files.outputs.word_document import document_bytes
from tests.support import REFERENCE, day, document_text, needs_reference, project, row

PLAIN = project(days=30).replace(edition="v19", parameters={})


def with_rows(*rows, others=()):
    return PLAIN.replace(scenarios=[Scenario(name="Baseline", rows=rows), *others])


def told(made):
    return "\n".join(map(str, upload_of(made).notices))


@pytest.mark.parametrize(
    ("keys", "value", "in_the_app"),
    [
        ("mask_eff", 50, 35),
        ("hand_eff", 30, 25),
        ("gamma nui nus household_size screen_overdispersion omega", 3.44, 3.4),
        ("report", 0.04, 0),
        ("reporth reporth_ICU report_cv pre rho sigmaR pclin_v prob_icu_r prob_v_vr", 2.25, 2.3),
        ("pdeath_vent_hc pdeath_icu_hc pdeath_icu_hco vaccine_eff_r vac_dur vac_dur_r", 1.15, 1.2),
        ("pclin prob_icu prob_vent rhos pdeath_icu pdeath_hc vaccine_eff amp", 12.5, 13),
        ("vac_campaign quarantine_days quarantine_effort age_cocoon isolation_days", 2.5, 3),
        ("pclin_v", 2.2499999999999987, 2.3),
        ("gamma nui", 8, 7),
        ("gamma nus nu_icu nu_vent vac_campaign quarantine_days", 0.5, 1),
        ("nus nu_icu nu_vent", 31, 30),
        ("household_size", 12, 10),
        ("screen_overdispersion quarantine_effort", 6, 5),
        ("omega", 0.25, 0.5),
        ("omega", 250, 200),
        ("vac_campaign", 60, 52),
        ("quarantine_days", 28, 21),
        ("vac_dur isolation_days sigmaEV", 150, 100),
        ("seroneg", 1200, 1000),
    ],
)
def test_sliders(keys, value, in_the_app):
    for key in keys.split():
        (altered,) = upload_of(PLAIN.with_parameters(**{key: value})).altered
        assert f"({key})" in altered.place
        assert (altered.here, altered.in_the_app) == (value, in_the_app)


def test_what_passes_unchanged_is_not_told():
    rows = row("transmissibility", value=1.234), row("dexamethasone", value=0.3)
    made = with_rows(*rows, row("masks", value=0.1 * 3 * 100)).with_parameters(
        p=0.04321, ihr_scaling=1.234, init=1234.5, mean_imports=0.123, beds_available=1234.5
    )
    assert not upload_of(made.replace(stretches=[Stretch(start=day(0))]))


def test_rows_are_held_to_whole_numbers_up_to_100():
    values = enumerate([0.3, 0.5, 0.3, 40])
    made = with_rows(*(row("masks", n, n, v) for n, v in values), row("mass_testing", value=250))
    assert [each[:3] for each in upload_of(made).altered] == [
        ("Baseline, rows 1 and 3 (Mask wearing)", 0.3, 0),
        ("Baseline, row 2 (Mask wearing)", 0.5, 1),
        ("Baseline, row 5 (Mass testing)", 250, 100),
    ]


def test_the_rounded_defaults_of_the_vaccinated_are_told_once_someone_is():
    assert "(pclin_v): The CoMo app changes 3.75% to 3.8%" in told(with_rows(row("vaccination")))


def test_rows_are_counted_as_the_workbook_holds_them():
    hundred = [row("masks", n, n) for n in range(100)]
    assert told(with_rows(*hundred, row("lethality"))) == ""
    follower = Scenario(name="Next", rows=[row("distancing")], follows_baseline_until=day(200))
    assert told(with_rows(*hundred, others=[follower])).startswith(
        "Next: The CoMo app takes only 100 rows of a scenario. This one has 101."
    )


def test_vaccination_rows_may_not_share_a_day():
    first = row("vaccination", 0, 10, ages=[21])
    assert not upload_of(with_rows(first, row("vaccination", 11, 20, ages=[5]))).refused
    overlapping = with_rows(first, row("vaccination", 10, 20, ages=[5]))
    assert "Two vaccination rows both cover 11 Mar 2020" in told(overlapping)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"edition": "corrected"}, "edition is “Corrected”"),
        ({"edition": "v17"}, "with the equations of v19"),
        ({"stretches": [Stretch(start=day(3), severity=2)]}, "over time: Severity."),
        ({"stretches": [Stretch(start=day(3), death_reporting=100)]}, "time: Death reporting."),
        ({"calibrated_until": day(9)}, "up to 10 Mar 2020 does not carry over"),
        ({"parameters": {"case_delay_days": 4}}, "(report_delay_cases): The CoMo app does not"),
        ({"parameters": {"death_delay_days": 9}}, "this delay of 9 days"),
        ({"parameters": {"serology_sensitivity": 90.5}}, "serology_sensitivity = 90.5%"),
        ({"vaccine_efficacy_by_age": [50] * 21}, "It uses 20% for all ages"),
        ({"contacts": dict.fromkeys(("home", "work", "school", "other"), [[1] * 16] * 16)}, "Own"),
        ({"observed": [Observation(day=day(6), cases=7, cases_days=7)]}, "of several days"),
        ({"observed": [Observation(day=day(6), in_icu=7)]}, "reports: People in intensive care."),
        ({"scenarios": [Scenario(name="A", rows=[row("doses")])]}, "A, row 1: The CoMo app does"),
        ({"scenarios": [Scenario(name=n, rows=[]) for n in "ABCD"]}, "does not see C and D"),
    ],
)
def test_what_the_app_does_not_see(changes, words):
    (only,) = upload_of(PLAIN.replace(**changes)).notices
    assert words in str(only)


def test_the_audit_tells_it_in_the_corrected_edition_too(tmp_path, capsys):
    made = PLAIN.replace(edition="corrected").with_parameters(mask_eff=50)
    found = como.audit(made)
    assert found.table.empty
    assert list(found.table) == ["quirk", "scenario", "measure", "with_quirk", "without_quirk"]
    como.save(made, tmp_path / "book.json")
    assert main(["check", str(tmp_path / "book.json")]) == 0
    for text in (capsys.readouterr().err, document_text(document_bytes(plain_study(made, {})))[0]):
        assert "What the CoMo app rounds or limits" in text
        assert "(mask_eff)" in text


def test_a_workbook_is_saved_with_a_word_only_if_something_is_touched(tmp_path, caplog, capsys):
    touched = PLAIN.with_parameters(mask_eff=50)
    como.save(PLAIN, tmp_path / "plain.xlsx")
    como.save(touched, tmp_path / "touched.json")
    assert caplog.text == ""
    como.save(touched, tmp_path / "touched.xlsx")
    assert "(mask_eff): The CoMo app changes 50% to 35%." in caplog.text
    replies = [
        download_workbook(Request({"project": each.model_dump(mode="json")}))
        for each in (PLAIN, touched)
    ]
    assert [set(each) for each in replies] == [
        {"download", "saved"},
        {"download", "saved", "toast", "link"},
    ]
    assert main(["new", "--country", "SEN", "--out", str(tmp_path / "new.xlsx")]) == 0
    assert "notice: Edition:" in capsys.readouterr().err


@needs_reference
def test_the_consortiums_own_template_is_not_refused():
    upload = upload_of(como.load(REFERENCE / "public" / "uk_v19.xlsx"))
    assert (upload.refused, upload.unseen) == ((), ())
