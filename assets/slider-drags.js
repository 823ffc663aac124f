// @ts-check
// A held slider is read from its thumb. Dash would report it only after its release.
"use strict";

document.addEventListener("pointerdown", ({ target }) => {
  const slider = /** @type {Element} */ (target).closest?.(".mantine-Slider-root");
  const thumb = slider?.querySelector("[role=slider]");
  if (!slider || !thumb || !como.state) return;
  /** @type {{ bind: string }} */
  const id = JSON.parse(slider.id);
  const box = slider.parentElement?.querySelector("input:not([type=hidden])");
  const drag = como.startDrag();
  const observer = new MutationObserver(() => {
    const value = Number(thumb.getAttribute("aria-valuenow"));
    if (box instanceof HTMLInputElement) box.value = String(value).replace(".", como.setup.decimalMark);
    drag.move(como.changesBy(id, value));
  });
  observer.observe(thumb, { attributeFilter: ["aria-valuenow"] });

  // A touch that scrolls is cancelled as a pointer, but Mantine follows it to its end.
  const ends = ["mouseup", "touchend", "touchcancel"];
  function release() {
    for (const name of ends) document.removeEventListener(name, release, true);
    observer.disconnect();
    drag.end();
  }
  for (const name of ends) document.addEventListener(name, release, true);
}, true);
