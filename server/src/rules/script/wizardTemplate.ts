import type { Script } from '../../rc/model';
import type { Span } from '../../text/source';

/** Of Visual C++ 6's custom AppWizards, of the later wizards, and of project templates. */
const directive = /(?<=^[ \t]*)(?:\$\$(?:IF|BEGINLOOP|INCLUDE)\(|\[!if\b|\$if\$)/m;

/** The first directive of a wizard, if the script is one that a wizard fills in and no compiler ever sees. */
export function wizardDirectiveIn({ root, problems }: Script): Span | undefined {
  const found = problems.length > 0 ? directive.exec(root.text) : null;
  return found ? { file: root, start: found.index, end: found.index + found[0].length } : undefined;
}
