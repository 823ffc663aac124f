// @ts-check
// A question to one of the server's plain routes, with a time limit.
"use strict";

/** It rejects if no answer comes in time. A refusal gives its status as `failure`. */
como.post = async (address, body, limitMs) => {
  const waiting = new AbortController();
  const timer = setTimeout(() => waiting.abort(), limitMs);
  try {
    const headers = { "Content-Type": "application/json" };
    const response = await fetch(address, { method: "POST", headers, body: JSON.stringify(body), signal: waiting.signal });
    if (response.status === 401) window.location.reload();
    return response.ok ? await response.json() : { failure: response.status };
  } finally {
    clearTimeout(timer);
  }
};
