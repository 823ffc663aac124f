// @ts-check
// Browsers of 2021 get the built-ins that they lack, and older ones are told so.
// This runs before every other script, so it keeps to the syntax of 2015.
"use strict";

(() => {
  // Mantine's styles and our layout need these, and no script can stand in for them.
  const isRecent = window.CSS && CSS.supports("selector(:where(a))") && CSS.supports("inset-inline", "0") && "replaceAll" in String.prototype;
  if (!isRecent) {
    document.body.className = "too-old";
    return;
  }

  /** @typedef {(item: unknown, index: number, all: unknown[]) => unknown} Test */
  /** @template {unknown[]} Values
   * @param {object} owner @param {string} name @param {(this: unknown[], ...values: Values) => unknown} value */
  function provide(owner, name, value) {
    if (!(name in owner)) Object.defineProperty(owner, name, { value, writable: true, configurable: true });
  }

  for (const owner of [Array.prototype, String.prototype, Object.getPrototypeOf(Int8Array.prototype)]) {
    provide(owner, "at", function (/** @type {number} */ index) {
      return this[index < 0 ? this.length + index : index];
    });
  }
  provide(Array.prototype, "toSpliced", function (/** @type {[number, number, ...unknown[]]} */ ...change) {
    const copy = this.slice();
    copy.splice(...change);
    return copy;
  });
  provide(Array.prototype, "findLastIndex", function (/** @type {Test} */ matches) {
    let index = this.length - 1;
    while (index >= 0 && !matches(this[index], index, this)) index--;
    return index;
  });
  provide(Array.prototype, "findLast", function (/** @type {Test} */ matches) {
    return this[this.findLastIndex(matches)];
  });
  provide(Object, "hasOwn", (/** @type {object} */ owner, /** @type {string} */ name) => Boolean(Object.getOwnPropertyDescriptor(owner, name)));
  // Mantine's wrapper clones only Dash's descriptions of components, which are JSON.
  provide(window, "structuredClone", (value) => (value === undefined ? value : JSON.parse(JSON.stringify(value))));
})();
