// @ts-check
import assert from "node:assert/strict";
import test from "node:test";
import { fromPython, idle, newBrowser, openTab, storage } from "./tab.mjs";

async function rename(tab, name) {
  tab.como.commit({ "project.name": name });
  await tab.pass(1000);
}

const names = async ({ como }) => (await como.projects.list()).map(({ work }) => work.project.name).sort();

test("the first visit's example is listed only once it is changed", async () => {
  const tab = await openTab();
  assert.deepEqual(await names(tab), []);
  await rename(tab, "Mine");
  assert.deepEqual(await names(tab), ["Mine"]);
});

test("a return opens the last project, and opening another replaces none", async () => {
  const browser = newBrowser();
  await rename(await openTab(browser), "First");
  const tab = await openTab(browser);
  assert.equal(tab.como.state.project.name, "First");
  tab.como.open({ ...fromPython.setup.example, name: "Second" });
  assert.deepEqual(await names(tab), ["First", "Second"]);
});

test("two tabs that both change a project keep both changes, and say so", async () => {
  const browser = newBrowser();
  const one = await openTab(browser);
  await rename(one, "Shared");
  const other = await openTab(browser);
  await rename(one, "One");
  await rename(other, "Other");
  assert.deepEqual(await names(other), ["One", "Other (copy)"]);
  assert.match(other.problems[0].cause, /The other tab changed it too/);
});

test("a tab without changes of its own takes up those of another", async () => {
  const browser = newBrowser();
  const one = await openTab(browser);
  await rename(one, "Shared");
  const other = await openTab(browser);
  await rename(one, "Newer");
  other.happen("focus");
  await idle();
  assert.equal(other.como.state.project.name, "Newer");
  assert.deepEqual(await names(other), ["Newer"]);
});

test("an edit survives a tab that closes before the database answers", async () => {
  const browser = newBrowser();
  const closing = await openTab(browser);
  closing.como.database.save = () => new Promise(() => null);
  closing.como.commit({ "project.name": "Last moment" });
  closing.happen("pagehide");
  assert.equal((await openTab(browser)).como.state.project.name, "Last moment");
});

test("each visit leaves an earlier version, and only eight are kept", async () => {
  const browser = newBrowser();
  let tab;
  for (let visit = 0; visit < 11; visit++) {
    tab = await openTab(browser);
    await tab.pass(visit * 60000);
    await rename(tab, `Visit ${visit}`);
  }
  const versions = await tab.como.database.versions(tab.como.state.opened);
  assert.deepEqual(versions.map(({ project }) => project.name), [9, 8, 7, 6, 5, 4, 3, 2].map((visit) => `Visit ${visit}`));
});

test("an earlier version that a later release wrote is not offered", async () => {
  const browser = newBrowser();
  await rename(await openTab(browser), "First");
  const tab = await openTab(browser);
  await rename(tab, "Second");
  const { opened: id } = tab.como.state;
  const opening = browser.indexedDB.open("como");
  await idle();
  opening.result.transaction("versions", "readwrite").objectStore("versions").put({ id, at: 1, project: { version: 99, value: {} } });
  assert.deepEqual((await tab.como.database.versions(id)).map(({ project }) => project?.name), ["First"]);
});

test("a failure to store is shown, and the work is stored once it is possible", async () => {
  const tab = await openTab();
  const { save } = tab.como.database;
  tab.como.database.save = () => Promise.reject(new Error("full"));
  await rename(tab, "Waiting");
  assert.ok(tab.marks.has("data-unsaved"));
  tab.como.database.save = save;
  await tab.pass(6000);
  assert.ok(!tab.marks.has("data-unsaved"));
  assert.deepEqual(await names(tab), ["Waiting"]);
});

test("a project too large for the tab's storage comes back from the list", async () => {
  const [browser, session] = [newBrowser(), storage({}, 2000)];
  await rename(await openTab(browser, session), "Large");
  const other = await openTab(browser);
  other.como.open({ ...fromPython.setup.example, name: "Used later" });
  await other.pass(5000);
  assert.equal((await openTab(browser, session)).como.state.project.name, "Large");
});
