import { LARGEST_CHOI_DIM } from "../channels/channel.js";
import type { Matrix } from "../linalg/matrix.js";

export const CHANNEL_FORMS = [
  "kraus",
  "unitary",
  "choi",
  "choi-output-first",
  "superoperator",
  "superoperator-rows",
  "ptm",
] as const;

/**
 * How a matrix describes a channel. A `"choi"` matrix is on input ⊗ output and a `"superoperator"` stacks columns;
 * `"choi-output-first"` and `"superoperator-rows"` are the opposite conventions. `"ptm"` is a Pauli transfer matrix.
 */
export type ChannelForm = (typeof CHANNEL_FORMS)[number];

/** The numbers in a file. It has a `list`, a `single` matrix, or both when its layout allows either. */
export interface Contents {
  readonly list?: Matrix[];
  readonly single?: Matrix;
  /** The form that the file itself declares. */
  readonly form?: ChannelForm;
  readonly warnings?: string[];
  /** What may explain a refusal, and is not worth saying otherwise. */
  readonly clues?: string[];
}

/** The most entries in a channel's file: the largest Choi matrix. */
export const CHANNEL_ENTRIES: number = LARGEST_CHOI_DIM ** 2;

/** The most entries in a file of raw matrices. */
export const MATRIX_ENTRIES: number = 2 * 2048 ** 2;

/** Enough for both parts of an entry written out in full. */
const BYTES_PER_ENTRY = 60;

export function checkEntryCount(count: number, limit: number): void {
  if (count > limit) throw new RangeError(`The data is too large: it has more than ${limit} entries, the limit.`);
}

export function checkByteCount(count: number, entryLimit: number): void {
  const limit = entryLimit * BYTES_PER_ENTRY;
  if (count > limit) throw new RangeError(`The data is too large: the limit is ${Math.round(limit / 1e6)} MB.`);
}

const FORM_NAMES: [RegExp, ChannelForm][] = [
  [/^kraus(op(erator)?s?|matrices)?$/, "kraus"],
  [/^unitary(matrix)?$/, "unitary"],
  [/^choi(matrix|state)?$/, "choi"],
  [/^super(op(erator)?)?(matrix)?$/, "superoperator"],
  [/^(ptm|paulitransfer(matrix)?)$/, "ptm"],
];

/** The form that a JSON key or a printed type name stands for, if any. */
export function formNamed(label: string): ChannelForm | undefined {
  const word = label.toLowerCase().replace(/[\s_-]/g, "");
  if (/^chi(matrix)?$/.test(word)) {
    throw new RangeError("This is a χ (process) matrix, which is not read. Convert it to a Choi matrix first.");
  }
  return FORM_NAMES.find(([pattern]) => pattern.test(word))?.[1];
}

/** A piece of a file, short enough for a message. */
export function excerpt(text: string): string {
  const trimmed = text.trim();
  return `“${trimmed.length > 48 ? `${trimmed.slice(0, 47)}…` : trimmed}”`;
}
