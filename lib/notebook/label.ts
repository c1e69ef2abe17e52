/** A stretch of a label in one style. */
export interface Run {
  readonly text: string;
  readonly italic: boolean;
  readonly script?: "sub" | "sup";
}

// As in Markdown, "$5 and $6" is not mathematics.
const MATH = /\$(?=\S)([^$]*[^$\s])\$(?!\d)/u;
const SCRIPT_IN_TEXT = /([_^])(\{[^{}]*\})/u;
const SCRIPT_IN_MATH = /([_^])(\{[^{}]*\}|[^{}\s])/u;
const LETTERS = /([A-Za-zα-ωϑϕℓ]+)/u;
const UPRIGHT_WORD = /^(sin|cos|tan|exp|log|ln|min|max|dim|Tr|[A-Za-z]{4,})$/;

/** Splits a label at its markup: `_{…}` and `^{…}` anywhere; between dollar signs, italic letters, `_1` and `^2`. */
export function parseLabel(label: string): Run[] {
  return label.split(MATH).flatMap((part, index) => {
    const math = index % 2 === 1;
    const command = math && part.match(/\\[A-Za-z]+/);
    if (command) throw new Error(`Labels take no TeX commands: in "${label}", write ${command[0]} as a character.`);
    const pieces = part.split(math ? SCRIPT_IN_MATH : SCRIPT_IN_TEXT);
    return pieces.flatMap((piece, at) => {
      if (at % 3 === 0) return runsOf(piece, math);
      return at % 3 === 1 ? [] : runsOf(piece.replace(/^\{|\}$/g, ""), math, pieces[at - 1] === "_" ? "sub" : "sup");
    });
  });
}

function runsOf(text: string, math: boolean, script?: Run["script"]): Run[] {
  return (math ? text.replaceAll("-", "−").split(LETTERS) : [text])
    .map((piece, index) => ({ text: piece, italic: index % 2 === 1 && !UPRIGHT_WORD.test(piece), script }))
    .filter((run) => run.text !== "");
}

/** Text that is safe inside an HTML or SVG element or attribute. */
export function escapeText(text: string): string {
  // XML has no way to write most control characters.
  const printable = text.replace(/[^\P{Cc}\t\n]|[\uFFFE\uFFFF]/gu, " ");
  return printable.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function labelAsHtml(label: string): string {
  const runs = parseLabel(label).map(({ text, italic, script }) => {
    const html = italic ? `<i>${escapeText(text)}</i>` : escapeText(text);
    return script ? `<${script}>${html}</${script}>` : html;
  });
  return runs.join("");
}

/** The label for a CSV file or a record's name: `$C_{1}$` becomes `C_1`. */
export function labelAsText(label: string): string {
  const runs = parseLabel(label).map(({ text, script }, index, all) =>
    script && script !== all[index - 1]?.script ? (script === "sub" ? "_" : "^") + text : text,
  );
  return runs.join("");
}
