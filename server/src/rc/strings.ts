import {
  BYTE_VIEW,
  decodeAsWindows,
  decodeBytes,
  encodeText,
  firstUnencodable,
  isAsciiText,
  isUnicode,
  UTF16LE,
  UTF8,
  WESTERN,
} from '../text/codePages';
import { authorsCodePage } from '../text/declaredCodePages';
import { ownCodePage } from '../text/encoding';
import type { SourceFile } from '../text/source';
import { widthWithTabs } from '../text/tabs';
import type { Token } from './token';

/** Such a file says what it is, and no pragma changes how its characters are read. */
function isMarkedUnicode({ encoding }: SourceFile): boolean {
  return encoding.byteOrderMark || (isUnicode(encoding.codePage) && encoding.codePage !== UTF8);
}

const narrowCodePages = new WeakMap<SourceFile, number>();

/** The code page of escapes and of narrow data. `declared` is 0 where there is neither a pragma nor an option. */
export function codePageInForce(file: SourceFile, declared: number): number {
  if (declared !== 0) return declared;
  if (!isUnicode(file.encoding.codePage)) return ownCodePage(file.encoding);
  let codePage = narrowCodePages.get(file);
  if (codePage === undefined) {
    codePage = isMarkedUnicode(file) || isAsciiText(file.text) ? (authorsCodePage(file.text) ?? WESTERN) : UTF8;
    narrowCodePages.set(file, codePage);
  }
  return codePage;
}

/** What rc.exe reads where the editor shows `shown`. The two differ if the file is shown in another code page. */
export function inTrueCharacters(shown: string, file: SourceFile, declared: number): string {
  if (isAsciiText(shown) || isMarkedUnicode(file)) return shown;
  const view = file.encoding.codePage;
  const codePage = declared || ownCodePage(file.encoding);
  // Characters that the view cannot hold are from an editor that decoded the file itself.
  if (codePage === view || firstUnencodable(shown, view)) return shown;
  return decodeAsWindows(encodeText(shown, view), codePage);
}

/** The reverse: what to put in the file so that rc.exe reads `text`, or the character for which there is no way. */
export function inShownCharacters(text: string, file: SourceFile, codePage: number): string | { missing: string } {
  if (isAsciiText(text) || isMarkedUnicode(file)) return text;
  const view = file.encoding.codePage;
  const missing = firstUnencodable(text, codePage)?.character;
  if (missing) return { missing };
  if (codePage === view) return text;
  const shown = decodeBytes(encodeText(text, codePage), view);
  if (view === BYTE_VIEW || !(shown.includes('\ufffd') || firstUnencodable(shown, view))) return shown;
  return { missing: /\P{ASCII}/u.exec(text)?.[0] ?? text };
}

const writtenEscapes = new Map([
  ['"', '""'],
  ['\\', '\\\\'],
  ['\n', '\\n'],
  ['\r', '\\r'],
  ['\t', '\\t'],
  ['\b', '\\a'],
]);

/** `value` as a script's string, with its quotes. */
export function quoteString(value: string): string {
  const escape = (character: string): string =>
    writtenEscapes.get(character) ?? `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`;
  return `"${value.replace(/["\\]|[^ -~\u0080-\uffff]/g, escape)}"`;
}

export function isWide(token: Token): boolean {
  return token.text[0] !== '"';
}

/** rc.exe's own table: \a is a backspace, which right-aligns in a menu, and only \a and \t may be capitals. */
const escapes = new Map([
  ['a', '\b'],
  ['A', '\b'],
  ['n', '\n'],
  ['r', '\r'],
  ['t', '\t'],
  ['T', '\t'],
  ['\\', '\\'],
]);

const narrowSpecials = /""|\t|[\r\n][\r\n \t]*|\\(?:[\r\n][\r\n \t]*|[0-7]{1,3}|[xX][0-9a-fA-F]{0,2}|(?=")|[^\t]|$)/g;
const wideSpecials = /""|\t|[\r\n][\r\n \t]*|\\(?:[\r\n][\r\n \t]*|[0-7]{1,7}|[xX][0-9a-fA-F]{0,4}|(?=")|[^\t]|$)/g;

function contentOf(token: Token): string {
  const { text } = token;
  const first = isWide(token) ? 2 : 1;
  const closed = text.length > first && text.endsWith('"');
  return inTrueCharacters(text.slice(first, closed ? -1 : undefined), token.origin, token.codePage);
}

/** Characters, and between them the numbers of octal and hexadecimal escapes. */
function piecesOf(token: Token, content: string): (string | number)[] {
  const wide = isWide(token);
  const pieces: (string | number)[] = [];
  let copied = 0;
  let column = content.includes('\t') ? columnOf(token) : 0;
  for (const { 0: special, index } of content.matchAll(wide ? wideSpecials : narrowSpecials)) {
    pieces.push(content.slice(copied, index));
    column += index - copied;
    copied = index + special.length;
    // The preprocessor turns a tab into spaces, even in a string.
    const width = special === '\t' ? 8 - (column % 8) : special.length;
    column += width;
    pieces.push(special === '\t' ? ' '.repeat(width) : resolve(special, wide));
  }
  pieces.push(content.slice(copied));
  return pieces.filter((piece) => piece !== '');
}

function resolve(special: string, wide: boolean): string | number {
  if (special === '""') return '"';
  if (special[0] !== '\\') return ' \n';
  const escaped = special.slice(1);
  if (/^[0-7]/.test(escaped)) return parseInt(escaped, 8);
  if (/^x/i.test(escaped)) return parseInt(escaped.slice(1) || '0', 16);
  if (/^(?:[\r\n]|$)/.test(escaped)) return '';
  return escapes.get(escaped) ?? (wide ? '' : special);
}

/** Counting further back would make a script on one line slow. */
const LONGEST_LINE = 1024;

/** The column of the string's first character, with tabs every eight. */
function columnOf(token: Token): number {
  const before = token.file.text.slice(
    Math.max(token.file.lineStart(token.start), token.start - LONGEST_LINE),
    token.start,
  );
  return widthWithTabs(before, 8) + (isWide(token) ? 2 : 1);
}

export function stringValue(token: Token): string {
  const content = contentOf(token);
  if (!/["\\\t\r\n]/.test(content)) return content;
  if (!/[\t\r\n]|\\[0-7xX]/.test(content)) {
    // Without numbers and columns to mind, each escape stands for itself.
    const wide = isWide(token);
    return content.replace(wide ? wideSpecials : narrowSpecials, (special) => resolve(special, wide) as string);
  }
  let value = '';
  let bytes: number[] = [];
  // In a double-byte code page two escapes make one character.
  for (const piece of [...piecesOf(token, content), '']) {
    if (typeof piece === 'string') {
      if (bytes.length > 0)
        value += decodeAsWindows(Uint8Array.from(bytes), codePageInForce(token.origin, token.codePage));
      value += piece;
      bytes = [];
    } else if (isWide(token)) {
      value += String.fromCharCode(piece);
    } else {
      bytes.push(piece);
    }
  }
  return value;
}

/** The string as raw data. */
export function stringBytes(token: Token): Uint8Array {
  if (isWide(token)) return encodeText(stringValue(token), UTF16LE);
  const codePage = codePageInForce(token.origin, token.codePage);
  const bytesOf = (piece: string | number): Uint8Array => {
    if (typeof piece === 'number') return Uint8Array.of(piece);
    return isAsciiText(piece) ? Buffer.from(piece, 'latin1') : encodeText(piece, codePage);
  };
  return Buffer.concat(piecesOf(token, contentOf(token)).map(bytesOf));
}
