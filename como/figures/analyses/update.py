"""What an update changed."""

from collections.abc import Iterator

from como.analysis.weekly.revisions import Revision
from como.analysis.weekly.update import Update
from como.figures.presenter import presents
from como.figures.record import last_outlook_sentences
from como.figures.sections import Section
from como.figures.study import Study
from como.i18n import _, format_date, format_list, format_number, ngettext, quoted
from como.policies.moving import Overtaken
from como.project import Project
from como.project.series import COUNTED, SERIES_LABELS
from como.project.units import Unit


@presents()
def update_section(study: Study, found: Update) -> Section:
    rt = _("Rt was {before} on {earlier}, and it is {now} on {day}.").format(
        before=format_number(found.earlier_rt, 2),
        earlier=format_date(found.earlier_report),
        now=format_number(found.outlook.rt[1], 2),
        day=format_date(found.outlook.last_report),
    )
    told = [*map(_revision_sentence, found.revisions), *last_outlook_sentences(study.project), rt]
    return Section(_("What changed"), [*doubts_about(found), *told])


def _revision_sentence(found: Revision) -> str:
    added = ngettext(
        "{series}: {count} new report, to {day}.",
        "{series}: {count} new reports, to {day}.",
        found.added,
    )
    revised = ngettext(
        "{count} earlier figure was revised.",
        "{count} earlier figures were revised.",
        found.revised,
    )
    if not found.added:
        added = _("{series}: there is no new report.")
    parts = [
        added.format(
            series=_(SERIES_LABELS[found.series]), count=found.added, day=format_date(found.last)
        ),
        revised.format(count=found.revised) if found.revised else _("Nothing was revised."),
    ]
    if found.revised and found.series in COUNTED:
        change = format_number(found.after - found.before, signed=True)
        parts.append(_("That changes the total by {change}.").format(change=change))
    return " ".join(parts)


def doubts_about(found: Update) -> Iterator[str]:
    for each in found.revisions:
        if each.is_suspect:
            yield _(
                "{series}: the earlier figures differ greatly from the file's. Check that the file "
                "is about the same place and disease."
            ).format(series=_(SERIES_LABELS[each.series]))
    for series in found.lacking:
        yield _("{series}: the file lacks this series, so its reports end earlier.").format(
            series=_(SERIES_LABELS[series])
        )


def overtaken_sentence(project: Project, found: Overtaken) -> str:
    names = format_list([quoted(project.scenarios[at].name) for at in found.places])
    text = _(
        "The policies in {names} were planned from {day}, which is now past. If they have not "
        "begun, they should start {time} later."
    )
    return text.format(names=names, day=format_date(found.first), time=Unit.DAYS.show(found.days))
