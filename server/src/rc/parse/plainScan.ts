import { cachedBy } from '../../text/collections';
import type { SourceFile } from '../../text/source';
import { hashed, nameAt } from '../names';

// Where the parts of a plain statement end. Each function is small, so that V8 compiles it early in a short process.

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;
const BACKSLASH = 92;
const UNDERSCORE = 95;

/** A byte for each character, as bytes are quicker to read than a string, then zeros. Only ASCII keeps its value. */
export const codesOf = cachedBy(({ text }: SourceFile): Uint8Array => {
  const codes = Buffer.alloc(text.length + 2);
  codes.write(text.replace(/[\u0100-\uffff]/g, '\xff'), 'latin1');
  return codes;
});

export function afterBlanks(codes: Uint8Array, start: number): number {
  let at = start;
  for (let code; (code = codes[at]) === SPACE || code === CR || code === LF || code === TAB;) at++;
  return at;
}

const SLOTS = 1 << 12;
const SLOT_BYTES = 32;
const words = new Array<string>(SLOTS).fill('');
/** The characters of `words`, as far as they fit. */
const spellings = new Uint8Array(SLOTS * SLOT_BYTES);

/** The ASCII letters, digits and underscores from `start` on. */
export function wordFrom(text: string, codes: Uint8Array, start: number): string {
  let hash = 0;
  let end = start;
  for (; ; end++) {
    const code = codes[end] as number;
    const lower = code | 32;
    if (!((lower >= 97 && lower <= 122) || code === UNDERSCORE || (code >= 48 && code <= 57))) break;
    hash = hashed(hash, code);
  }
  if (end === start) return '';
  if (end - start > SLOT_BYTES) return nameAt(text, start, end, hash);
  const slot = hash & (SLOTS - 1);
  const shift = slot * SLOT_BYTES - start;
  const known = words[slot] as string;
  let at = start;
  if (known.length === end - start) while (at < end && spellings[shift + at] === codes[at]) at++;
  if (at === end) return known;
  for (; at < end; at++) spellings[shift + at] = codes[at] as number;
  return (words[slot] = nameAt(text, start, end, hash));
}

/** Of the characters in a string that stand for themselves in every code page. */
export function endOfUnescaped(codes: Uint8Array, start: number): number {
  let at = start;
  for (let code; (code = codes[at] as number) >= SPACE && code < 128 && code !== QUOTE && code !== BACKSLASH;) at++;
  return at;
}

/** From inside a string to just after its closing quote, or -1 if that is not in this line. */
export function endOfString(codes: Uint8Array, start: number): number {
  for (let at = start; at < codes.length; at++) {
    const code = codes[at];
    if (code === CR || code === LF) break;
    if (code === QUOTE && codes[++at] !== QUOTE) return at;
  }
  return -1;
}
