interface Display {
  raw(mimeType: string, content: unknown): void;
}

interface Tslab {
  display: Display;
  newDisplay(): Display;
}

/** The running kernel's own copy of tslab: any other copy has no cell to write to. */
function kernel(): Tslab | undefined {
  return (globalThis as { __tslab__?: { require(name: string): Tslab } }).__tslab__?.require("tslab");
}

/** Shows HTML in the current cell; outside a notebook, prints the text instead. */
export function showHtml(html: string, text: () => string): void {
  const tslab = kernel();
  if (tslab) tslab.display.raw("text/html", block("qprog", html));
  else console.log(text());
}

/** Returns a function that shows HTML in place of what it showed last. Outside a notebook it does nothing. */
export function progressOutput(): (html: string) => void {
  const display = kernel()?.newDisplay();
  // `npm start` drops outputs of this class from the stored notebook.
  return (html) => display?.raw("text/html", block("qprog-progress", html));
}

/** Attaches data to the current cell under a type that no front end draws. */
export function emitData(mimeType: string, data: object): void {
  kernel()?.display.raw(mimeType, data);
}

/** The two "ignore" classes stop MathJax 2 and 3 from typesetting dollar signs in people's text. */
function block(className: string, html: string): string {
  return `<div class="${className} tex2jax_ignore mathjax_ignore">${html}</div>`;
}
