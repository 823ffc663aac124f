"""What the scripts in assets/ need to know from the declarations, and their texts."""

from datetime import date
from typing import Any

import plotly
from dash import get_relative_path
from dash.fingerprint import build_fingerprint

from como.figures.chart import SCENARIO_COLOURS
from como.figures.view import View
from como.files.examples import SCENARIO_NAMES, example
from como.files.reading.limits import LARGEST_FILE, MEGABYTE
from como.i18n import _, language, month_names, plotly_locale, plotly_separators, short_months
from como.layouts.registry import (
    DRAW_ROUTE,
    FIRST_PAGE,
    JOB_ROUTE,
    PLOTLY_ROUTE,
    RANGES_ROUTE,
    ROOM_ROUTE,
)
from como.model.placeholders import BEDS
from como.policies.cards import POLICIES
from como.project import Parameters, Trigger, Wave
from como.project.ages import AGE_LABELS
from como.project.editions import EDITIONS, describe_edition
from como.project.fields import BASELINE, HYPOTHETICAL
from como.project.interventions import INTERVENTIONS, Origin
from como.project.limits import LONGEST_NAME, MOST_SCENARIOS
from como.project.names import into_own_language
from como.project.series import MODELLED
from como.project.units import Unit

# With the version in its address, a browser keeps it without asking again.
PLOTLY_SCRIPT = build_fingerprint(PLOTLY_ROUTE, plotly.__version__, 0)
_GIVEN_NAMES = (
    *(BASELINE, HYPOTHETICAL, "Scenario {number}"),
    *(kind.title for kind in POLICIES.values()),
    *SCENARIO_NAMES,
)


def browser_setup() -> dict[str, Any]:
    kinds = {
        name: {
            "label": _(kind.label),
            "help": _(kind.help),
            "unit": kind.unit.label,
            "default": kind.default,
            "min": kind.usual[0],
            "max": kind.usual[1],
            "step": kind.step,
            "byAge": kind.by_age,
            "overlapsByAge": kind.overlaps_by_age,
            "inTheApp": kind.origin is not Origin.ADDED,
        }
        for name, kind in INTERVENTIONS.items()
    }
    return {
        "example": example("training").model_dump(mode="json"),
        "parameters": Parameters().model_dump(),
        "trigger": Trigger().model_dump(),
        "wave": Wave(start=date.min).model_dump(exclude={"start"}),
        "beds": BEDS,
        "fittedSeries": list(MODELLED),
        "view": View().model_dump(mode="json"),
        "firstPage": FIRST_PAGE,
        "drawAt": get_relative_path(f"/{DRAW_ROUTE}"),
        "roomAt": get_relative_path(f"/{ROOM_ROUTE}"),
        "jobsAt": get_relative_path(f"/{JOB_ROUTE}"),
        "rangesAt": get_relative_path(f"/{RANGES_ROUTE}"),
        "plotlyAt": get_relative_path(f"/{PLOTLY_SCRIPT}"),
        "plotlyLocale": plotly_locale(),
        "locale": {"en": "en-GB", "ar": "ar-u-nu-latn"}.get(language.get(), language.get()),
        "decimalMark": plotly_separators()[0],
        "weekTexts": [Unit.WEEKS.show(count) for count in range(53)],
        "months": short_months(),
        "monthNames": month_names(),
        "interventions": kinds,
        "editions": {name: sorted(quirks) for name, quirks in EDITIONS.items()},
        "editionLabels": edition_labels(),
        "ages": AGE_LABELS,
        "colours": SCENARIO_COLOURS,
        "mostScenarios": MOST_SCENARIOS,
        "longestName": LONGEST_NAME,
        "givenNames": into_own_language(_GIVEN_NAMES),
        "largestFile": LARGEST_FILE,
        "texts": _texts() | _project_list_texts() | _card_texts(),
    }


def edition_labels() -> dict[str, str]:
    labels = {name: describe_edition(quirks) for name, quirks in EDITIONS.items()}
    return labels | {"mix": _("Chosen quirks")}


def _texts() -> dict[str, str]:
    return {
        "untitled": _("Untitled project"),
        "scenario": _("Scenario {number}"),
        "copyOf": _("{name} (copy)"),
        "deleted": _("“{name}” is deleted. Undo brings it back."),
        "allAges": _("All ages"),
        "nobody": _("Blank: nobody"),
        "all": _("All"),
        "none": _("None"),
        "done": _("Done"),
        "ageGroups": _("Age groups"),
        "rowTitle": _("Row {row}: {name}"),
        "noRow": _("Select a row to move its value."),
        "noNotices": _("There are no notices."),
        "fromFile": _("When the file was read"),
        "fromProject": _("About the current project"),
        "more": _("…and {count} more."),
        "tooLarge": _("The file is larger than {size} MB.").format(size=LARGEST_FILE // MEGABYTE),
        "tooLargeRemedy": _("Remove the pictures, sheets or rows that are not needed."),
        "unreadable": _("The browser cannot read this file."),
        "unreadableRemedy": _("Close it in other programs, and choose it again."),
        "selectCell": _("Select a cell first."),
        "tooManyRows": _("You pasted more rows than there are age groups below the selected cell."),
        "failed": _("The server could not do that. Nothing was changed. Try again."),
        "jobLost": _("The calculation stopped before it finished. Nothing was changed. Try again."),
        "jobFault": _(
            "The calculation failed because of a fault in the dashboard. Nothing was changed. "
            "Tell the person who runs the server."
        ),
        "start": _("Start it"),
        "replaceJob": _("Cancel it, and start this"),
        "server": _("Server"),
        "scenarios": _("Scenarios"),
        "scenarioDeleted": _("“{name}” was deleted."),
        "chooseAnother": _("Choose another."),
        "badDate": _(
            "“{text}” is not a clear date, so the old one is kept. Write the month in letters, "
            "as in {example}."
        ),
        "calendar": _("Choose from a calendar"),
        "editionInUse": _("Edition: {name}"),
        "copied": _("Copied."),
        "assumed": _("An assumption"),
        "jobBusy": _("Wait for the calculation to finish, or cancel it."),
        "cancelled": _("Cancelled."),
        "question": _("One question first"),
        "refused": _("Nothing was changed"),
        "dayFirst": _("The day comes first"),
        "monthFirst": _("The month comes first"),
        "swapSeverity": _("Swap them back"),
        "confirm": _("Confirm"),
        "weeklyTotals": _("They are weekly totals"),
        "changedMeanwhile": _("The project was changed while this ran, so its result is not used."),
        "runAgain": _("Run it again."),
        "period": _("{first} to {last}"),
        "onwards": _("From {day} onwards"),
        "noRoom": _("This stretch is one day long, so it cannot be divided."),
        "endCampaigns": _("End it then"),
        "copyVariants": _("Use the baseline's variant rows"),
    }


def _project_list_texts() -> dict[str, str]:
    return {
        "noProjects": _("A project appears here as soon as you open or change one."),
        "cannotStore": _("This browser cannot store projects."),
        "openNow": _("It is open now."),
        "changed": _("Last changed: {time}."),
        "neverDownloaded": _("It has never been downloaded."),
        "downloaded": _("Last downloaded: {time}."),
        "changedSinceDownload": _("It has changed since its last download ({time})."),
        "name": _("Name"),
        "rename": _("Rename"),
        "copy": _("Make a copy"),
        "delete": _("Delete"),
        "cancel": _("Cancel"),
        "deleteForGood": _("Delete it and its earlier versions?"),
        "earlierVersions": _("Earlier versions ({count})"),
        "versionOpensAsNew": _("An earlier version opens as a new project."),
        "changedElsewhere": _("Another tab changed this project. You now see its changes."),
        "twoTabs": _("This project is open in two tabs"),
        "keptAsCopy": _("The other tab changed it too, so your changes are now in “{name}”."),
        "bothInList": _("Nothing is lost. Both are under Projects."),
    }


def _card_texts() -> dict[str, str]:
    return {
        "groupName": _("Your group's name"),
        "ourGroup": _("Our group"),
        "sending": _("Sending… Your decision has not arrived yet."),
        "submitted": _("Submitted."),
        "nameFirst": _("Give your group a name first."),
        "from": _("Starts"),
        "for": _("For"),
        "toTheEnd": _("To the end"),
        "until": _("Until {day}"),
        "fromFor": _("From {day}, for {time}."),
        "oneByOne": _("Set the measures one by one"),
        "removePolicy": _("Remove “{name}”"),
        "changeVaccine": _("Change the vaccine"),
        "noBurden": _("It adds no burden."),
        "severalRows": _("This measure has several periods. The slider changes them all."),
    }
