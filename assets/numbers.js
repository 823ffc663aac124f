// Numbers as people type them, in boxes and in table cells.
"use strict";

(() => {
  const usesComma = () => como.setup.decimalMark === ",";

  // What is not a number stays as it was typed, so that the server can say so and nothing is lost.
  como.parseNumber = (typed) => {
    let text = String(typed ?? "")
      .replace(/[٠-٩۰-۹]/g, (digit) => digit.charCodeAt(0) % 16)
      .replace(/[\s'’٬%٪\u200e\u200f]/g, "")
      .replace("−", "-")
      .replace("٫", ".");
    if (!text) return null;
    const commasGroup = /^-?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(text);
    const pointsGroup = /^-?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/.test(text);
    const marks = text.replace(/[^.,]/g, "").length;
    // A lone mark before three digits, as in 1,500, is read as the language reads it.
    if (commasGroup && (marks > 1 || !usesComma())) text = text.replaceAll(",", "");
    else if (pointsGroup && marks > 1) text = text.replaceAll(".", "");
    text = text.replace(",", ".");
    return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) && isFinite(text) ? Number(text) : typed;
  };

  // For editing: every digit, and no separator but the decimal mark.
  como.numberText = (value) =>
    typeof value === "number" ? String(value).replace(".", como.setup.decimalMark) : (value ?? "");
})();
