import type { Expr, Name, Text } from '../model';
import { readExpression, readOptional, startsExpression } from './expressions';
import type { Reader } from './reader';
import { readClassName, readName, readText } from './values';

/** The arguments of a control, one at a time. */
export interface Arguments {
  caption(): Text | Name;
  className(): Name;
  /** For a style, `initial` holds the statement's default bits. */
  required(what: string, initial?: number): Expr;
  optional(initial?: number): Expr | undefined;
  hasMore(): boolean;
}

/** Reads all that rc.exe does, and reports what it does not. */
export class TokenArguments implements Arguments {
  constructor(private readonly reader: Reader) {}

  caption(): Text | Name {
    const { reader } = this;
    reader.skipCommas();
    if (reader.token.kind === 'string') return readText(reader);
    if (reader.token.firstInLine && !startsExpression(reader)) reader.expected('a caption');
    const name = readName(reader, 'a caption');
    // Unlike a resource's name, a caption of -1 or 0 is an ordinal.
    if (typeof name.value === 'string' && /^-?\d+L?$/.test(name.value)) name.value = parseInt(name.value) & 0xffff;
    return name;
  }

  className(): Name {
    this.reader.skipCommas();
    return readClassName(this.reader);
  }

  required(what: string, initial?: number): Expr {
    this.reader.skipCommas();
    return readExpression(this.reader, what, initial);
  }

  optional(initial?: number): Expr | undefined {
    return readOptional(this.reader, initial);
  }

  hasMore(): boolean {
    return this.reader.at(',') || startsExpression(this.reader);
  }
}
