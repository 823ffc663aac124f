// @ts-check
// Numbers as people type them, in boxes and in table cells. The rules are those of
// como/project/numerals.py, and tests/number_forms.py holds both to one table.
"use strict";

(() => {
  const PLAIN = { unit: "NONE", kind: "ratio" };
  const [SIGNS, PLAIN_SIGNS] = ["．，－−–٪％’'٬", ".,---%%   "];
  const LONGEST = 40;

  /** Each script's digits come in runs of ten, from zero.
   * @param {string} digit */
  function western(digit) {
    const code = digit.codePointAt(0) ?? 0;
    let first = code;
    while (/\p{Nd}/u.test(String.fromCodePoint(first - 1))) first -= 1;
    return String((code - first) % 10);
  }

  /** @param {string} typed */
  const visible = (typed) => typed.replace(/\p{Cf}/gu, "").replace(/\p{Nd}/gu, western).replace(/\s+/g, " ").trim();

  /** The number that the text is under one decimal mark, or null.
   * @param {string} text
   * @param {string} decimal
   * @param {string} grouping */
  function reading(text, decimal, grouping) {
    const [mark, gap] = [`[${decimal}٫]`, `[${grouping} ]`];
    const grouped = `[1-9]\\d{0,2}(${gap}\\d{2,3})*${gap}\\d{3}`;
    const notation = new RegExp(`^[+-]?((${grouped}|\\d+)(${mark}\\d*)?|${mark}\\d+)([eE][+-]?\\d{1,3})?$`);
    if (text.length > LONGEST || !notation.test(text)) return null;
    return Number(text.replace(new RegExp(gap, "g"), "").replace(new RegExp(mark), "."));
  }

  /** Without the binary noise of dividing.
   * @param {number} value */
  function hundredth(value) {
    const [digits, power] = value.toExponential().split("e");
    return Number(`${digits}e${Number(power) - 2}`);
  }

  /** @param {string} text
   * @param {string} kind */
  function read(text, kind) {
    const signed = [...text].map((each) => PLAIN_SIGNS[SIGNS.indexOf(each)] ?? each).join("");
    const bare = signed.replace(/^[% ]+|[% ]+$/g, "");
    const [byPoint, byComma] = [reading(bare, ".", ","), reading(bare, ",", ".")];
    const value = byPoint ?? byComma;
    if (value === null || !Number.isFinite(value)) return null;
    const ambiguous = byComma !== null && byComma !== value;
    if (ambiguous && (kind === "amount" || !bare.includes(kind === "count" ? "," : "."))) return null;
    if (!signed.includes("%") || kind === "percent") return value;
    return kind === "ratio" ? hundredth(value) : null;
  }

  /** What is refused is kept with its quantity, so that nothing is lost and the server can say why.
   * `gaps` are words that stand for no value here. */
  como.parseNumber = (typed, quantity = PLAIN, gaps = []) => {
    const text = visible(String(typed ?? ""));
    if (!text || gaps.includes(text.toLowerCase())) return null;
    return read(text, quantity.kind) ?? { typed: text, ...quantity };
  };

  /** A box's quantity may follow a choice, such as the intervention of its row. */
  como.quantityOf = (reads) => (reads && "by" in reads ? reads.choices[como.get(reads.by) ?? ""] : reads) ?? PLAIN;

  /** @param {unknown} value @returns {value is Unread} */
  const isUnread = (value) => typeof value === "object" && value !== null && "typed" in value;
  como.asTyped = (value) => (isUnread(value) ? value.typed : value);

  /** For editing: every digit, and a text that reads back as the same number (1,1250 for 1,125). */
  como.numberText = (value, quantity = PLAIN) => {
    if (typeof value !== "number") return como.asTyped(value) ?? "";
    const text = String(value).replace(".", como.setup.decimalMark);
    return read(text, quantity.kind) === value ? text : `${text}0`;
  };
})();
