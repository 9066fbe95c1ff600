import type { MemberVariable } from '../../cpp/model';
import { widthWithTabs } from '../../text/tabs';
import { startsLine } from '../lines';

/** Visual Studio's default, and what its wizards have always assumed. */
const tabSize = 4;
const neighboursAsked = 5;

function widthOf(text: string): number {
  return widthWithTabs(text, tabSize);
}

/** What stands between a new variable's type and its name: a space, or padding to the column of its neighbours' names. */
export function gapAfterType(type: string, indent: string, neighbours: readonly MemberVariable[]): string {
  const leads = neighbours
    .filter(startsLine)
    .slice(-neighboursAsked)
    .map(({ file, nameSpan }) => file.text.slice(file.lineStart(nameSpan.start), nameSpan.start))
    .filter((lead) => /\S[ \t]+$/.test(lead));
  const sharing = (lead: string): number => leads.filter((other) => widthOf(other) === widthOf(lead)).length;
  const padded = leads.filter((lead) => /\t$| {2}$/.test(lead));
  const model = padded.sort((a, b) => sharing(a) - sharing(b)).at(-1);
  if (!model) return ' ';
  const column = widthOf(model);
  const usesTabs = model.endsWith('\t');
  // Visual C++ 6 puts a tab after every type, however long.
  const follows = (lead: string): boolean => widthOf(lead) === column || (usesTabs && lead.endsWith('\t'));
  if (leads.filter(follows).length * 2 <= leads.length) return ' ';
  const room = Math.max(1, column - widthOf(indent + type));
  return usesTabs ? '\t'.repeat(Math.ceil(room / tabSize)) : ' '.repeat(room);
}
