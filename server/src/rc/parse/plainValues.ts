import type { MacroTable } from '../macros';
import type { Expr } from '../model';
import { isLong, numberValue, type PlainNumber } from '../numbers';
import { statementKeywords } from './expressions';

/** Longer ones go by tokens, which are counted against a limit. */
const LONGEST = 1000;

export interface PlainValue extends Pick<Expr, 'form' | 'symbol'> {
  /** The bits that it sets, and those of a style's default that it leaves. */
  set: number;
  kept: number;
  long: boolean;
}

/** The values of expressions such as `A | NOT B`, by their text, while no macro is defined or undefined. */
export class PlainValues {
  readonly keywordsAreIntact: boolean;
  private readonly revision: number;
  private readonly known = new Map<string, PlainValue>();
  private static readonly latest = new WeakMap<MacroTable, PlainValues>();

  static of(macros: MacroTable): PlainValues {
    let values = PlainValues.latest.get(macros);
    if (values?.revision !== macros.revision) PlainValues.latest.set(macros, (values = new PlainValues(macros)));
    return values;
  }

  private constructor(private readonly macros: MacroTable) {
    this.revision = macros.revision;
    this.keywordsAreIntact = ![...statementKeywords, 'NOT'].some((keyword) => macros.get(keyword));
  }

  /** Nothing if a name in it is anything but a number. */
  get(written: string): PlainValue | undefined {
    return this.known.get(written) ?? this.evaluate(written);
  }

  private evaluate(written: string): PlainValue | undefined {
    if (written.length > LONGEST) return undefined;
    const form = /^-?\d\w*$/.test(written) ? 'literal' : /^\w+$/.test(written) ? 'symbol' : 'compound';
    const value: PlainValue = { form, symbol: form === 'symbol' ? written : undefined, set: 0, kept: -1, long: false };
    for (const term of form === 'compound' ? written.split('|').map((part) => part.trim()) : [written]) {
      const cleared = form === 'compound' ? /^NOT\s+(\S+)$/.exec(term)?.[1] : undefined;
      const number = this.operand(cleared ?? term);
      if (!number) return undefined;
      value.set = cleared ? value.set & ~number.value : value.set | number.value;
      if (cleared) value.kept &= ~number.value;
      value.long ||= number.long;
    }
    this.known.set(written, value);
    return value;
  }

  private operand(text: string): PlainNumber | undefined {
    if (!/^-?\d\w*$/.test(text)) return this.macros.get(text)?.number;
    return { value: text[0] === '-' ? -numberValue(text.slice(1)) : numberValue(text), long: isLong(text) };
  }
}
