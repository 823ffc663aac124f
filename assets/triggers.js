// @ts-check
// Adding a trigger to the selected row, and taking it away.
"use strict";

(() => {
  const ROW = "project.scenarios.$scenario.rows.$row";

  // A row that has a trigger already lends its rule, so that several measures can act together.
  como.commands.addTrigger = () => {
    const lent = como.get("project.scenarios.$scenario.rows").findLast((each) => each.trigger);
    const row = como.get(ROW);
    if (row) como.commit({ [ROW]: { ...row, trigger: lent?.trigger ?? como.setup.trigger } });
  };

  como.commands.removeTrigger = () => {
    const row = como.get(ROW);
    if (!row) return;
    const { trigger: _removed, ...rest } = row;
    como.commit({ [ROW]: rest });
  };

  como.listeners.push(() => {
    const row = como.get(ROW);
    document.body.toggleAttribute("data-triggered", Boolean(row?.trigger));
    como.enable({ addTrigger: Boolean(row) && !row?.trigger });
  });
})();
