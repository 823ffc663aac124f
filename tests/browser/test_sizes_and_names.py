"""What must follow the window, the project and the reader's language."""

import re

import como
from como import i18n
from tests.browser.dashboard import LAPTOP, PHONE
from tests.browser.page_counts import counts

ZOOMED_LAPTOP = {"width": 683, "height": 384}  # 1366 × 768 at 200%.


def choose_language(app, code):
    app.page.locator('[data-path="language"] input:not([type=hidden])').click()
    with app.page.expect_navigation():
        app.page.get_by_role("option", name=i18n.LANGUAGES[code]).click()
    app.settle()


def names_in(app):
    return app.page.locator("[data-chips] .chip").all_inner_texts()


def test_the_columns_of_the_rows_follow_the_window(visit):
    app = visit("#scenarios", viewport=PHONE)
    for viewport, shown in ((PHONE, 0), (LAPTOP, 3), (PHONE, 0)):
        app.page.set_viewport_size(viewport)
        app.settle()
        columns = ".ag-header-cell:is([col-id=number], [col-id=end], [col-id=unit])"
        assert app.page.locator(columns).count() == shown


def test_the_header_leaves_room_at_double_zoom(visit):
    for locale in ("en-GB", "fr", "ar"):
        app = visit("#scenarios", viewport=ZOOMED_LAPTOP, locale=locale)
        assert app.page.locator("main").bounding_box()["y"] <= 0.28 * ZOOMED_LAPTOP["height"]
        assert app.page.evaluate("document.documentElement.scrollWidth") <= ZOOMED_LAPTOP["width"]
        app.page.evaluate("scrollTo(0, 300)")
        assert app.page.locator(".bar").bounding_box()["y"] < 0


def test_the_form_of_the_disease_follows_the_project(visit):
    app = visit("#data/disease")
    box = app.page.locator('[data-path="forms.describe_disease.r0"] input').first

    def assert_r0(expected):
        assert float(box.input_value()) == expected
        assert float(app.text("[data-tile=r0] .tile-value")) == expected

    for r0 in (2.5, 1.8):
        app.type("forms.describe_disease.r0", r0)
        app.click("Use this description")
    app.click("Undo")
    assert_r0(2.5)
    app.go("calibrate")
    app.type("project.parameters.infection_probability", 1.67)
    app.go("data/disease")
    assert_r0(1.67)
    app.type("forms.describe_disease.r0", 3)
    app.go("calibrate")
    app.go("data/disease")
    assert box.input_value() == "3"


def test_names_that_nobody_typed_follow_the_language(visit):
    app = visit("#scenarios")
    base = como.example("training")
    english = ["Baseline", "Hypothetical", "Scenario 3", "My plan"]
    app.open(base.replace(scenarios=[base.scenarios[0].replace(name=each) for each in english]))
    choose_language(app, "fr")
    assert names_in(app) == ["Référence", "Hypothétique", "Scénario 3", "My plan"]
    choose_language(app, "ar")
    assert names_in(app) == ["خط الأساس", "افتراضي", "السيناريو 3", "My plan"]
    choose_language(app, "en")
    assert names_in(app) == english


def test_a_french_screen_has_no_english_name_or_suffix(visit, tmp_path):
    app = visit("#scenarios", locale="fr")
    base = como.example("senegal")
    both = [base.scenarios[1].replace(name=each) for each in ("Hypothetical", "Hypothétique")]
    como.save(base.replace(scenarios=[base.scenarios[0], *both]), tmp_path / "english.json")
    app.upload(tmp_path / "english.json", "Ouvrir…")
    assert names_in(app) == ["Référence", "Hypothetical", "Hypothétique"]
    ticks = app.page.locator(".plot .ytick text").all_text_contents()
    assert any(len(re.sub(r"\D", "", tick)) > 6 for tick in ticks)
    assert not [tick for tick in ticks if re.search(r"\d[kMBGμ]$", tick)]


def test_a_name_is_shown_in_hover_labels_as_it_was_typed(visit):
    app = visit("#scenarios")
    base, name = como.example("training"), "%{y} <br> $a$ &amp; <extra>"
    app.open(base.replace(scenarios=[base.scenarios[0], base.scenarios[1].replace(name=name)]))
    app.page.locator('[data-chart="reported_cases"] .nsewdrag').hover(force=True)
    app.settle()
    assert name in app.page.locator('[data-chart="reported_cases"] .hoverlayer').text_content()


def test_counts_leave_out_what_is_folded_or_hidden(browser):
    page = browser.new_page()
    page.set_content(
        """<header>Apart</header><main><p class="note">Two words – <a href="#">1,000</a></p>
        <details><summary>Folded</summary>Unseen <button>Unseen</button></details>
        <p hidden class="note">Unseen</p><input value="In a box"><input type="hidden" value="x">
        <svg><text y="20">10k</text></svg></main>"""
    )
    assert counts(page) == (8, 3, 1)
    page.close()


def test_the_language_changes_at_the_first_try_after_a_reload(visit):
    app = visit("#compare")
    for code in ("fr", "en"):
        choose_language(app, code)
        assert app.page.evaluate("document.documentElement.lang") == code
