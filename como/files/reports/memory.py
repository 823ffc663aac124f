"""The choices that a project remembers, for the next file with the same headings."""

import json
from collections.abc import Sequence
from contextlib import suppress
from itertools import product

from como.files.reports.choices import Choices, Guesses
from como.i18n import _
from como.project import Project
from como.project.limits import MOST_REPORT_CHOICES


class Memory:
    own_region: str | None = None  # What the last such file called the place of the project.

    def __init__(self, signatures: Sequence[str]) -> None:
        self._signatures = signatures

    def recall(self, guesses: Guesses) -> bool:
        """Put the earlier choices under the given ones. False if no such file was read before."""
        for signature, text in product(self._signatures, guesses.project.report_choices):
            with suppress(ValueError, TypeError, KeyError):  # Someone has edited it: guess afresh.
                if (stored := json.loads(text))["file"] == signature:
                    place, region = stored.get("place") or (None, None)
                    earlier = Choices.model_validate(stored["choices"] | {"population": None})
                    break
        else:
            return False
        self.own_region = region if place == guesses.project.place else None
        if earlier != Choices():
            if guesses.given.country not in (None, "", earlier.country):
                earlier = earlier.replace(region=None)
            guesses.choices = guesses.given.over(earlier)
            guesses.tell(_("The choices for the last file with these headings are used again."))
        return True

    def stored_in(self, project: Project, choices: Choices, own_region: str | None) -> Project:
        lasting = choices.model_dump(exclude_none=True, exclude={"keep", "sheet", "population"})
        stored: dict[str, object] = {"file": self._signatures[0], "choices": lasting}
        if own_region:
            stored["place"] = [project.place, own_region]
        others = [text for text in project.report_choices if self._signatures[0] not in text]
        return project.replace(report_choices=[*others, json.dumps(stored)][-MOST_REPORT_CHOICES:])
