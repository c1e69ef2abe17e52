import { checkEntryCount, formNamed, type ChannelForm, type Contents } from "../contents.js";
import { contentsOfJson } from "../json.js";
import { splitLines } from "./cells.js";
import { normalizeText } from "./decode.js";
import { contentsOfLiterals, opensLiteral } from "./literal.js";
import { contentsOfTable } from "./table.js";

const QUTIP_HEADER = /Quantum object:.*|Qobj data =/g;
const MARKDOWN_FENCE = /^```\w* *$/gm;
const R_LABEL = /\[\d+,\]|\[,\d+\]/g;

/** The matrices in JSON, in bracketed text or in a table. */
export function contentsOfText(given: string, entryLimit: number): Contents {
  const text = normalizeText(given).replace(MARKDOWN_FENCE, "");
  if (text.trim() === "") throw new RangeError("The data is empty.");
  checkRoughCount(text, entryLimit);
  const json = parseIfJson(text);
  if (json !== undefined) return contentsOfJson(json, entryLimit);
  const lines = splitLines(text.replace(QUTIP_HEADER, "").replace(R_LABEL, ""));
  const read = lines.some(opensLiteral) ? contentsOfLiterals : contentsOfTable;
  return { ...read(lines, entryLimit), form: printedForm(text) };
}

/** Counts numbers without keeping any. Two parts and decimal commas can each double them, and labels add a few. */
function checkRoughCount(text: string, entryLimit: number): void {
  const perEntry = 1.1 * (/[ijI[(]/.test(text) ? 2 : 1) * (text.includes(",") && !text.includes(".") ? 2 : 1);
  const number = /\d[^\s,;|]*/g;
  for (let count = 1; number.test(text); count++) checkEntryCount(count / perEntry, entryLimit);
}

/** Arrays of plain numbers that are not quite JSON are left to the reader of brackets. Objects have only this one. */
function parseIfJson(text: string): unknown {
  if (!/^\s*(?:[[{]|\/[/*]|#)/.test(text)) return undefined;
  try {
    return JSON.parse(text);
  } catch {
    if (!/\{\s*(?:["'][^"'\n]*["']|\w+)\s*:/.test(text.replace(/^\s*(?:#|\/\/).*/gm, ""))) return undefined;
  }
  const strict = asStrictJson(text);
  try {
    return JSON.parse(strict.includes("\n") && isJsonLines(strict) ? `[${strict.split(/\n+/).join()}]` : strict);
  } catch (cause) {
    const advice = /\b(?:NaN|Infinity)\b/.test(text) ? "It has a NaN or infinite entry." : "It may be truncated.";
    throw new RangeError(`The JSON is not valid: ${(cause as Error).message}. ${advice}`, { cause });
  }
}

/** Mends what Python's and JavaScript's own notation adds: comments, single quotes, bare keys and trailing commas. */
function asStrictJson(text: string): string {
  const token = /"(?:[^"\\\n]|\\.)*"|'([^'"\n]*)'|(\/\/.*|#.*|\/\*[^]*?\*\/|,(?=\s*[\]}]))|\b([A-Za-z_]\w*)(?=\s*:)/g;
  const mend = (whole: string, quoted?: string, dropped?: string, key?: string): string =>
    dropped !== undefined ? "" : (quoted ?? key) !== undefined ? `"${quoted ?? key}"` : whole;
  return text.replace(token, mend).trim();
}

function isJsonLines(text: string): boolean {
  return text.split(/\n+/).every((line) => /^(?:\[.*\]|\{.*\})\s*$/.test(line));
}

/** The form that QuTiP's header or Qiskit's class name states. */
function printedForm(text: string): ChannelForm | undefined {
  const qutip = /Quantum object:.*?type ?= ?'?(super)(?:.*superrep ?= ?'?(\w+))?/.exec(text);
  if (qutip?.[2] === "pauli") {
    throw new RangeError("QuTiP's to_superpauli has the opposite sign of Y, and is not read. Save to_choi instead.");
  }
  const name = qutip ? (qutip[2] ?? qutip[1]) : /^(Choi|SuperOp|PTM|Kraus|Chi)\(\[/m.exec(text)?.[1];
  return name === undefined ? undefined : formNamed(name);
}
