// @ts-check
// A name that the dashboard gave to a scenario follows the reader's language. Any other name stays.
"use strict";

(() => {
  /** With its number, as in "Scenario 3" or "Tighten 2".
   * @param {string} name */
  function translated(name) {
    const known = new Map(Object.entries(como.setup.givenNames));
    const [, stem, number] = name.match(/^(.*) (\d+)$/) ?? [];
    const numbered = known.get(`${stem} {number}`)?.replace("{number}", number) ?? (known.has(stem) ? `${known.get(stem)} ${number}` : name);
    return known.get(name) ?? numbered;
  }

  function translateNames() {
    const { project, forms } = como.state;
    // In a workshop, a scenario bears the name of its group.
    if (forms.joined) return;
    const names = project.scenarios.map((each) => each.name);
    /** @type {Changes} */
    const renamed = {};
    for (const [at, name] of names.entries()) {
      const wanted = translated(name);
      if (names.some((each) => each.toLowerCase() === wanted.toLowerCase())) continue;
      names[at] = wanted;
      renamed[`project.scenarios.${at}.name`] = wanted;
    }
    if (Object.keys(renamed).length) como.set(renamed);
  }

  // Not after every edit, or a name would change as it is typed.
  como.listeners.push((before) => {
    if (before.opened !== como.state.opened) translateNames();
  });

  // The history may be from before the language was changed.
  for (const command of /** @type {const} */ (["undo", "redo"])) {
    const travel = como.commands[command];
    como.commands[command] = () => {
      travel();
      translateNames();
    };
  }
})();
