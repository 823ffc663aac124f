// @ts-check
// The only script that talks to Dash, with the workarounds that this needs. One more has to load
// before Dash does, and so is a file of its own: builtins.js.
"use strict";

(() => {
  // callbacks/browser.py calls these hooks.
  window.dash_clientside = Object.assign(window.dash_clientside || {}, { como: como.hooks });

  /** A hook needs an output to be told of a new page's components, but has nothing to put there. */
  como.noUpdate = () => window.dash_clientside.no_update;

  como.setProps = (id, props) => window.dash_clientside.set_props(id, props);

  /** Just after a page is replaced, an old id still leads to whatever took its place. */
  como.propsOf = (id) => {
    const props = window.dash_component_api.getLayout(id)?.props;
    return Object.keys(id).every((key) => props?.id?.[key] === id[key]) ? props : undefined;
  };

  /** Dash tells of a page's controls before that page is in the document. */
  como.laidOutRoute = () => window.dash_component_api.getLayout("page")?.props.children?.props["data-route"];

  /** null if the grid's page has been left meanwhile. */
  como.gridApi = async (id) => {
    const api = await window.dash_ag_grid.getApiAsync(id).catch(() => null);
    if (!api || api.isDestroyed()) return null;
    // Dash's own handler throws if a row is selected before its next render. Nothing here needs it.
    api.setGridOption("onSelectionChanged", undefined);
    return api;
  };

  /** @param {string} body @param {number} [status] */
  function failed(body, status) {
    if (body.includes('"output":"reply.data"')) como.actionFailed();
    else if (status === 401) window.location.reload();
    else como.notAnswered(status);
  }

  const RETRY_MS = 2000;
  const GIVE_UP_ON_A_PHONE_MS = 20000;
  const GIVE_UP_ON_THE_BOARD_MS = 60000;
  const plainFetch = window.fetch.bind(window);

  /** It rejects unless the whole answer comes in time. A limit of 0 is none.
   * @param {RequestInfo | URL} address @param {RequestInit | undefined} options @param {number} limitMs */
  async function fetchWhole(address, options, limitMs) {
    const limit = new AbortController();
    const timer = limitMs && setTimeout(() => limit.abort(), limitMs);
    try {
      const response = await plainFetch(address, { ...options, signal: limit.signal });
      if (response.status === 200) await response.clone().json();
      return response;
    } finally {
      clearTimeout(timer);
    }
  }

  /** Dash asks once for its layout and its callbacks, and cannot start without them.
   * @type {typeof fetch} */
  async function fetchUntilAnswered(address, options) {
    for (;;) {
      const response = await fetchWhole(address, options, GIVE_UP_ON_A_PHONE_MS).catch(() => null);
      if (response && response.status <= 501) return response;
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }

  /** Outside a room, an upload or a document may rightly take minutes. */
  function callbackLimit() {
    if (document.body.hasAttribute("data-guest")) return GIVE_UP_ON_A_PHONE_MS;
    return document.body.hasAttribute("data-room") ? GIVE_UP_ON_THE_BOARD_MS : 0;
  }

  // Dash only logs a failed request. Left so, the page would wait for it without a word.
  window.fetch = async (address, options) => {
    if (/_dash-(layout|dependencies)/.test(String(address))) return fetchUntilAnswered(address, options);
    if (!String(address).includes("_dash-update-component")) return plainFetch(address, options);
    const opening = String(options?.body).slice(0, 300);
    try {
      const response = await fetchWhole(address, options, callbackLimit());
      if (!response.ok) failed(opening, response.status);
      return response;
    } catch (failure) {
      failed(opening);
      throw failure;
    }
  };
})();
