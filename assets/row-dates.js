// @ts-check
// Moving a row or one of its ends, without ever making two rows overlap.
"use strict";

(() => {
  /** @param {Row} one @param {Row} other */
  function areRivals(one, other) {
    if (one === other || one.intervention !== other.intervention) return false;
    if (!one.trigger !== !other.trigger && !como.setup.interventions[one.intervention].overlapsByAge) return false;
    const isByAge = como.setup.interventions[one.intervention].overlapsByAge && one.ages.length && other.ages.length;
    return !isByAge || one.ages.some((age) => other.ages.includes(age));
  }

  /** A neighbour of the same kind gives way, until it is one day long. */
  como.withRowMoved = (rows, at, part, days) => {
    const row = rows[at];
    const rivals = rows.filter((each) => areRivals(row, each));
    const earlier = rivals.filter((each) => each.end < row.start);
    const later = rivals.filter((each) => each.start > row.end);
    const length = como.daysBetween(row.start, row.end);
    const least = part === "end" ? -length : Math.max(...earlier.map((each) => como.daysBetween(row.start, each.start) + 1));
    const most = part === "start" ? length : Math.min(...later.map((each) => como.daysBetween(row.end, each.end) - 1));
    const by = Math.min(Math.max(days, least), most);
    const start = part === "end" ? row.start : como.addDays(row.start, by);
    const end = part === "start" ? row.end : como.addDays(row.end, by);
    return rows.map((each) => {
      if (each === row) return { ...row, start, end };
      if (earlier.includes(each) && each.end >= start) return { ...each, end: como.addDays(start, -1) };
      return later.includes(each) && each.start <= end ? { ...each, start: como.addDays(end, 1) } : each;
    });
  };
})();
