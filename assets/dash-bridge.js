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

  const GIVE_UP_IN_A_ROOM_MS = 60000;

  // Dash only logs a failed request. Left so, the page would wait for it without a word.
  const plainFetch = window.fetch.bind(window);

  window.fetch = async (address, options) => {
    if (!String(address).includes("_dash-update-component")) return plainFetch(address, options);
    const opening = String(options?.body).slice(0, 300);
    // Elsewhere an upload or a report may rightly take minutes.
    const limit = new AbortController();
    if (document.body.hasAttribute("data-room")) setTimeout(() => limit.abort(), GIVE_UP_IN_A_ROOM_MS);
    try {
      const response = await plainFetch(address, { ...options, signal: limit.signal });
      if (!response.ok) failed(opening, response.status);
      return response;
    } catch (failure) {
      failed(opening);
      throw failure;
    }
  };
})();
