const assertMacro = /\b(?:[A-Z_]*(?:ASSERT|VERIFY|ENSURE)[A-Z_]*|assert)\s*\(/g;
const literal = String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`;
const literalOrComment = new RegExp(String.raw`${literal}|//.*|/\*[^]*?\*/`, 'g');
const literalOrParenthesis = new RegExp(`${literal}|[()]`, 'g');
/** Compilers give a macro that spans several lines either its first line or its last. */
const mostLines = 12;

/** MFC's ASSERT reports only its file and line, so its expression is read from there. */
export function assertedExpression(source: string, line: number): string | undefined {
  const lines = source.split(/\r\n|\r|\n/);
  const first = Math.max(0, line - mostLines);
  const text = lines
    .slice(first, line + mostLines)
    .join('\n')
    .replace(literalOrComment, withoutComment);
  const lineOf = (offset: number): number => first + text.slice(0, offset).split('\n').length;
  const candidates = [...text.matchAll(assertMacro)].flatMap((macro) => {
    const start = macro.index + macro[0].length;
    const end = closingParenthesis(text, start);
    if (end === undefined || lineOf(macro.index) > line || lineOf(end) < line) return [];
    // ASSERT_VALID(pDoc) says more than pDoc.
    const isPlain = /^(_?ASSERTE?|ATLASSERT|(ATL)?VERIFY|ENSURE|assert)\s*\($/.test(macro[0]);
    return isPlain ? text.slice(start, end) : text.slice(macro.index, end + 1);
  });
  // Of two on one line, either may have failed.
  return candidates.length === 1 ? candidates[0]?.replace(/\s*\n\s*/g, ' ').trim() : undefined;
}

function withoutComment(token: string): string {
  return token.startsWith('/') ? token.replace(/[^\n]/g, '') : token;
}

function closingParenthesis(text: string, start: number): number | undefined {
  let depth = 1;
  for (const token of text.slice(start).matchAll(literalOrParenthesis)) {
    if (token[0] === '(') depth++;
    if (token[0] === ')' && --depth === 0) return start + token.index;
  }
  return undefined;
}
