import { labelAsHtml, labelAsText } from "./label.js";
import { showHtml } from "./output.js";

/**
 * Shows the claim with a tick, or throws if it is false, which fails `npm start` and `npm test`.
 * @example check("$C_1$ ≤ $C_⋄$", trace <= diamond);
 */
export function check(claim: string, holds: boolean): void {
  if (typeof claim !== "string" || typeof holds !== "boolean") {
    throw new TypeError(`check takes a claim and a boolean, but got a ${typeof claim} and a ${typeof holds}.`);
  }
  if (!holds) throw new Error(`This claim is false: ${labelAsText(claim)}`);
  showHtml(`<b style="color:#009e73">✓</b> ${labelAsHtml(claim)}`, () => `✓ ${labelAsText(claim)}`);
}
