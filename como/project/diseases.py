"""A respiratory disease, by what is known in the first weeks of an outbreak."""

from typing import Annotated, Any, NamedTuple, Self

from pydantic import Field, ModelWrapValidatorHandler, ValidationError, model_validator

from como.i18n import COVID, N_, _
from como.problems import InputError, Problem
from como.project.ages import age_span
from como.project.frozen import Frozen
from como.project.limits import LONGEST_NAME
from como.project.parts import Text
from como.project.places import explain_type_errors
from como.project.units import Unit

# The first and last age group of ages 0–4, 5–19, 20–44, 45–64 and 65+.
DISEASE_BANDS = ((1, 1), (2, 4), (5, 9), (10, 13), (14, 21))

A_GUESS = 5
HOW_SURE = {
    A_GUESS: N_("It is a guess: within 5 times"),
    2: N_("There are early estimates: within 2 times"),
    1: N_("It is well known"),
}

_Percent = Annotated[float, Field(ge=0, le=100)]
_ByBand = Annotated[tuple[_Percent, ...], Field(min_length=5, max_length=5)]
_Days = Annotated[float, Field(ge=0.2, le=100)]


class Disease(Frozen):
    """A disease for `new_project`. Raises `InputError` if no disease could be like this.

    Args:
        name: As labels should show it, such as "influenza".
        r0: People infected by one case, with no measures and no immunity.
        latent_days: From infection until someone is infectious.
        infectious_days: For how long they are infectious.
        symptomatic: Percent of infections.
        hospital_days: The mean stay.
        hospitalisation: Percent of infections that need a hospital, at ages 0–4, 5–19, 20–44,
            45–64 and 65+.
        fatality: Percent of infections that end in death when care is available, at those ages.
        severity_range: The true severity may be this many times lower or higher. 1 means known.

    Example:
        disease = como.Disease(
            name="Disease X", r0=2, latent_days=2, infectious_days=4, symptomatic=60,
            hospital_days=8, hospitalisation=[2, 1, 2, 5, 15], fatality=[0.1, 0.05, 0.1, 0.5, 3],
        )
    """

    name: Annotated[Text, Field(min_length=1, max_length=LONGEST_NAME)]
    r0: Annotated[float, Field(ge=0.1, le=30)]
    latent_days: _Days
    infectious_days: _Days
    symptomatic: _Percent
    hospital_days: _Days
    hospitalisation: _ByBand
    fatality: _ByBand
    severity_range: Annotated[float, Field(ge=1, le=30)] = A_GUESS

    @model_validator(mode="wrap")
    @classmethod
    def _refuse_the_impossible(cls, data: Any, parse: ModelWrapValidatorHandler[Self]) -> Self:
        try:
            disease = parse(data)
        except ValidationError as failure:
            raise InputError(*explain_type_errors(failure, data)) from None
        show, problems = Unit.PERCENT.show, []
        for band, severe, dying in zip(
            DISEASE_BANDS, disease.hospitalisation, disease.fatality, strict=True
        ):
            place = _("Ages {ages}").format(ages=age_span(*band))
            if dying > severe:
                cause = _(
                    "{dying} of infected people die, but only {severe} need a hospital."
                ).format(dying=show(dying), severe=show(severe))
                remedy = _("Count everyone who dies among those who need a hospital.")
                problems.append(Problem("error", place, cause, remedy))
            if severe > disease.symptomatic:
                cause = _("{severe} of infections need a hospital, but only {ill} have symptoms.")
                remedy = _("Give both as a share of all infections, not of cases.")
                problems.append(
                    Problem(
                        "error",
                        place,
                        cause.format(severe=show(severe), ill=show(disease.symptomatic)),
                        remedy,
                    )
                )
        if problems:
            raise InputError(*problems)
        return disease


class Preset(NamedTuple):
    title: str
    name: str
    course: tuple[float, float, float, float, float]  # From r0 to hospital_days.
    hospitalisation: tuple[float, ...]
    fatality: tuple[float, ...]
    severity_range: float = A_GUESS

    @property
    def disease(self) -> Disease:
        fields = ("r0", "latent_days", "infectious_days", "symptomatic", "hospital_days")
        course = dict(zip(fields, self.course, strict=True))
        return Disease(
            name=_(self.name),
            hospitalisation=self.hospitalisation,
            fatality=self.fatality,
            severity_range=self.severity_range,
            **course,
        )


_INFLUENZA = N_("influenza")
# Rounded, after the DAEDALUS model (Jameel Institute; Haw et al., Nat Comput Sci 2022;2:223).
PANDEMICS = {
    "influenza_2009": Preset(
        N_("Influenza as in 2009"),
        _INFLUENZA,
        (1.58, 1.1, 2.5, 67, 5),
        (0.47, 0.18, 0.34, 0.63, 1.0),
        (0.018, 0.0076, 0.018, 0.043, 0.66),
    ),
    "influenza_1957": Preset(
        N_("Influenza as in 1957"),
        _INFLUENZA,
        (1.8, 1.1, 2.5, 67, 5),
        (0.09, 0.09, 0.09, 2.3, 18),
        (0.0067, 0.0067, 0.0067, 0.17, 1.3),
    ),
    "influenza_1918": Preset(
        N_("Influenza as in 1918"),
        _INFLUENZA,
        (2.5, 1.1, 2.5, 67, 5),
        (12, 3.3, 12, 9.5, 25),
        (1.5, 0.42, 1.5, 1.2, 3.2),
    ),
    "sars_2003": Preset(
        N_("SARS as in 2003"),
        N_("SARS"),
        (1.75, 4.6, 4, 87, 22),
        (5.8, 5.8, 13, 44, 80),
        (1.5, 1.5, 3.2, 11, 20),
    ),
}
COVID_KEY, SEASONAL_KEY = "covid_19", "seasonal_influenza"
PRESETS = {
    # docs/diseases.md has the sources. Its R is that of the season's peak, with the usual immunity.
    SEASONAL_KEY: Preset(
        N_("Seasonal influenza"),
        N_("seasonal influenza"),
        (1.28, 1.1, 2.5, 67, 5),
        (0.47, 0.18, 0.38, 0.71, 6.1),
        (0.0048, 0.0016, 0.011, 0.041, 0.63),
        severity_range=2,
    ),
    **PANDEMICS,
}


def disease_titles(names_covid: bool) -> dict[str, str]:
    """A project of another disease never says COVID."""
    covid = COVID if names_covid else _("Coronavirus of 2020")
    return {COVID_KEY: covid} | {key: _(each.title) for key, each in PRESETS.items()}
