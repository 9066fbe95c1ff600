import type { Script } from '../../server/src/rc/model';
import { SourceFile } from '../../server/src/text/source';

/** All that was read from a script, as text that two readings can be compared by. */
export function modelText({ resources, designerResources, problems, undefinedSymbols, macros }: Script) {
  const defined = [...macros.values()].map(({ name, definition, body, value }) => ({ name, definition, body, value }));
  return JSON.stringify(
    { resources, designerResources, problems, undefinedSymbols, defined },
    (_, value) => {
      if (value instanceof SourceFile) return value.path;
      if (value instanceof Map) return [...value];
      const isRecord = value && typeof value === 'object' && !Array.isArray(value);
      return isRecord ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
    },
    1,
  );
}
