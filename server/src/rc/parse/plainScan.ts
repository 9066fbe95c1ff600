import { hashed, nameAt } from '../names';

// Where the parts of a plain statement end. Each function is small, so that V8 compiles it early in a short process.

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;
const BACKSLASH = 92;
const UNDERSCORE = 95;

export function afterBlanks(text: string, start: number): number {
  let at = start;
  for (let code; (code = text.charCodeAt(at)) === SPACE || code === CR || code === LF || code === TAB;) at++;
  return at;
}

/** The ASCII letters, digits and underscores from `start` on. */
export function wordFrom(text: string, start: number): string {
  let hash = 0;
  for (let at = start; ; at++) {
    const code = text.charCodeAt(at);
    const lower = code | 32;
    if (!((lower >= 97 && lower <= 122) || code === UNDERSCORE || (code >= 48 && code <= 57)))
      return at === start ? '' : nameAt(text, start, at, hash);
    hash = hashed(hash, code);
  }
}

/** Of the characters in a string that stand for themselves in every code page. */
export function endOfUnescaped(text: string, start: number): number {
  let at = start;
  for (let code; (code = text.charCodeAt(at)) >= SPACE && code < 128 && code !== QUOTE && code !== BACKSLASH;) at++;
  return at;
}

/** From inside a string to just after its closing quote, or -1 if that is not in this line. */
export function endOfString(text: string, start: number): number {
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === CR || code === LF) break;
    if (code === QUOTE && text.charCodeAt(++at) !== QUOTE) return at;
  }
  return -1;
}
