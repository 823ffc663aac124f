// The parts of the project that are edited as tables: their rows, and how an edit is written back.
"use strict";

(() => {
  const ROWS = "project.scenarios.$scenario.rows";
  const EFFICACY = "project.vaccine_efficacy_by_age";
  const BY_AGE = {
    people: "project.population.people",
    births: "project.population.births",
    deaths: "project.population.deaths",
    relative_fatality: "project.severity.relative_fatality",
    hospitalisation: "project.severity.hospitalisation",
  };

  function describeAges(groups) {
    if (groups.length === como.setup.ages.length) return como.text("allAges");
    const runs = [];
    for (const group of groups) {
      if (runs.at(-1)?.[1] === group - 1) runs.at(-1)[1] = group;
      else runs.push([group, group]);
    }
    const last = como.setup.ages.length;
    return runs.map(([a, b]) => 5 * (a - 1) + (b === last ? "+" : `–${5 * b - 1}`)).join(", ");
  }

  function agesText(row) {
    if (row.ages.length) return describeAges(row.ages);
    if (!como.setup.interventions[row.intervention]?.byAge) return "";
    const { edition } = como.state.project;
    const quirks = como.setup.editions[edition] ?? edition;
    const nobody = quirks.includes("blank_ages_mean_nobody") && como.setup.interventions[row.intervention].inTheApp;
    return como.text(nobody ? "nobody" : "allAges");
  }

  // A row that changes kind must not keep a value in another unit, or ages that no longer apply.
  function asKind(row, name) {
    const [from, to] = [row.intervention, name].map((each) => como.setup.interventions[each]);
    const ages = to.byAge && from?.byAge ? row.ages : como.newRow(name).ages;
    return { ...row, intervention: name, ages, value: from?.unit === to.unit ? row.value : to.default };
  }

  function writeList(path, places, records, blank, merge = (old, record) => ({ ...old, ...record })) {
    const list = [...como.get(path)];
    records.forEach((record, at) => {
      const index = places[at] ?? list.length;
      list[index] = merge(list[index] ?? blank(list), record);
    });
    const one = records.length === 1 && places.length > 0;
    como.commit(one ? { [`${path}.${places[0]}`]: list[places[0]] } : { [path]: list });
  }

  function nextDay(observed) {
    const last = observed.map((each) => each.day).filter(Boolean).sort().at(-1);
    const day = last ? como.addDays(last, 1) : como.state.project.start;
    return { day, cases: null, deaths: null, seroprevalence: null, tests: null };
  }

  // For each table: its rows, the paths that a problem in row n has, and how records are written.
  como.tables = {
    rows: {
      rows: () =>
        como.get(ROWS).map((row) => {
          const kind = como.setup.interventions[row.intervention];
          return { ...row, unit: kind?.unit, hasAges: kind?.byAge || row.ages.length > 0, agesText: agesText(row) };
        }),
      rowOf: ([first, scenario, part, row]) =>
        first === "scenarios" && scenario === como.state.view.scenario && part === "rows" ? row : null,
      write: (places, records) =>
        writeList(ROWS, places, records, () => como.newRow("distancing"), (old, record) => ({
          ...asKind(old, record.intervention ?? old.intervention),
          ...record,
        })),
    },
    observed: {
      gaps: true,
      path: "project.observed",
      rows: () => como.state.project.observed,
      rowOf: ([first, row]) => (first === "observed" ? row : null),
      write: (places, records) => writeList("project.observed", places, records, nextDay),
    },
    ages: {
      rows: () =>
        como.setup.ages.map((age, at) => ({
          age,
          efficacy: como.get(EFFICACY)?.[at] ?? null,
          ...Object.fromEntries(Object.entries(BY_AGE).map(([name, path]) => [name, como.get(path)[at]])),
        })),
      rowOf: (path) => (["population", "severity", "vaccine_efficacy_by_age"].includes(path[0]) ? path.at(-1) : null),
      write(places, records) {
        if (records.length > places.length) return como.toast(como.text("tooManyRows"));
        const changes = {};
        const uniform = como.setup.ages.map(() => como.state.project.parameters.vaccine_efficacy);
        records.forEach((record, at) => {
          for (const [field, value] of Object.entries(record)) {
            const path = BY_AGE[field] ?? EFFICACY;
            (changes[path] ??= [...(como.get(path) ?? uniform)])[places[at]] = value;
          }
        });
        if (changes[EFFICACY]?.includes(null)) changes[EFFICACY] = null;
        como.commit(changes);
      },
    },
  };

  // A table in a form is named by its path, and starts from the rows that its page came with.
  como.formTable = (name, fields) => {
    const path = name.replaceAll("-", ".");
    const rows = () => como.get(path) ?? [];
    const blank = () => Object.fromEntries(fields().map((field) => [field, null]));
    const write = (places, records) => writeList(path, places, records, blank);
    return { path, rows, write, rowOf: () => null };
  };
})();
