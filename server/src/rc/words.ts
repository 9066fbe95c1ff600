import type { SourceFile, Span } from '../text/source';

export interface Word extends Span {
  name: string;
}

const commentsStringsAndWords =
  /\/\/.*|\/\*[^]*?(?:\*\/|(?![^]))|^[ \t]*#[ \t]*include.*|L?"(?:[^"\\\r\n]|\\[^"]?)*"?|;.*|\d\w*|([A-Za-z_]\w*)/gm;

const indexes = new WeakMap<SourceFile, Map<string, number[]>>();

/** Where each identifier of a script stands, outside comments and strings but in inactive branches too. */
export function wordOffsets(file: SourceFile): ReadonlyMap<string, readonly number[]> {
  let index = indexes.get(file);
  if (!index) {
    index = new Map();
    for (const { 1: name, index: offset } of file.text.matchAll(commentsStringsAndWords)) {
      if (name === undefined) continue;
      const offsets = index.get(name);
      if (offsets) offsets.push(offset);
      else index.set(name, [offset]);
    }
    indexes.set(file, index);
  }
  return index;
}

/** The first of some places, given in order, that lies in no comment or string. */
export function firstInCode(file: SourceFile, places: Iterable<Span>): Span | undefined {
  const pieces = file.text.matchAll(commentsStringsAndWords);
  let piece: RegExpExecArray | undefined;
  for (const place of places) {
    piece ??= pieces.next().value;
    while (piece && piece.index + piece[0].length <= place.start) piece = pieces.next().value;
    if (!piece || piece.index >= place.start) return place;
  }
  return undefined;
}

export function occurrencesIn(file: SourceFile, name: string): Word[] {
  return (wordOffsets(file).get(name) ?? []).map((start) => ({ file, start, end: start + name.length, name }));
}

/** The identifier that touches `offset`, in a script or in C++, wherever it stands. */
export function wordAt(file: SourceFile, offset: number): Word | undefined {
  let start = offset;
  let end = offset;
  while (/\w/.test(file.text[start - 1] ?? '')) start--;
  while (/\w/.test(file.text[end] ?? '')) end++;
  const name = file.text.slice(start, end);
  return /^[A-Za-z_]/.test(name) ? { file, start, end, name } : undefined;
}

/** True if the word is the name in a #define. */
export function isBeingDefined({ file, start }: Span): boolean {
  return /#[ \t]*define[ \t]+$/.test(file.text.slice(Math.max(0, start - 80), start));
}
