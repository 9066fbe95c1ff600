import { CompletionItemKind, type CompletionItem } from 'vscode-languageserver';
import { suggestIdsInCode } from '../../language/idCompletion';
import { suggestInScript } from '../../language/scriptCompletion';
import { callAt, placeAt } from '../../language/scriptPlace';
import type { Suggestion } from '../../language/suggestion';
import { isCodePath } from '../../text/paths';
import { rangeOf } from '../convert';
import type { Feature, Server } from '../feature';

const itemKinds: Record<Suggestion['kind'], CompletionItemKind> = {
  id: CompletionItemKind.Constant,
  constant: CompletionItemKind.EnumMember,
  keyword: CompletionItemKind.Keyword,
  text: CompletionItemKind.Value,
  file: CompletionItemKind.File,
  folder: CompletionItemKind.Folder,
};

function toItem({ label, kind, detail, insertText, replaces }: Suggestion, index: number): CompletionItem {
  return {
    label,
    kind: itemKinds[kind],
    detail,
    sortText: `${index}`.padStart(5, '0'),
    textEdit: replaces && { range: rangeOf(replaces), newText: insertText ?? label },
    insertText: replaces ? undefined : insertText,
    command: kind === 'folder' ? { title: 'List the folder', command: 'editor.action.triggerSuggest' } : undefined,
  };
}

export function completionFeature({ workspace }: Server): Feature {
  return {
    completions: ({ file, offset }) =>
      (isCodePath(file.path) ? suggestIdsInCode : suggestInScript)(workspace, file, offset).map(toItem),

    signatureHelp({ file, offset }) {
      const script = isCodePath(file.path) ? undefined : workspace.scriptOf(file.path);
      const place = script && placeAt(script, file, offset);
      const call = place && callAt(place);
      if (!call || call.parameters.length < 2 || (call.keyword === '' && place.before.length === 0)) return undefined;
      let label = call.keyword;
      const parameters = call.parameters.map(({ name }, index) => {
        label += (index > 0 ? ', ' : label && ' ') + name;
        return { label: [label.length - name.length, label.length] as [number, number] };
      });
      return { signatures: [{ label, parameters }], activeSignature: 0, activeParameter: call.index };
    },
  };
}
