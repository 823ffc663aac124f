"""The columns of DHIS2's exports, whose headings are fixed and need no guess."""

import re
from collections.abc import Sequence

from como.countries import simplify

# For each role, its headings from the best to the worst. Only the best one in a table is used.
_HEADINGS = {
    "date": ("periodid", "period", "periode", "periodo", "periodname", "periodcode"),
    "region": (
        *("organisationunitname", "organisationunit", "organizationunit", "orgunit"),
        *("unitedorganisation", "unitesdorganisation", "unitedorganisationnom"),
        *("unidadorganizativa", "unidadeorganizacional"),
        *("organisationunitcode", "organisationunitid"),
    ),
    "indicator": ("dataname", "data", "donnees", "donnee", "datos", "dados", "datacode", "dataid"),
}
_VALUE = {"value", "valeur", "valor"}
_UNUSED = re.compile(
    r"(period|organisationunit|data)description|numerat(or|eur)|denominat(or|eur)|fact(or|eur)"
    r"|multipli(er|cateur)|divis(or|eur)"
)
_LEVEL = re.compile(r"orgunitlevel\d")


def roles_in_export(headings: Sequence[str]) -> dict[int, str]:
    """Nothing, unless the table is one of DHIS2's. Columns of figures are not listed."""
    names = [simplify(text) for text in headings]
    found = {
        role: [names.index(each) for each in known if each in names]
        for role, known in _HEADINGS.items()
    }
    # In Italian and Portuguese, "data" is the date.
    if not (found["date"] or "dataname" in names or found["region"][1:]):
        found["indicator"] = [at for at in found["indicator"] if names[at] != "data"]
    if sum(map(bool, found.values())) < 2 and not {"periodid", "dataname"} & set(names):
        return {}
    roles = {at: "ignore" for at, name in enumerate(names) if _UNUSED.fullmatch(name)}
    for role, columns in found.items():
        roles |= {at: role if at == columns[0] else "ignore" for at in columns}
    return roles


def is_level(heading: str) -> bool:
    """A column of the units above a row's own, such as its province."""
    return bool(_LEVEL.fullmatch(simplify(heading)))


def is_pivoted(headings: Sequence[str]) -> bool:
    """Then a value that DHIS2 does not hold is a blank cell, and not a missing row."""
    return bool(roles_in_export(headings)) and _VALUE.isdisjoint(map(simplify, headings))
