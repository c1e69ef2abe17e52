import { excerpt, formNamed, type ChannelForm, type Contents } from "./contents.js";
import { DEEPEST_NESTING, contentsOfNested, dimsOf, joinParts, type Nested } from "./nested.js";
import { parseEntry } from "./text/entry.js";

type Fields = Record<string, unknown>;

const REAL_KEY = /^(?:r|(?:.*[_ .-])?re(?:al)?(?:[_ ]?part)?)$/i;
const IMAGINARY_KEY = /^(?:i|(?:.*[_ .-])?im(?:ag(?:inary)?)?(?:[_ ]?part)?)$/i;
const FORM_KEY = /^(?:as|form|format|type|kind|representation|superrep)$/i;
const SHAPE_KEY = /(?:dims?|shape|size)$/i;

/** The matrices in a parsed JSON value, inside whatever objects wrap them. */
export function contentsOfJson(json: unknown, entryLimit: number): Contents {
  let value = json;
  let form: ChannelForm | undefined;
  for (let depth = 0; isFields(value) && !partKeys(value); depth++) {
    checkDepth(depth);
    const keys = dataKeys(value);
    form = (keys.length === 1 ? formNamed(keys[0]) : undefined) ?? declaredForm(value) ?? form;
    const fields = value;
    value = keys.length === 1 ? fields[keys[0]] : keys.map((key) => fields[key]);
  }
  if (isFields(value)) form = declaredForm(value) ?? form;
  return { ...contentsOfNested(toNested(value, "", 0), entryLimit), form };
}

function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function checkDepth(depth: number): void {
  if (depth > DEEPEST_NESTING) throw new RangeError("The JSON is nested too deeply to be a matrix.");
}

function declaredForm(fields: Fields): ChannelForm | undefined {
  const key = Object.keys(fields).find((name) => FORM_KEY.test(name) && typeof fields[name] === "string");
  return key === undefined ? undefined : formNamed(fields[key] as string);
}

/** The key that holds the data, or the keys of a numbered family such as K0, K1. */
function dataKeys(fields: Fields): string[] {
  const keys = Object.keys(fields).filter((key) => !SHAPE_KEY.test(key) && holdsMatrix(fields[key], 0));
  const stems = new Set(keys.map((key) => /^(\D+)\d+$/.exec(key)?.[1]));
  if (keys.length === 1 || (stems.size === 1 && !stems.has(undefined))) return keys;
  throw new RangeError(
    keys.length === 0
      ? `The JSON object holds no matrix as an array of rows; its keys are ${excerpt(Object.keys(fields).join(", "))}.`
      : `The JSON object holds several matrices, under ${excerpt(keys.join(", "))}. Keep one of them.`,
  );
}

function holdsMatrix(value: unknown, depth: number): boolean {
  checkDepth(depth);
  if (dimsOf(value).length >= 2) return true;
  const inner = isFields(value) ? Object.entries(value) : Array.isArray(value) ? [["", value[0]]] : [];
  return inner.some(([key, item]) => !SHAPE_KEY.test(key) && holdsMatrix(item, depth + 1));
}

/** The keys of the real and imaginary parts. One may be absent only if nothing else could be it, misspelt. */
function partKeys(fields: Fields): (string | undefined)[] | undefined {
  const keys = Object.keys(fields);
  const [re, im] = [REAL_KEY, IMAGINARY_KEY].map((pattern) => keys.filter((key) => pattern.test(key)));
  const found = re.length + im.length;
  return (re.length === 1 && im.length === 1) || (found === 1 && keys.length === 1) ? [re[0], im[0]] : undefined;
}

function toNested(value: unknown, place: string, depth: number): Nested {
  checkDepth(depth);
  if (typeof value === "number") return value;
  if (Array.isArray(value)) return value.map((item, k) => toNested(item, `${place}[${k}]`, depth + 1));
  const nested =
    typeof value === "string" ? parseEntry(value) : isFields(value) ? fromFields(value, place, depth + 1) : undefined;
  if (nested !== undefined) return nested;
  throw new RangeError(`The JSON value${place && ` at ${place}`} is not a number: ${excerpt(JSON.stringify(value))}.`);
}

function fromFields(fields: Fields, place: string, depth: number): Nested | undefined {
  const keys = partKeys(fields);
  if (!keys) {
    const inner = holdsMatrix(fields, depth) ? dataKeys(fields) : [];
    return inner.length === 1 ? toNested(fields[inner[0]], place, depth) : undefined;
  }
  const [re, im] = keys.map((key) => (key === undefined ? key : toNested(fields[key], `${place}.${key}`, depth)));
  return joinParts(re ?? zerosLike(im!), im ?? zerosLike(re!));
}

function zerosLike(nested: Nested): Nested {
  return Array.isArray(nested) ? nested.map(zerosLike) : 0;
}
