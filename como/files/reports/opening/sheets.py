"""Which sheet of a workbook holds the reports."""

from collections.abc import Sequence

from como.files.reports.choices import Guesses, meant_by
from como.files.reports.opening.frames import Frame, frame_of
from como.files.reports.opening.sources import Source
from como.files.workbook.layout import EPIDEMIOLOGY, GENERAL, OLD_CASES
from como.i18n import _
from como.problems import bad_input


def choose_sheet(sources: Sequence[Source], guesses: Guesses) -> Frame:
    if any(each.name == GENERAL for each in sources):  # A CoMo workbook has other dates too.
        sources = [each for each in sources if each.name in (EPIDEMIOLOGY, OLD_CASES)]
    frames = {each.name: frame for each in sources if (frame := frame_of(each))}
    if not frames:
        cause = _("No row has headings for a date and for cases, deaths or another series.")
        remedy = _("Put headings such as date, cases and deaths above the figures.")
        raise bad_input(guesses.place, cause, remedy)
    asked, visible = guesses.choices.sheet, [n for n in frames if not frames[n].source.hidden]
    meant = meant_by(asked or "", list(frames))
    chosen = max(meant or visible or frames, key=lambda name: _names_a_series(frames[name]))
    alike = [name for name in visible if frames[name].headings == frames[chosen].headings]
    if asked and not meant:
        cause = _("No sheet named “{name}” holds reports.")
        guesses.ask(("sheet",), frames, cause, _("Choose one."), name=asked)
    elif not asked and len(alike) > 1:
        cause = _("These sheets have the same headings: {names}.")
        remedy = _("Choose one. To read several, put their rows on one sheet.")
        guesses.ask(("sheet",), alike, cause, remedy, names=alike[:6])
    guesses.place = chosen
    labels = {n: n if n in visible else _("{name} (hidden)").format(name=n) for n in frames}
    if others := [labels[name] for name in frames if name != chosen]:
        guesses.settle(("sheet",), _("Sheet"), chosen, labels)
        cause = _("Other sheets hold dates too: {names}.")
        guesses.tell(cause, _("Only this one is read."), names=others[:6])
    return frames[chosen]


def _names_a_series(frame: Frame) -> bool:
    return frame.has_dates_across or any(each.meaning.series for each in frame.columns)
