// The editable tables of layouts/grids.py. A grid only shows the project: an edit is a request
// to change it, so undo and reload need nothing of their own here.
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
  const grids = new Map();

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
  const TABLES = {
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
  function formTable(name) {
    const path = name.replaceAll("-", ".");
    const rows = () => como.get(path) ?? [];
    const blank = () => Object.fromEntries(grids.get(name).api.getColumns().map((each) => [each.getColId(), null]).slice(1));
    const write = (places, records) => writeList(path, places, records, blank);
    return { path, rows, write, rowOf: () => null };
  }

  function show(name, grid) {
    const { api } = grid;
    const rows = TABLES[name].rows().map((row, at) => ({ ...row, id: String(at + 1), number: at + 1, severity: "", problem: "" }));
    for (const problem of [...como.status.notices, ...como.status.errors]) {
      for (const path of problem.paths) {
        const row = rows[TABLES[name].rowOf(path)];
        if (row) Object.assign(row, { severity: problem.severity, problem: `${problem.cause} ${problem.remedy}` });
      }
    }
    if (!como.same(rows, grid.rows)) {
      // The grid redraws a row only if it is another object.
      const kept = rows.map((row, at) => (como.same(row, grid.rows?.[at]) ? grid.rows[at] : row));
      api.setGridOption("rowData", (grid.rows = kept));
      api.refreshCells({ columns: ["ages"], force: true });
    }
    if (name === "rows") {
      const node = como.state.row === null ? null : api.getRowNode(String(como.state.row + 1));
      if (!node) api.deselectAll();
      else if (!node.isSelected()) {
        node.setSelected(true, true);
        api.ensureNodeVisible(node);
      }
    }
  }

  function showAll() {
    for (const [name, grid] of grids) {
      if (grid.api.isDestroyed()) grids.delete(name);
      else show(name, grid);
    }
  }

  async function connect(id) {
    const { path } = (TABLES[id.grid] ??= formTable(id.grid));
    const { rows } = document.querySelector(`[data-grid="${id.grid}"]`)?.dataset ?? {};
    if (rows && como.get(path) === undefined) como.set({ [path]: JSON.parse(rows) });
    const api = await window.dash_ag_grid.getApiAsync(id).catch(() => null);
    if (!api || api.isDestroyed() || grids.get(id.grid)?.api === api) return;
    grids.set(id.grid, { api });
    // Dash's own handler throws if a row is selected before its next render. Nothing here needs it.
    api.setGridOption("onSelectionChanged", undefined);
    // On a phone the value matters most; the selected row's dates stand beneath the table.
    if (id.grid === "rows" && window.innerWidth <= 700) api.setColumnsVisible(["number", "end", "unit"], false);
    api.addEventListener("cellEditRequest", ({ data, colDef, newValue }) => {
      const value = colDef.field === "ages" ? (newValue ?? []) : newValue === "" ? null : (newValue ?? null);
      if (colDef.field === "intervention" && !value) return;
      if (colDef.cellDataType === "dateString" && !value) return como.toast(como.text("badDate"));
      TABLES[id.grid].write([data.number - 1], [{ [colDef.field]: value }]);
    });
    api.addEventListener("cellFocused", ({ rowIndex }) => {
      const node = rowIndex === null ? null : api.getDisplayedRowAtIndex(rowIndex);
      if (node && id.grid === "rows") como.set({ row: node.data.number - 1 });
      else if (id.grid !== "ages") node?.setSelected(true, true);
    });
    showAll();
  }

  como.hooks.gridsChanged = (ids) => {
    ids.forEach(connect);
    return window.dash_clientside.no_update;
  };
  como.listeners.push(showAll);

  document.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text/plain");
    const [name, grid] = [...grids].find(([, { api }]) => !api.isDestroyed()) ?? [];
    const typing = event.target.closest?.("input, textarea");
    const inGrid = event.target.closest?.(".grid");
    // One value pasted into a box belongs to that box.
    if (!grid || !text.trim() || (typing && !(inGrid && /[\t\n]/.test(text.trim())))) return;
    event.preventDefault();
    const { api } = grid;
    api.stopEditing(true);
    const focus = api.getFocusedCell();
    if (!focus && grid.rows.length) return como.toast(como.text("selectCell"));
    const columns = api.getAllDisplayedColumns().map((column) => column.getColId());
    const fields = columns.slice(focus ? columns.indexOf(focus.column.getColId()) : 0).filter((each) => each !== "number");
    const places = [];
    api.forEachNodeAfterFilterAndSort((node) => places.push(node.data.number - 1));
    const write = ({ records }) => TABLES[name].write(places.slice(focus?.rowIndex ?? 0), records);
    como.ask("paste", { text, fields, gaps: Boolean(TABLES[name].gaps) }, write);
  });

  como.commands.addLine = (_button, { grid }) => {
    TABLES[grid].write([], [{}]);
    const { api } = grids.get(grid);
    const last = TABLES[grid].rows().length - 1;
    api.ensureIndexVisible(last);
    api.setFocusedCell(last, api.getColumns()[1]);
  };

  como.commands.deleteLine = (_button, { grid }) => {
    const [row] = grids.get(grid).api.getSelectedRows();
    if (!row) return como.toast(como.text("selectCell"));
    como.commit({ [TABLES[grid].path]: TABLES[grid].rows().toSpliced(row.number - 1, 1) });
  };

  class AgePicker {
    init({ value, data, stopEditing }) {
      const everyone = !value.length && data.agesText === como.text("allAges");
      this.before = value;
      this.boxes = como.setup.ages.map((_label, at) =>
        como.element("input", { type: "checkbox", checked: everyone || value.includes(at + 1) }),
      );
      const tick = (wanted) => () => this.boxes.forEach((box, at) => (box.checked = wanted(5 * at)));
      const button = (textContent, onclick, look = "") =>
        como.element("button", { type: "button", className: `button ${look}`, textContent, onclick });
      const labels = this.boxes.map((box, at) => como.element("label", {}, box, como.setup.ages[at]));
      this.gui = como.element(
        "div",
        { className: "age-picker", role: "group", ariaLabel: como.text("ageGroups") },
        como.element(
          "div",
          { className: "toolbar" },
          button(como.text("all"), tick(() => true)),
          button(como.text("none"), tick(() => false)),
          button("0–19", tick((age) => age < 20)),
          button("20–59", tick((age) => age >= 20 && age < 60)),
          button("60+", tick((age) => age >= 60)),
        ),
        como.element("div", { className: "age-boxes" }, ...labels),
        button(como.text("done"), () => stopEditing(), "button-primary"),
      );
    }

    getGui() {
      return this.gui;
    }

    afterGuiAttached() {
      this.boxes[0].focus();
    }

    // Blank would mean everyone, the opposite of what an empty picker shows, so it changes nothing.
    getValue() {
      const chosen = this.boxes.flatMap((box, at) => (box.checked ? [at + 1] : []));
      return chosen.length ? chosen : this.before;
    }
  }

  window.dashAgGridFunctions = {
    AgePicker,
    parseNumber: (typed) => como.parseNumber(typed),
    pageBody: () => document.body,
    showNumber(value) {
      if (typeof value !== "number") return value ?? "";
      const notation = value !== 0 && Math.abs(value) < 0.001 ? "scientific" : "standard";
      const digits = Math.abs(value) < 1 ? { maximumSignificantDigits: 4 } : { maximumFractionDigits: 3 };
      return value.toLocaleString(como.setup.locale, { notation, ...digits });
    },
    showDate(day) {
      const [year, month, date] = (day ?? "").split("-").map(Number);
      return day ? `${date} ${como.setup.months[month - 1]} ${year}` : "";
    },
  };
})();
