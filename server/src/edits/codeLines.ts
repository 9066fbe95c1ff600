import { indentOf, indentUnitOf, startsLine } from './lines';
import { insertAt } from './values';
import type { Span, TextEdit } from '../text/source';

// What differs in C++ from the edits of scripts, where a semicolon starts a comment.

/** The whole lines of a span, if only a semicolon or a comment shares them with it. */
export function linesOf(span: Span): Span | undefined {
  const { file } = span;
  const start = file.lineStart(span.start);
  const standsAlone = startsLine(span) && /^[\s;]*(?:\/\/.*)?$/.test(file.text.slice(span.end, file.lineEnd(span.end)));
  return standsAlone ? { file, start, end: file.nextLineStart(span.end) } : undefined;
}

/** Takes its lines with it where it stands alone. */
export function remove(span: Span): TextEdit {
  return { ...(linesOf(span) ?? { file: span.file, start: span.start, end: span.end }), newText: '' };
}

/** A new first statement or member in a block, indented as the present first one is. */
export function insertFirstIn(block: Span, statement: string): TextEdit {
  const { file, start, end } = block;
  const lineEnd = file.lineEnd(start);
  if (!/^\s*(?:\/\/.*)?$/.test(file.text.slice(start + 1, lineEnd))) return insertAt(file, start + 1, ` ${statement}`);
  const indent = /^([ \t]+)[^\s}](?!.*:\s*$)/m.exec(file.text.slice(file.nextLineStart(start), end))?.[1];
  return insertAt(file, lineEnd, file.eol + (indent ?? indentOf(block) + indentUnitOf(block)) + statement);
}

/** A new last statement or member in a block, before the closing brace. */
export function insertLastIn(block: Span, member: string): TextEdit {
  const { file } = block;
  const brace = { file, start: block.end - 1, end: block.end };
  const lineStart = file.lineStart(brace.start);
  if (!startsLine(brace)) return insertAt(file, brace.start, `${member} `);
  return insertAt(file, lineStart, indentOf(brace) + indentUnitOf(block) + member + file.eol);
}
