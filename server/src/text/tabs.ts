/** The columns that text takes from the start of a line. */
export function widthWithTabs(text: string, tabSize: number): number {
  return [...text].reduce((width, character) => width + (character === '\t' ? tabSize - (width % tabSize) : 1), 0);
}
