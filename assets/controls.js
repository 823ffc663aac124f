// Keeps the inputs of layouts/controls.py and the state in step, in both directions.
"use strict";

(() => {
  // What each control on the page is known to show. A value that differs was set by the user.
  let shown = new Map();

  const quirks = () => {
    const { edition } = como.state.project;
    return Array.isArray(edition) ? edition : como.setup.editions[edition];
  };

  function editionOf(chosen) {
    const sorted = [...chosen].sort();
    const named = Object.entries(como.setup.editions).find(([, each]) => como.same(each, sorted));
    return named ? named[0] : sorted;
  }

  // Controls that show part of the project in another form.
  const DERIVED = {
    edition: {
      get: () => (Array.isArray(como.state.project.edition) ? "mix" : como.state.project.edition),
      set(value) {
        if (value === "mix") window.location.hash = "about";
        else como.commit({ "project.edition": value });
      },
    },
    solver: {
      get: () => como.state.project.solver ?? "auto",
      set: (value) => como.commit({ "project.solver": value === "auto" ? null : value }),
    },
    language: {
      get: () => document.documentElement.lang,
      set(code) {
        document.cookie = `como_language=${code}; max-age=31536000; samesite=lax`;
        window.location.reload();
      },
    },
    quirks: { get: quirks, set: (chosen) => como.commit({ "project.edition": editionOf(chosen) }) },
  };

  como.derived = DERIVED;

  const pathOf = (id) => id.bind ?? id.flag;
  const propertyOf = (id) => (id.flag ? "checked" : "value");

  const current = (id) => como.propsOf(id)?.[propertyOf(id)];

  // Dash reports what was typed late, when another row or scenario may be the selected one. So
  // boxes are read from their own input events, and each edit keeps the path that it was typed for.
  const isTyped = (id) => ["number", "text", "date"].includes(id.as);
  let typing = null;

  const quantityOf = (id) => como.quantityOf(JSON.parse(como.propsOf(id)?.inputProps?.["data-reads"] ?? "null"));

  function toControl(id) {
    const value = DERIVED[pathOf(id)] ? DERIVED[pathOf(id)].get() : como.get(pathOf(id));
    if (id.as === "index") return String(value);
    if (id.as === "choice" && value === undefined) return current(id);
    if (id.as === "date") return como.dateText(value);
    if (id.as === "slider") return typeof value === "number" ? value : 0;
    return id.as === "number" ? como.numberText(value, quantityOf(id)) : (value ?? "");
  }

  function fromControl(id, value, quantity) {
    if (id.as === "index") return value === null ? como.get(pathOf(id)) : Number(value);
    if (id.as === "date") return como.parseDate(value);
    return id.as === "number" ? como.parseNumber(value, quantity ?? quantityOf(id)) : value;
  }

  function edited(id, value, path = como.resolve(pathOf(id)), quantity = null) {
    const typed = fromControl(id, value, quantity);
    if (id.as === "date" && typed === undefined) como.refuseDate(value);
    else if (DERIVED[path]?.changes) como.commit(DERIVED[path].changes(typed), path);
    else if (DERIVED[path]) DERIVED[path].set(typed);
    else if (!path.startsWith("project.")) como.set({ [path]: typed });
    else if (como.get(path) !== undefined) {
      como.commit({ [path]: typed }, id.as === "slider" ? path : null);
    }
  }

  function finishTyping() {
    if (!typing) return;
    const { id, path, value, quantity } = typing;
    typing = null;
    edited(id, value, path, quantity);
  }

  como.commands.pickDate = (button) => {
    const box = button.closest(".date-box").querySelector("input");
    const id = JSON.parse(box.id);
    como.pickDate(box, como.get(id.bind), (day) => edited(id, day));
  };

  document.addEventListener("input", ({ target: box }) => {
    const id = box.id.startsWith("{") && JSON.parse(box.id);
    if (!id || !isTyped(id)) return;
    typing = { id, box, value: box.value, path: como.resolve(id.bind), quantity: quantityOf(id) };
  });
  document.addEventListener("focusout", finishTyping, true);
  document.addEventListener("pointerdown", ({ target }) => target === typing?.box || finishTyping(), true);
  document.addEventListener("keydown", ({ key, target }) => {
    if (key === "Enter" && target.tagName === "INPUT") finishTyping();
  });
  window.addEventListener("beforeunload", finishTyping);

  function show() {
    for (const control of shown.values()) {
      const { id } = control;
      const value = toControl(id);
      const showing = isTyped(id) ? current(id) : control.value;
      if (!como.same(value, showing) && typing?.id.slot !== id.slot && current(id) !== undefined) {
        control.value = value;
        como.setProps(id, { [propertyOf(id)]: value });
      }
    }
    const edition = DERIVED.edition.get();
    como.showText("edition", edition === "corrected" ? "" : como.text("editionInUse", { name: como.setup.editionLabels[edition] }));
    for (const control of document.querySelectorAll(".control")) {
      const { path } = control.dataset;
      control.toggleAttribute("data-changed", como.get(path) !== como.get(originalOf(path)));
    }
  }

  const originalOf = (path) => path.replace(/^project/, "original");

  como.hooks.controlsChanged = (_values, _flags, boundIds, flagIds) => {
    const before = shown;
    const ids = [...boundIds, ...flagIds].filter((id) => current(id) !== undefined && (como.state || DERIVED[pathOf(id)]));
    shown = new Map(ids.map((id) => [id.slot, before.get(id.slot) ?? { id, value: current(id) }]));
    // The header can come before the state. Its values are noted, or its first edit would be missed.
    if (!como.state) return como.noUpdate();
    const arrived = ids.filter((id) => !before.has(id.slot));
    // A form starts from the values that its page was laid out with, unless for an earlier project.
    const blank = arrived.filter((id) => /^forms\./.test(pathOf(id)) && como.get(pathOf(id)) === undefined);
    const touched = ids.filter((id) => !isTyped(id) && !como.same(current(id), shown.get(id.slot).value));
    const edits = touched.map((id) => [id, current(id)]);
    for (const [id, value] of edits) shown.get(id.slot).value = value;
    if (blank.length && como.pageIsCurrent()) {
      como.set(Object.fromEntries(blank.map((id) => [pathOf(id), fromControl(id, current(id))])));
    }
    for (const [id, value] of edits) edited(id, value);
    show();
    if (arrived.length || before.size !== shown.size) requestAnimationFrame(como.refresh);
    return como.noUpdate();
  };

  // What a slider would change, by path.
  como.changesBy = ({ bind }, value) => DERIVED[bind]?.changes(value) ?? (como.get(bind) === undefined ? {} : { [bind]: value });

  como.controlsAt = (path) => [...shown.values()].map(({ id }) => id).filter((id) => id.bind === path);

  como.commands.reset = (button) => {
    const control = button.closest(".control");
    como.commit({ [control.dataset.path]: como.get(originalOf(control.dataset.path)) });
    control.querySelector("[role=slider]").focus();
  };

  como.commands.help = (button) => {
    const open = button.closest(".control").toggleAttribute("data-explained");
    button.setAttribute("aria-expanded", open);
  };

  como.listeners.push(show);
})();
