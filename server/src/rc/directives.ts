import { cached } from '../text/collections';
import type { SourceFile, Span } from '../text/source';
import { Lexer } from './lexer';
import { copyOf } from './names';
import type { PlainNumber } from './numbers';
import { Token } from './token';

export interface Directive {
  /** The word after the `#`. */
  name: Token;
  /** The file of an #include, with its quotes or angle brackets. */
  header: Token | undefined;
  operands: Token[];
}

/** Reads on from just after a `#`. */
export function readDirective(lexer: Lexer): Directive {
  const name = lexer.nextInDirective();
  const header = name.text === 'include' ? lexer.headerName() : undefined;
  return { name, header, operands: lexer.restOfDirective() };
}

/** `#define NAME 123`, ready to be put in a table. */
export interface NumberDefine {
  symbol: string;
  name: Span;
  body: Token[];
  number: PlainNumber;
}

const numberDefine = /([\r\n]+#define[ \t]+)([A-Za-z_]\w*)[ \t]+(\d{1,9}|0x[\dA-Fa-f]{1,8})(?=[\r\n])/y;

/** A quicker way through the lines that resource.h is made of, from the end of a directive on. */
function readNumberDefines(lexer: Lexer, into: Header['directives']): void {
  const { file } = lexer;
  numberDefine.lastIndex = lexer.offset;
  for (let groups; (groups = numberDefine.exec(file.text)) && numberDefine.lastIndex <= lexer.end;) {
    const start = groups.index + (groups[1] as string).length;
    const symbol = copyOf(groups[2] as string);
    const digits = groups[3] as string;
    lexer.offset = numberDefine.lastIndex;
    const token = new Token('number', digits, file, lexer.offset - digits.length, lexer.offset);
    token.spaced = true;
    const name = { file, start, end: start + symbol.length };
    const body = [token];
    const number = { value: Number(digits) | 0, long: false };
    into.push({ symbol, name, body, number });
  }
}

export interface Header {
  directives: (Directive | NumberDefine)[];
  problems: { span: Span; message: string }[];
}

const headers = new WeakMap<SourceFile, Header>();

/** All that rc.exe takes from a .h or .c file. It is kept, as resource.h is read again at each keystroke in a script. */
export function readHeader(file: SourceFile): Header {
  return cached(headers, file, () => {
    const header: Header = { directives: [], problems: [] };
    const lexer = new Lexer(file, (span, message) => header.problems.push({ span, message }));
    while (lexer.skipToDirective().kind !== 'end') {
      header.directives.push(readDirective(lexer));
      readNumberDefines(lexer, header.directives);
    }
    return header;
  });
}
