"""The choice of what follows the last report, and of a next wave."""

from dash import html

from como.analysis.calibration.coming import hindsight_sentences, projected_sentence, why_sentence
from como.figures.study import Study
from como.i18n import _
from como.layouts import controls
from como.layouts.registry import Component
from como.layouts.widgets import button, card, div, live
from como.project.future import FUTURES, WAVE_VALUES
from como.project.places import FIELD_LABELS

_WAVE = "project.next_wave"
_SLIDERS = {"transmission": (0.5, 3, 0.05), "severity": (0, 4, 0.05), "reinfection": (0, 100, 1)}


def future_card() -> Component:
    """assets/future.js shows the parts that apply."""
    sliders = [
        controls.labelled_slider(f"{_WAVE}.{name}", WAVE_VALUES[name], (least, most), step)
        for name, (least, most, step) in _SLIDERS.items()
    ]
    wave = div(
        "stack with-wave",
        div(
            "pair ends",
            controls.day(f"{_WAVE}.start", _("The next wave starts on")),
            button(_("Remove the wave"), look="link", command="removeWave"),
        ),
        *sliders,
    )
    title = _(FIELD_LABELS["future"])
    return card(
        title,
        controls.radios("future", title, {key: _(label) for key, label in FUTURES.items()}),
        live("future_account", "stack account", follows_drags=False),
        div(
            "without-wave",
            button(_("Add a next wave or variant"), symbol="plus", look="link", command="addWave"),
        ),
        wave,
        classes="future",
    )


def future_account(study: Study) -> Component:
    if (other := study.other_future) is None:
        return None
    runs = study.project, study.baseline, other.baseline
    went = hindsight_sentences(*runs)
    if not went:
        return html.P(f"{why_sentence(study.project)} {projected_sentence(*runs)}")
    return [html.P(why_sentence(study.project)), html.P(went[0], className="hindsight")]
