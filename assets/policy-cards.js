// @ts-check
// The cards of the selected scenario's policies. The server writes their rows and says what they show.
"use strict";

(() => {
  /** @type {PolicyCard[]} */
  let cards = [];
  let unanswered = 0;

  /** The curves stay as they were dragged until the rows arrive.
   * @param {Policy} policy @param {string} control @param {PolicyEdit["value"]} value @param {Drag} [drag] */
  function send(policy, control, value, drag) {
    unanswered += 1;
    como.ask("edit_policy", { scenario: como.state.view.scenario, edit: { policy, control, value } }, null, () => {
      unanswered -= 1;
      if (!unanswered && !document.querySelector(".policy [data-held]")) (drag ?? como.startDrag()).drop();
    });
  }

  /** @param {Policy} policy @param {PolicySlider} control */
  function newSlider(policy, { name, label, help, unit, reads }) {
    const box = como.element("input", { type: "text", inputMode: "decimal", dir: "ltr", autocomplete: "off", "aria-label": label });
    const drag = como.startDrag();
    const slider = como.cardParts.slider(
      { "aria-label": label },
      (value) => {
        box.value = numberText(value);
        drag.move({ policyEdit: { policy, control: name, value } });
      },
      () => send(policy, name, slider.valueAsNumber, drag),
    );
    box.oninput = () => box.toggleAttribute("data-typed", true);
    box.onchange = () => {
      box.removeAttribute("data-typed");
      send(policy, name, como.parseNumber(box.value, reads));
    };
    box.onblur = () => box.removeAttribute("data-typed");
    const words = como.element("span", { textContent: label, title: help ?? "" });
    return como.element("div", { className: "policy-slider", "data-control": name }, words, slider, box, como.element("span", { className: "unit" }, unit));
  }

  /** Large counts are grouped with spaces, which read the same in every language.
   * @param {number} value */
  const numberText = (value) => (Number.isInteger(value) ? String(value).replace(/\B(?=(\d{3})+$)/g, "\u202f") : como.numberText(value));

  /** @param {Policy} policy @param {PolicyChoice} control */
  function newChoice(policy, { name, label, choices }) {
    const list = como.element("select");
    list.onchange = () => send(policy, name, choices[list.selectedIndex][0]);
    return como.element("label", { "data-control": name }, label, list);
  }

  /** @param {PolicyCard} card */
  function newCard({ policy, title, vaccine }) {
    const period = como.cardParts.period((part, day) => send(policy, part, day));
    period.lastElementChild?.toggleAttribute("hidden", Boolean(vaccine)); // A campaign lasts as long as it needs.
    const label = como.text("removePolicy", { name: title });
    const remove = como.element(
      "button",
      { type: "button", className: "button button-icon button-quiet", title: label, "aria-label": label },
      como.element("span", { className: "symbol symbol-trash" }),
    );
    remove.onclick = () => como.ask("remove_policy", { policy }, () => focus("[data-command=choosePolicy]"));
    const change = como.element("button", { type: "button", className: "button button-link", "data-dialog": "vaccine" }, como.text("changeVaccine"));
    return como.element(
      "section",
      { className: "policy", "data-policy": policy, "aria-label": title },
      como.element("div", { className: "card-head" }, como.element("h2", { textContent: title }), period, remove),
      como.element("div", { className: "policy-choices" }),
      como.element("div", { className: "policy-sliders" }),
      como.element("p", { className: "policy-told", "aria-live": "polite" }),
      vaccine
        ? como.element("p", { className: "hint" }, como.element("span", { className: "policy-vaccine" }), " ", change)
        : como.element("details", {}, como.element("summary", {}, como.text("oneByOne")), como.element("div", { className: "policy-folded" })),
    );
  }

  /** Elements are kept and updated, so that the keyboard's focus stays on them.
   * @template Item
   * @param {Element | null} holder @param {Item[]} items @param {(item: Item) => string} keyOf
   * @param {(item: Item) => HTMLElement} make @param {(element: HTMLElement, item: Item) => void} update */
  function keepInStep(holder, items, keyOf, make, update) {
    if (!holder) return;
    const made = /** @type {HTMLElement[]} */ ([...holder.children]);
    for (const element of made) if (!items.some((item) => keyOf(item) === element.dataset.key)) element.remove();
    items.forEach((item, at) => {
      const element = made.find((each) => each.dataset.key === keyOf(item)) ?? holder.insertBefore(make(item), holder.children[at] ?? null);
      element.dataset.key = keyOf(item);
      update(element, item);
    });
  }

  /** @param {Element} line @param {PolicyControl} control */
  function showControl(line, control) {
    if (unanswered || line.querySelector("[data-held], [data-typed]")) return;
    const [list] = line.querySelectorAll("select");
    if (control.choices) return como.cardParts.fillList(list, control.choices.map(([each, label]) => [String(each), label]), String(control.value));
    const { value, min, max, step } = control;
    const [slider, box] = line.querySelectorAll("input");
    Object.assign(slider, { min, max, step, value });
    if (box.value !== numberText(value)) box.value = numberText(value);
  }

  /** @param {Element | null} place @param {string} text */
  function tell(place, text) {
    if (place && place.textContent !== text) place.textContent = text;
  }

  /** @param {Element} element @param {PolicyCard} card */
  function showCard(element, { policy, controls, period, run, told, vaccine }) {
    /** @param {PolicyControl} control */
    const placeOf = ({ choices, isFolded }) => (choices ? "choices" : isFolded ? "folded" : "sliders");
    for (const place of ["choices", "sliders", "folded"]) {
      keepInStep(
        element.querySelector(`.policy-${place}`),
        controls.filter((each) => placeOf(each) === place),
        ({ name, label, choices }) => `${name} ${label} ${choices?.length}`,
        (each) => (each.choices ? newChoice(policy, each) : newSlider(policy, each)),
        showControl,
      );
    }
    element.querySelector("details")?.toggleAttribute("hidden", !controls.some((each) => each.isFolded));
    if (!unanswered) como.cardParts.showPeriod(element, period, run);
    tell(element.querySelector(".policy-told"), told);
    tell(element.querySelector(".policy-vaccine"), vaccine);
  }

  /** @param {string} selector */
  const focus = (selector) => /** @type {HTMLElement | null} */ (document.querySelector(selector))?.focus();

  function show() {
    keepInStep(document.querySelector("[data-policies]"), cards, ({ policy }) => policy, newCard, showCard);
    const added = como.state.forms.add_policy?.added;
    if (added && !document.querySelector("[role=dialog]") && cards.some(({ policy }) => policy === added)) {
      focus(`.policy[data-policy=${added}] input[type=range]`);
      como.set({ "forms.add_policy.added": null });
    }
    const combines = como.state.forms.add_policy?.combines;
    for (const choice of /** @type {NodeListOf<HTMLButtonElement>} */ (document.querySelectorAll("[data-command=addPolicy]"))) {
      choice.disabled = Boolean(combines) && cards.some(({ policy }) => policy === choice.dataset.policy);
    }
  }

  como.whenDrawn.push((status) => {
    cards = status.policies ?? [];
    show();
  });
  como.listeners.push((before) => {
    // Until the next drawing, the cards would be another scenario's.
    if (before.view?.scenario !== como.state.view.scenario || before.opened !== como.state.opened) cards = [];
    document.body.toggleAttribute("data-keeps-baseline", Boolean(como.get("project.scenarios.$scenario.keeps_baseline_rows")));
    show();
  });

  como.commands.choosePolicy = (_button, { combines = false }) => {
    como.set({ "forms.add_policy": { combines } });
    como.openDialog("add-policy");
  };

  como.commands.addPolicy = (button) => {
    const wanted = { policy: button.dataset.policy, combines: Boolean(como.state.forms.add_policy?.combines) };
    if (como.status.inForce?.isUnanswered && "restsOnToday" in button.dataset) como.commands.askInForce(button, wanted);
    else como.ask("add_policy", wanted);
  };

  como.commands.askInForce = (_button, toAddAfterwards) => {
    if (!como.status.inForce) return; // The button can be drawn a moment before its facts are kept.
    como.closeDialogs();
    como.set({ "forms.in_force": { measures: como.status.inForce.measures, ...toAddAfterwards } });
    como.openDialog("in-force");
  };
})();
