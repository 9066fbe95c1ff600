import type { SourceFile, Span } from '../../text/source';
import type { Expr, Name, Text } from '../model';
import type { TokenSource } from '../preprocessor';
import { codePageInForce, stringValue } from '../strings';
import { Token } from '../token';
import type { Arguments } from './arguments';
import { SizedExpr, statementKeywords } from './expressions';
import { afterBlanks, endOfExpression, endOfUnescaped, endOfString, endOfWord } from './plainScan';
import { PlainValues } from './plainValues';
import type { Reader } from './reader';

const CR = 13;
const SPACE = 32;
const QUOTE = 34;
const COMMA = 44;

/** Gives the one string of each keyword, which compares quicker than a copy. */
const keywords = new Map([...statementKeywords].map((keyword) => [keyword, keyword]));

/**
 * Reads statements straight from the text, several times quicker than by tokens, as long as they are as plain as
 * Visual Studio writes them: strings, numbers and names of numbers, with `|`, NOT and single commas.
 */
export class PlainStatements implements Arguments {
  /** The keyword of the statement at hand, if there is one. */
  statement: string | undefined = undefined;
  keyword: Span;
  /** The last argument of the statement that was accepted last. */
  private acceptedStart = 0;
  acceptedEnd = 0;
  /** What was read last. */
  private start = 0;
  private end: number;
  private fits = true;
  private argumentsRead = 0;
  private tokensAccepted = 0;
  private readonly file: SourceFile;
  private readonly text: string;
  private readonly codePage: number;

  /** Starts at the reader's token, unless a macro made it or could change what follows. */
  static from(reader: Reader): PlainStatements | undefined {
    const source = reader.sourceOfToken();
    const values = source && PlainValues.of(source.macros);
    return source && values?.keywordsAreIntact ? new PlainStatements(reader, values, source) : undefined;
  }

  private constructor(
    private readonly reader: Reader,
    private readonly values: PlainValues,
    private readonly source: TokenSource,
  ) {
    const { file, start, end, text, codePage } = reader.token;
    this.statement = keywords.get(text);
    this.keyword = { file, start, end };
    this.file = file;
    this.text = file.text;
    this.end = this.statement === undefined ? start : end;
    this.codePage = codePageInForce(file, codePage);
  }

  /** Moves to the next statement. False if this one was not plain: what was made of its arguments then means nothing. */
  accept(unlessBefore?: string): boolean {
    const { text } = this;
    // Anything but another statement might go on with this one.
    const start = afterBlanks(text, this.end);
    const end = endOfWord(text, start);
    const isApart = start > this.end && text.charCodeAt(end) <= SPACE;
    const isInBounds = end < this.source.end && this.tokensAccepted < this.source.tokensLeft;
    this.statement = this.fits && isApart && isInBounds ? keywords.get(text.slice(start, end)) : undefined;
    if (this.statement === undefined || this.statement === unlessBefore) return false;
    this.acceptedStart = this.start;
    this.acceptedEnd = this.end;
    this.tokensAccepted += 2 * this.argumentsRead;
    this.argumentsRead = 0;
    this.keyword = { file: this.file, start, end };
    this.end = end;
    return true;
  }

  /** Moves the reader past the statements that were accepted. */
  finish(): void {
    const { file, text, acceptedStart: start, acceptedEnd: end } = this;
    if (end > 0)
      this.reader.resumeAfter(new Token('number', text.slice(start, end), file, start, end), this.tokensAccepted);
  }

  hasMore(): boolean {
    return this.text.charCodeAt(this.end) === COMMA;
  }

  caption(): Text {
    const value = this.string();
    return { file: this.file, start: this.start, end: this.end, value, codePage: this.codePage, literal: true };
  }

  className(): Name {
    const value = this.string();
    return { file: this.file, start: this.start, end: this.end, value, symbol: undefined };
  }

  required(_what?: string, initial = 0): Expr {
    const { text } = this;
    const start = this.startArgument();
    let end = start;
    let decimal = 0;
    let code = text.charCodeAt(end);
    for (; code >= 48 && code <= 57; code = text.charCodeAt(++end)) decimal = (decimal * 10 + code - 48) | 0;
    const expr = new SizedExpr(this.file, start, end);
    if (end > start && (code === COMMA || code === CR)) {
      expr.value = (initial | decimal) >>> 0;
      expr.form = 'literal';
    } else {
      this.evaluate(expr, initial);
    }
    this.end = expr.end;
    return expr;
  }

  optional(initial?: number): Expr | undefined {
    return this.hasMore() ? this.required('', initial) : undefined;
  }

  private evaluate(expr: SizedExpr, initial: number): void {
    expr.end = endOfExpression(this.text, expr.start);
    const value = this.values.get(this.text.slice(expr.start, expr.end));
    if (value) {
      expr.value = ((initial & value.kept) | value.set) >>> 0;
      expr.form = value.form;
      expr.symbol = value.symbol;
      expr.long = value.long;
    } else {
      this.fits = false;
    }
  }

  private string(): string {
    const { text } = this;
    const start = this.startArgument();
    const simpleEnd = text.charCodeAt(start) === QUOTE ? endOfUnescaped(text, start + 1) : -1;
    if (simpleEnd > 0 && text.charCodeAt(simpleEnd) === QUOTE && text.charCodeAt(simpleEnd + 1) !== QUOTE) {
      this.end = simpleEnd + 1;
      return text.slice(start + 1, simpleEnd);
    }
    const end = simpleEnd > 0 ? endOfString(text, simpleEnd) : -1;
    if (end < 0) this.fits = false;
    this.end = Math.max(start, end);
    const token = new Token('string', text.slice(start, this.end), this.file, start, this.end);
    token.codePage = this.reader.token.codePage;
    return this.fits ? stringValue(token) : '';
  }

  private startArgument(): number {
    let at = this.end;
    if (this.argumentsRead++ > 0 && this.text.charCodeAt(at++) !== COMMA) this.fits = false;
    return (this.start = this.text.charCodeAt(at) > SPACE ? at : afterBlanks(this.text, at));
  }
}
