"""Files that hold several countries, in the layouts of their publishers."""

from tests.support import day

CASES = [3, 0, 1250, 7, 9, 4, 11, 2, 8, 6, 15, 1, 12, 5]


EXPECTED = [(day(n), cases, n % 3) for n, cases in enumerate(CASES)]


def table(header, line):
    return "\r\n".join([header, *(line.format(day=d, cases=c, deaths=x) for d, c, x in EXPECTED)])


LAYOUTS = {
    "WHO": (
        "Date_reported,Country_code,Country,WHO_region,New_cases,Cumulative_cases,New_deaths,Cumulative_deaths",
        "{day},CODE,NAME,AFRO,{cases},1,{deaths},1",
    ),
    "OWID": (
        "iso_code,continent,location,date,total_cases,new_cases,new_cases_smoothed,total_deaths,new_deaths,new_cases_per_million",
        "ISO,Africa,NAME,{day},1,{cases}.0,0.5,1,{deaths}.0,9.9",
    ),
    "ECDC": (
        "dateRep,day,month,year,cases,deaths,countriesAndTerritories,geoId,countryterritoryCode,popData2019",
        "{day:%d/%m/%Y},{day:%d,%m,%Y},{cases},{deaths},NAME,CODE,ISO,100",
    ),
}


def world(layout):
    header, line = LAYOUTS[layout]
    namibia = table(
        header, line.replace("NAME", "Namibia").replace("CODE", "NA").replace("ISO", "NAM")
    )
    other = table(
        "",
        line.replace("NAME", '"Korea, Republic of"')
        .replace("CODE", "KR")
        .replace("ISO", "KOR")
        .replace("{cases}", "77"),
    )
    return namibia + other
