// @ts-check
// A choice of a scenario stays with that scenario, whatever is added, renamed or deleted around it.
"use strict";

(() => {
  const DELETED = "deleted:";
  const FIELDS = ["scenario", "against", "scenarios", "x", "y"];

  /** Where a scenario is now, from where it was; or a mark with its name, which Undo turns back.
   * @param {{ name: string }[]} before @param {{ name: string }[]} after
   * @returns {(place: string) => string} */
  const follower = (before, after) => (place) => {
    const was = /^\d+$/.test(place) ? before[Number(place)] : null;
    const name = place.startsWith(DELETED) ? place.slice(DELETED.length) : was?.name;
    if (name === undefined) return place;
    const now = was && after.includes(was) ? after.indexOf(was) : after.findIndex((each) => each.name === name);
    return now < 0 ? DELETED + name : String(now);
  };

  /** @param {string[]} places @param {(place: string) => string} follow */
  const stillThere = (places, follow) => places.map(follow).filter((each) => !each.startsWith(DELETED));

  /** @param {string} field @param {unknown} value @param {(place: string) => string} follow */
  function followed(field, value, follow) {
    if (Array.isArray(value)) return stillThere(value, follow);
    // A sweep names a scenario's row as row:3@2.
    if (field.length === 1) return typeof value === "string" ? value.replace(/@(.*)$/, (_all, place) => `@${follow(place)}`) : value;
    const place = follow(String(value));
    return field === "scenario" && /^\d+$/.test(place) ? Number(place) : place;
  }

  /** The values to set, by path. Scenarios are never reordered, so only a new count moves any. */
  como.movedReferences = (before, after) => {
    const [were, are] = [before.project.scenarios, after.project.scenarios];
    if (before.opened !== after.opened || were.length === are.length) return {};
    const follow = follower(were, are);
    /** @type {Record<string, unknown>} */
    const moved = {
      "view.scenario": Number(follow(String(before.view.scenario))) || 0,
      "view.reference": Number(follow(String(before.view.reference))) || 0,
      "view.hidden": stillThere(before.view.hidden.map(String), follow).map(Number),
    };
    for (const part of /** @type {const} */ (["forms", "asked"])) {
      for (const [name, form] of Object.entries(before[part] ?? {})) {
        for (const field of FIELDS.filter((each) => (form?.[each] ?? null) !== null)) {
          moved[`${part}.${name}.${field}`] = followed(field, form[field], follow);
        }
      }
    }
    return moved;
  };

  /** Returns whether the form had to be refused. */
  como.refuseDeletedScenario = (form) => {
    const field = FIELDS.find((each) => String(form[each]).includes(DELETED));
    if (!field) return false;
    const cause = como.text("scenarioDeleted", { name: String(form[field]).split(DELETED)[1] });
    como.refuse([{ severity: "error", place: como.text("scenarios"), cause, remedy: como.text("chooseAnother"), paths: [[field]] }]);
    return true;
  };
})();
