import { limits } from '../text/limits';
import { tokensOf, type MacroDefinition, type MacroTable } from './macros';
import { endOf, LimitExceeded, Token, type Report } from './token';

interface Expansion {
  tokens: Token[];
  index: number;
  macro: MacroDefinition | undefined;
}

const noArguments = new Map<string, Token[]>();

/** Shared by the expanders of one script, so that the limits hold for all of them together. */
export class ExpansionContext {
  private produced = 0;

  constructor(
    readonly macros: MacroTable,
    readonly report: Report,
  ) {}

  spend(count: number, use: Token): void {
    this.produced += count;
    if (this.produced > limits.expandedTokens) {
      throw new LimitExceeded(use, `Macros expand to more than ${limits.expandedTokens} tokens.`);
    }
  }

  /** The tokens with all their macros replaced. */
  expandAll(tokens: Token[], depth = 0): Token[] {
    const last = tokens.at(-1);
    if (!last) return [];
    if (depth > limits.nesting) throw new LimitExceeded(last, `Macro calls nest more than ${limits.nesting} deep.`);
    let index = 0;
    const end = new Token('end', '', last.file, last.end, last.end);
    const expander = new Expander(this, () => tokens[index++]?.copy() ?? end, depth + 1);
    const result: Token[] = [];
    try {
      for (let token = expander.next(); token.kind !== 'end'; token = expander.next()) result.push(token);
    } finally {
      expander.abandon();
    }
    return result;
  }
}

/** Replaces macros in a stream of tokens, by the rules of C. */
export class Expander {
  private readonly expansions: Expansion[] = [];

  constructor(
    private readonly context: ExpansionContext,
    private readonly source: () => Token,
    private readonly depth = 0,
  ) {}

  /** The last token came straight from the source, or stands for a name there that is one number. */
  get isIdle(): boolean {
    return this.expansions.length === 0;
  }

  next(): Token {
    for (;;) {
      const token = this.nextUnexpanded();
      if (token.kind !== 'word' || token.final) return token;
      const macro = this.context.macros.get(token.text);
      if (!macro) return token;
      if (macro.expanding) {
        token.final = true;
        return token;
      }
      const only = macro.tokens[0];
      if (only?.kind === 'number' && macro.tokens.length === 1 && !macro.parameters) {
        // Nearly every macro in a script is an ID or a style.
        token.macro ??= token.text;
        token.kind = 'number';
        token.text = only.text;
        return token;
      }
      if (!this.expand(macro, token)) return token;
    }
  }

  /** Frees the macros that were being expanded when a limit stopped the reading. */
  abandon(): void {
    for (const { macro } of this.expansions.splice(0)) if (macro) macro.expanding = false;
  }

  private nextUnexpanded(): Token {
    while (this.expansions.length > 0) {
      const expansion = this.expansions[this.expansions.length - 1] as Expansion;
      const token = expansion.tokens[expansion.index++];
      if (token) return token;
      if (expansion.macro) expansion.macro.expanding = false;
      this.expansions.pop();
    }
    return this.source();
  }

  private expand(macro: MacroDefinition, use: Token): boolean {
    const values = macro.parameters ? this.readArguments(macro.parameters, use) : noArguments;
    if (!values) return false;
    const isPlain = values === noArguments && !macro.tokens.some(({ text }) => text === '##');
    if (isPlain) this.context.spend(macro.tokens.length + 1, use);
    const tokens = (isPlain ? macro.tokens : this.substitute(macro, values, use)).map((token) => token.producedBy(use));
    if (tokens[0]) {
      tokens[0].spaced = use.spaced;
      tokens[0].firstInLine = use.firstInLine;
    }
    macro.expanding = true;
    this.expansions.push({ tokens, index: 0, macro });
    return true;
  }

  /** Also stretches `use` over the call. A name with no parenthesis after it is no call. */
  private readArguments(parameters: string[], use: Token): Map<string, Token[]> | undefined {
    const open = this.nextUnexpanded();
    if (open.text !== '(') {
      this.expansions.push({ tokens: [open], index: 0, macro: undefined });
      return undefined;
    }
    const values: Token[][] = [[]];
    for (let depth = 0; ;) {
      const token = this.nextUnexpanded();
      if (token.kind === 'end') {
        this.context.report(use, `The call of ${use.text} has no closing parenthesis.`);
        return undefined;
      }
      if (token.text === ')' && depth-- === 0) {
        use.end = endOf(use, token);
        return new Map(parameters.map((name, index) => [name, values[index] ?? []]));
      }
      this.context.spend(1, use);
      if (token.text === '(') depth++;
      const separates = token.text === ',' && depth === 0 && parameters[values.length - 1] !== '__VA_ARGS__';
      if (separates) values.push([]);
      else values.at(-1)?.push(token);
    }
  }

  private substitute({ tokens, parameters }: MacroDefinition, values: Map<string, Token[]>, use: Token): Token[] {
    const result: Token[] = [];
    let previousWasEmpty = false;
    tokens.forEach((token, index) => {
      const before = tokens[index - 1]?.text;
      const after = tokens[index + 1]?.text ?? '';
      if (token.text === '##' || (token.text === '#' && parameters && values.has(after))) return;
      const value = values.get(token.text);
      const quoted = value && before === '#';
      // Microsoft's preprocessor expands the name in 0x##name, where C would make a wrong number of it.
      const asWritten = after === '##' || (before === '##' && tokens[index - 2]?.kind !== 'number');
      let part = [token];
      if (quoted) part = retokenize(`"${spell(value).replaceAll('"', '""')}"`, value[0] ?? token, use);
      else if (value) part = asWritten ? value : this.context.expandAll(value, this.depth);
      this.context.spend(part.length + 1, use);

      const [first, ...rest] = part;
      // Microsoft's preprocessor also joins L#name into one wide string.
      const widened = quoted && result.at(-1)?.text === 'L' && !tokens[index - 1]?.spaced;
      const pasted = widened || tokens[index - (quoted ? 2 : 1)]?.text === '##';
      const left = first && pasted && !previousWasEmpty ? result.pop() : undefined;
      if (first && left) result.push(...retokenize(left.text + first.text, first, use, left.spaced));
      else if (first)
        result.push(Object.assign(first.copy(), { spaced: (quoted ? tokens[index - 1] : token)?.spaced }));
      for (const other of rest) result.push(other);
      previousWasEmpty = !first && (previousWasEmpty || !pasted);
    });
    return result;
  }
}

/** The tokens as text, with one space wherever there was any. */
export function spell(tokens: Token[]): string {
  return tokens.map((token, index) => (index > 0 && token.spaced ? ' ' : '') + token.text).join('');
}

function retokenize(text: string, like: Token, use: Token, spaced = false): Token[] {
  if (text.length > limits.tokenLength) {
    throw new LimitExceeded(use, `A macro makes a token of more than ${limits.tokenLength} characters.`);
  }
  return tokensOf(text).map((token, index) =>
    Object.assign(token, { origin: like.origin, spaced: spaced && index === 0 }),
  );
}
