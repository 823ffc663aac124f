"""The time and memory that the worst kinds of large file take to read.

python -m benchmarks.large_reports [MEGABYTES] [KIND ...]
"""

import itertools
import random
import resource
import subprocess
import sys
import tempfile
import time
from datetime import date, timedelta
from pathlib import Path

import como
from como.countries import all_countries
from como.files.reports.choices import Choices
from como.files.reports.opening.sources import sources_of
from como.files.reports.preview import preview_of

DAYS = [str(date(2020, 3, 1) + timedelta(days=n)) for n in range(1000)]


def regions(draw):
    yield "date,district,new cases,new deaths"
    for district, day in ((n, day) for n in itertools.count() for day in DAYS):
        yield f"{day},District {district} North,{draw(60)},{draw(3)}"


def cases(draw):
    yield "id,age,sex,date reported,date of death,district"
    for n in itertools.count(1):
        day, sex = DAYS[draw(1000)], "MF"[draw(2)]
        yield f"{n},{draw(95)},{sex},{day},{day * (draw(50) == 0)},District {draw(300)}"


def world(draw):
    yield "location,date,new_cases,new_deaths," + ",".join(f"rate_{n}" for n in range(20, 40))
    others = [each.name for each in all_countries().values() if each.code != "BRA"]
    for name in itertools.chain(["Brazil"], itertools.cycle(others)):
        for day in DAYS:
            rates = ",".join(str(draw(10**6) / 1000) for _each in range(20))
            yield f'"{name}",{day},{draw(900)},{draw(9)},{rates}'


# The rows, the first choices, and a changed choice.
KINDS = {
    "regions": (regions, {"region": "all"}, {"region": "District 7 North", "population": 1e6}),
    "cases": (cases, {}, {"region": "District 7", "population": 1e6}),
    "world": (world, {}, {"counts": "daily"}),
}


def peak_megabytes():
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000


def measure(kind, path):
    project = como.new_project("Brazil")
    before, start = peak_megabytes(), time.process_time()
    sources = sources_of(Path(path).read_bytes(), "reports.csv")
    for label, choices in zip(("first", "changed choice"), KINDS[kind][1:], strict=True):
        preview = preview_of(project, sources, "reports.csv", Choices(**choices))
        assert preview.project, [each for each in preview.problems if each.severity == "error"]
        seconds, start = time.process_time() - start, time.process_time()
        print(
            f"{kind}, {label}: {seconds:.1f} CPU-seconds, {peak_megabytes() - before:.0f} MB more"
        )


def main(megabytes="36", *kinds):
    for kind in kinds or KINDS:
        with tempfile.NamedTemporaryFile("w", encoding="utf-8") as file:
            size = 0
            for row in KINDS[kind][0](random.Random(0).randrange):
                if (size := size + file.write(row + "\n")) > float(megabytes) * 1e6:
                    break
            file.flush()
            command = f"from {__spec__.name} import measure; measure({kind!r}, {file.name!r})"
            subprocess.run([sys.executable, "-c", command], check=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
