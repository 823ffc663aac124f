"""Random projects for the property tests."""

from hypothesis import strategies as st

from como.project.ages import ALL_AGES
from como.project.interventions import INTERVENTIONS
from como.project.parameters import PARAMETERS
from tests.support import project, row

DAYS = 90


@st.composite
def projects(draw, without=()):
    """Every parameter anywhere in its usual range, and up to two rows of every intervention."""
    random = draw(st.randoms(use_true_random=True))
    values = {name: random.uniform(*each.usual) for name, each in PARAMETERS.items()}
    values |= {
        "infection_probability": random.uniform(0.02, 0.07),
        "immune_at_start": random.uniform(0, 30),
        "first_exposed": random.uniform(100, 5000),
    }
    values |= {name: random.uniform(50, 3000) for name in ("ward_beds", "icu_beds", "ventilators")}
    rows = []
    for name, kind in INTERVENTIONS.items():
        edges = sorted(random.sample(range(-10, DAYS + 20), 4))
        for first, last in (edges[:2], edges[2:]):
            if name not in without and random.random() < 0.5:
                ages = random.sample(ALL_AGES, random.randint(1, 21)) if kind.by_age else ()
                rows.append(row(name, first, last, random.uniform(*kind.usual), ages))
    random.shuffle(rows)
    country = random.choice(["JOR", "SEN", "GBR", "TLS", "MDG"])
    return (
        project(days=DAYS, country=country)
        .with_parameters(**values)
        .replace(scenarios=[{"name": "Baseline", "rows": rows}])
    )
