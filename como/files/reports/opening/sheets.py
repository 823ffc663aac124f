"""Which sheet of a workbook holds the reports."""

from collections.abc import Sequence

from como.countries import simplify
from como.files.reports.choices import Guesses
from como.files.reports.opening.frames import Frame, frame_of
from como.files.reports.opening.sources import Source
from como.files.reports.words.headings import meaning_of
from como.files.workbook.layout import EPIDEMIOLOGY, GENERAL, OLD_CASES
from como.i18n import _, format_list
from como.problems import bad_input


def choose_sheet(sources: Sequence[Source], name: str, guesses: Guesses) -> Frame:
    names = [each.name for each in sources]
    if GENERAL in names:  # A CoMo workbook has dates on other sheets too.
        sources = [each for each in sources if each.name in (EPIDEMIOLOGY, OLD_CASES)]
    frames = {each.name: frame for each in sources if (frame := frame_of(each))}
    if not frames:
        cause = _("No row has headings for a date and for cases, deaths or another series.")
        raise bad_input(
            name, cause, _("Put headings such as date, cases and deaths above the figures.")
        )

    def rank(each: Frame) -> tuple[bool, bool]:
        is_known = each.has_dates_across or any(meaning_of(text).series for text in each.headings)
        return each.source.hidden, not is_known

    asked, best = guesses.choices.sheet, min(frames.values(), key=rank)
    chosen = next(
        (each for title, each in frames.items() if simplify(title) == simplify(asked or "")), best
    )
    if asked and simplify(chosen.source.name) != simplify(asked):
        cause = _("No sheet named “{name}” holds reports.").format(name=asked)
        guesses.ask(["sheet"], name, cause, _("Choose one."), frames)
    alike = [
        title
        for title, each in frames.items()
        if each.headings == chosen.headings and not each.source.hidden
    ]
    if not asked and len(alike) > 1:
        cause = _("These sheets have the same headings: {names}.").format(
            names=format_list(alike[:6])
        )
        remedy = _("Choose one. To read several, put their rows on one sheet.")
        guesses.ask(["sheet"], name, cause, remedy, alike)
    if len(frames) > 1:
        labels = {
            title: _("{name} (hidden)").format(name=title) if each.source.hidden else title
            for title, each in frames.items()
        }
        guesses.settle(["sheet"], _("Sheet"), chosen.source.name, labels)
        others = format_list(
            [label for title, label in labels.items() if title != chosen.source.name][:6]
        )
        cause = _("Other sheets hold dates too: {names}.").format(names=others)
        guesses.notice(chosen.source.name, cause, _("Only this one is read."))
    return chosen
