import afxres from './constants/afxres.json';
import afxribbonres from './constants/afxribbonres.json';
import atlres from './constants/atlres.json';
import commctrl from './constants/commctrl.json';
import richedit from './constants/richedit.json';
import sdkHeaders from './constants/sdkHeaders.json';
import windows from './constants/windows.json';

/** Each name's replacement text: a number or a quoted class name. */
type Table = Readonly<Record<string, string>>;

let wtlTable: Table | undefined;

const tables = {
  'windows.h': windows,
  'commctrl.h': commctrl,
  'richedit.h': richedit,
  'winres.h': { IDC_STATIC: '(-1)' },
  'afxres.h': afxres,
  'afxribbonres.h': afxribbonres,
  /** WTL's atlres.h repeats MFC's standard commands, and stands for ATL's file of that name too. */
  get 'atlres.h'(): Table {
    const isCommand = ([name]: [string, string]): boolean => name.startsWith('ID_');
    return (wtlTable ??= { ...Object.fromEntries(Object.entries(afxres).filter(isCommand)), ...atlres });
  },
} satisfies Record<string, Table>;

export type BuiltInHeader = keyof typeof tables;

export const builtInHeaders = Object.keys(tables) as BuiltInHeader[];

const win32: BuiltInHeader[] = ['windows.h', 'commctrl.h', 'richedit.h'];
const mfc: BuiltInHeader[] = [...win32, 'winres.h', 'afxres.h'];

const contents: [RegExp, BuiltInHeader[]][] = [
  [/^(windows|winresrc|winuser|winver|ver|verrsrc|winnt|commctrl|prsht|richedit|dlgs|dde)\.r?h$/, win32],
  [/^winres\.h$/, [...win32, 'winres.h']],
  [/^(afxres\.h|afx(res|print|olecl|olesv|db|ctl|isapi)\.rc)$/, mfc],
  [/^afxribbon(res\.h|\.rc)$/, [...mfc, 'afxribbonres.h']],
  [/^(atl(res|rc)\.h|atl(res|srv)?\.rc)$/, [...win32, 'winres.h', 'atlres.h']],
  [/^(sdkddkver|winsdkver|winapifamily)\.h$/, []],
];

/** The tables that a header or script of Windows, MFC or ATL brings in, by its file name in lower case. */
export function tablesOfHeader(fileName: string): BuiltInHeader[] | undefined {
  return contents.find(([pattern]) => pattern.test(fileName))?.[1];
}

/** True for any header that comes with Visual Studio, whether or not its constants are built in. */
export function isSdkHeader(fileName: string): boolean {
  return sdkHeaders.includes(fileName);
}

export function builtInTable(header: BuiltInHeader): Table {
  return tables[header];
}

export function builtInText(header: BuiltInHeader, name: string): string | undefined {
  const table = builtInTable(header);
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

/** The macros of windows.h that take an argument, which their bodies call `text`. */
export function builtInCallText(name: string, isUnicodeBuild: boolean): string | undefined {
  if (name === '__TEXT') return isUnicodeBuild ? 'L##text' : 'text';
  return name === 'TEXT' ? '__TEXT(text)' : undefined;
}

function numberIn(text: string | undefined): number | undefined {
  const value = Number(text?.replace(/^\(|L?\)?$/g, ''));
  return Number.isNaN(value) ? undefined : value >>> 0;
}

/** The value of a Win32, MFC or ATL constant, as unsigned 32 bits. */
export function builtInValue(name: string): number | undefined {
  const header = builtInHeaders.find((candidate) => builtInText(candidate, name) !== undefined);
  return header && numberIn(builtInText(header, name));
}

const families = new Map<string, Map<string, number>>();

/** The constants whose names start with `prefix`, such as `WS_EX_`, in their headers' order. */
export function builtInFamily(prefix: string): ReadonlyMap<string, number> {
  let family = families.get(prefix);
  if (!family) {
    family = new Map();
    for (const [name, text] of builtInHeaders.flatMap((header) => Object.entries(builtInTable(header)))) {
      const value = name.startsWith(prefix) ? numberIn(text) : undefined;
      if (value !== undefined) family.set(name, value);
    }
    families.set(prefix, family);
  }
  return family;
}
