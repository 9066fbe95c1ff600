import type { Script } from '../../rc/model';
import { cachedBy } from '../../text/collections';
import type { Span } from '../../text/source';

/** Of Visual C++ 6's custom AppWizards, of the later wizards, and of project templates. */
const directive = /\$\$(?:IF|BEGINLOOP|INCLUDE)\(|\[!(?:if|output)\b|\$if\$/g;

/** The first directive of a wizard, if the script is one that a wizard fills in and no compiler ever sees. */
export const wizardDirectiveIn = cachedBy(({ root }: Script): Span | undefined => {
  for (const { 0: text, index } of root.text.matchAll(directive)) {
    // After a quote or `//` it is just text. Looking further back would make a script on one line slow.
    const before = root.text.slice(Math.max(root.lineStart(index), index - 100), index);
    if (/^[ \t]*\w*$/.test(before)) return { file: root, start: index, end: index + text.length };
  }
  return undefined;
});
