// @ts-check
import assert from "node:assert/strict";
import test from "node:test";
import { fromPython, newBrowser, openTab, projectFile, storage } from "./tab.mjs";

const BEDS = "project.parameters.ward_beds";

test("an edit is undone and redone, and leaves the earlier state as it was", async () => {
  const { como } = await openTab();
  const before = como.state;
  como.commit({ [BEDS]: 7 });
  assert.equal(before.project.parameters.ward_beds, 4000);
  como.commands.undo();
  assert.deepEqual(como.state.project, before.project);
  como.commands.redo();
  assert.equal(como.get(BEDS), 7);
});

test("quick repeats of one gesture are one step, and a pause starts another", async () => {
  const { como, pass } = await openTab();
  for (const beds of [1, 2, 3]) como.commit({ [BEDS]: beds }, BEDS);
  await pass(1000);
  como.commit({ [BEDS]: 4 }, BEDS);
  como.commands.undo();
  assert.equal(como.get(BEDS), 3);
  como.commands.undo();
  assert.equal(como.get(BEDS), 4000);
});

test("an edit that changes nothing, and a choice of view, are not steps", async () => {
  const { como } = await openTab();
  como.commit({ [BEDS]: 4000 });
  como.set({ "view.log": true });
  assert.deepEqual(como.canTravel(), { undo: false, redo: false });
});

test("undo shows the scenario that it changes", async () => {
  const { como } = await openTab();
  como.set({ "view.scenario": 1 });
  como.commit({ "project.scenarios.$scenario.name": "Renamed" });
  como.set({ "view.scenario": 0 });
  como.commands.undo();
  assert.equal(como.state.view.scenario, 1);
});

test("a form keeps its scenario when another is deleted, and refuses when its own is", async () => {
  const { como, problems } = await openTab();
  const [a, b, c] = ["A", "B", "C"].map((name) => ({ name, rows: [] }));
  como.commit({ "project.scenarios": [a, b, c] });
  como.set({ "forms.enough": { scenario: 2 }, "forms.sweep": { x: "row:3@2" } });
  como.commit({ "project.scenarios": [a, c] });
  assert.deepEqual(como.state.forms, { enough: { scenario: 1 }, sweep: { x: "row:3@1" } });
  como.commit({ "project.scenarios": [a] });
  assert.ok(como.refuseDeletedScenario(como.state.forms.enough));
  assert.equal(problems[0].cause, "“C” was deleted.");
  como.commands.undo();
  assert.equal(como.state.forms.enough.scenario, 1);
});

test("a reload keeps the state and its history", async () => {
  const [browser, session] = [newBrowser(), storage()];
  const first = await openTab(browser, session);
  first.como.commit({ [BEDS]: 7 });
  first.happen("pagehide");
  const { como } = await openTab(browser, session);
  assert.equal(como.get(BEDS), 7);
  como.commands.undo();
  assert.equal(como.get(BEDS), 4000);
});

const upgraded = (scenarios) => scenarios.map((each) => ({ ...each, keeps_baseline_rows: false, campaign: null }));

test("what version 2 left in a tab opens whole, and keeps its last stretch", async () => {
  const old = JSON.parse(projectFile("tests/fixtures/stored_2.json"));
  const step = { before: { project: { ...old, name: "Earlier" } }, after: { project: old }, at: 0 };
  const left = {
    "como.workspace": JSON.stringify({ version: 2, value: { project: old, opened: "a" } }),
    "como.history": JSON.stringify({ version: 2, value: { past: [step], future: [] } }),
  };
  const { como } = await openTab(newBrowser(), storage(left));
  assert.deepEqual(Object.keys(como.state.project).sort(), Object.keys(fromPython.setup.example).sort());
  const neutral = { oxygen: 0, oxygen_flow_severe: 10, oxygen_flow_critical: 30, usual_attack_rate: 0, income_per_head: 0, exchange_rate: 0, vaccine_delay_days: 0, second_dose_days: 0, one_dose_against_infection: 100, one_dose_against_severe: 100 };
  const parameters = { severity_range: 1, ...neutral, ...old.parameters };
  assert.deepEqual({ ...como.state.project, ...old, scenarios: upgraded(old.scenarios), parameters, format_version: 3 }, { ...como.state.project });
  assert.equal(como.state.project.future, null);
  como.commands.undo();
  assert.deepEqual([como.state.project.name, como.state.project.format_version], ["Earlier", 3]);
});

test("what version 1 left in a tab opens whole, with its history", async () => {
  const left = JSON.parse(projectFile("tests/fixtures/stored_1.session.json"));
  const old = JSON.parse(left["como.workspace"]).value.project;
  const { como } = await openTab(newBrowser(), storage(left));
  const { project } = como.state;
  assert.equal(project.format_version, 3);
  assert.deepEqual(Object.keys(project).sort(), Object.keys(fromPython.setup.example).sort());
  assert.deepEqual(project.scenarios, upgraded(old.scenarios));
  assert.deepEqual({ ...project.parameters, ...old.parameters }, project.parameters);
  como.commands.undo();
  assert.equal(como.get("project.parameters.infection_probability"), 0.03);
});
