/** The contents of a Markdown page's `ts` blocks, each with the number of the line that opens it. */
export function examplesOf(markdown: string): { line: number; code: string }[] {
  return [...markdown.matchAll(/^( *)```(?:ts|typescript)\r?\n(.*?)^\1```/gms)].map(({ 2: code, index }) => ({
    line: markdown.slice(0, index).split("\n").length,
    code,
  }));
}

/** Whether an example is for a page, and not for Node. */
export const isForBrowser = (code: string): boolean => code.startsWith("// In a browser.");
