// @ts-check
// The order of notices, and the line that stands for them once a workbook is open.
"use strict";

(() => {
  // A notice's kind is its fix, or else the part of the project that it is about.
  // Those that change the answer most come first.
  const KINDS = [
    "swap_severity", // Every result is wrong.
    "weekly_totals",
    "copy_variants", // A comparison is not of policies alone.
    "end_campaigns",
    "file", // Something in the file was changed or left out.
    "beds", // They are not the country's, and they change the deaths.
    "parameters",
    "scenarios", // A row does less than it seems to.
    "confirm", // Prices change only the costs.
  ];

  /** @param {Problem} notice */
  function rankOf({ fix, paths }) {
    const [part = "file", name] = paths?.[0] ?? [];
    const rank = KINDS.indexOf(como.setup.beds.includes(String(name)) ? "beds" : fix || String(part));
    return rank < 0 ? KINDS.length : rank;
  }

  /** The groups that have any, each in order. The first notice of the first is the first of all. */
  como.noticesInOrder = () =>
    Object.entries({ fromFile: como.state.fileNotices, fromProject: como.status.notices })
      .filter(([, notices]) => notices.length)
      .map(([title, notices]) => ({ title, notices: [...notices].sort((a, b) => rankOf(a) - rankOf(b)) }))
      .sort((a, b) => rankOf(a.notices[0]) - rankOf(b.notices[0]));

  como.commands.hideNotices = () => {
    como.set({ "forms.shows_notices": false });
    como.commands.skip();
  };

  como.commands.readNotices = () => {
    como.commands.hideNotices();
    como.openDialog("notices");
  };

  /** The button above it has the count. */
  function line() {
    const first = como.noticesInOrder()[0]?.notices[0];
    return first ? `${first.label || first.place}: ${first.cause}` : "";
  }

  /** Until a project has been drawn, the notices at hand are those of the one before it. */
  let isDrawn = false;

  como.listeners.push((before) => {
    const { opened, project, fallback, forms } = como.state;
    isDrawn = fallback === project || (isDrawn && before.opened === opened);
    const text = forms.shows_notices && isDrawn ? line() : "";
    como.showText("firstNotice", text);
    document.body.toggleAttribute("data-notices", Boolean(text));
  });
})();
