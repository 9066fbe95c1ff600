import { controlStatements, FIRST_CLASS_ATOM, systemClasses, type ControlStatement } from '../../facts/controls';
import type { Span } from '../../text/source';
import type { Control, DataItem, Dialog, Expr, Name } from '../model';
import { spanOf } from '../token';
import { TokenArguments, type Arguments } from './arguments';
import { PlainStatements } from './plainStatements';
import type { Reader } from './reader';
import { readDataBlock } from './values';

const systemClassesByName = new Map(
  systemClasses.flatMap((name): [string, string][] => [
    [name, name],
    [name.toUpperCase(), name],
  ]),
);

export function readControl(reader: Reader, extended: boolean): Control {
  const statement = reader.keyword;
  const facts = controlStatements.get(statement) ?? reader.expected('a control or END', true);
  const control = controlOf(statement, facts, spanOf(reader.advance()), new TokenArguments(reader), extended);
  if (extended && reader.atBegin()) readDataBlock(reader, { block: undefined }, control.data);
  control.end = reader.endFrom(control.keyword);
  reader.skipCommas();
  return control;
}

/** Reads controls for as long as they are plain, and leaves the reader at the first that is not. */
export function readPlainControls(reader: Reader, { controls, extended }: Dialog): void {
  const plain = reader.atBlockEnd() ? undefined : PlainStatements.from(reader);
  while (plain?.statement) {
    const facts = controlStatements.get(plain.statement);
    const control = facts && controlOf(plain.statement, facts, plain.keyword, plain, extended);
    // A BEGIN would open the control's data.
    if (!control || !plain.accept('BEGIN')) break;
    control.end = plain.acceptedEnd;
    controls.push(control);
  }
  plain?.finish();
}

function controlOf(
  statement: string,
  facts: ControlStatement,
  keyword: Span,
  args: Arguments,
  extended: boolean,
): Control {
  const text = facts.hasText ? args.caption() : undefined;
  const id = args.required('an ID');
  const written = statement === 'CONTROL' ? args.className() : undefined;
  const leadingStyle = written && args.required('a style', facts.style);
  const x = args.required('an x position');
  const y = args.required('a y position');
  const none: Expr | false = statement === 'ICON' &&
    !args.hasMore() && { ...y, start: y.end, value: 0, form: 'compound', symbol: undefined };
  const width = none || args.required('a width');
  const height = none || args.required('a height');
  const styleExpr = leadingStyle ?? args.optional(facts.style);
  const exStyleExpr = args.optional();
  const helpId = extended ? args.optional() : undefined;
  // Until it has optimised a function, V8 makes a literal slowly if there is another in it.
  const data: DataItem[] = [];
  return {
    file: keyword.file,
    start: keyword.start,
    end: keyword.end,
    statement,
    keyword,
    text,
    id,
    className: written ? classNameOf(written) : facts.className,
    classSpan: written,
    x,
    y,
    width,
    height,
    style: styleExpr?.value ?? facts.style,
    styleExpr,
    exStyle: exStyleExpr?.value ?? 0,
    exStyleExpr,
    helpId,
    data,
  };
}

function classNameOf({ value }: Name): string {
  if (typeof value === 'number') return systemClasses[value - FIRST_CLASS_ATOM] ?? `#${value}`;
  return systemClassesByName.get(value) ?? systemClassesByName.get(value.toUpperCase()) ?? value;
}
