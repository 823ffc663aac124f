// Dash's polyfill swaps these for slow copies, which plotly calls for every point that it draws.
// This file runs twice: before the polyfill to keep them, and after it to put them back.
"use strict";

if (window.comoBuiltins) {
  for (const [owner, name, builtin] of window.comoBuiltins) owner[name] = builtin;
} else {
  window.comoBuiltins = [
    [window, "parseFloat"],
    [window, "parseInt"],
    [String.prototype, "trim"],
  ].map(([owner, name]) => [owner, name, owner[name]]);
}
