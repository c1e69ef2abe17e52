/** @param {number} seconds */
export function duration(seconds) {
  return seconds < 1 ? `${threeDigits(1000 * seconds)} ms` : `${threeDigits(seconds)} s`;
}

/** @param {number} factor */
export function ratio(factor) {
  return `${threeDigits(factor)}×`;
}

/**
 * @param {string[]} header
 * @param {string[][]} rows
 */
export function markdownTable(header, rows) {
  return [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** @param {number} value */
function threeDigits(value) {
  return Number(value.toPrecision(3));
}
