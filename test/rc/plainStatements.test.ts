import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { PlainStatements } from '../../server/src/rc/parse/plainStatements';
import { parseScript } from '../../server/src/rc/script';
import { modelText } from '../support/plainModel';
import { workspaceOf } from '../support/workspace';

const header = `#define IDD_A 100
#define IDC_A 1000
#define IDC_LONG 0x3e9L
#define MINUS -2
#define SUM (IDC_A + 5)
#define TWO 7,8
#define TEXT "text"
#define CALL(x) x
#define EMPTY
`;

const dialogs = `#include "afxres.h"
#include "resource.h"
IDD_A DIALOGEX 0, 0, 240, 180, 5
STYLE DS_SETFONT | WS_POPUP | 0x80
EXSTYLE WS_EX_TOOLWINDOW
CAPTION "Größe ""A""\\t"
FONT 8, "MS Shell Dlg", 400, 0, 0x1
BEGIN
    LTEXT           "&Name:",IDC_STATIC,7,-9,90,8,NOT WS_GROUP
    EDITTEXT        IDC_A,100,7,120,14,ES_AUTOHSCROLL | NOT WS_BORDER | WS_BORDER,WS_EX_CLIENTEDGE,IDC_LONG
    CONTROL         "On",IDC_LONG,"button",BS_AUTOCHECKBOX |
                    WS_TABSTOP,100,MINUS,
                    120,4294967297
    ICON            "",-1,1,2,3,4
END
2 DIALOG DISCARDABLE  0, 0, 10, 10
FONT 8, "MS Sans Serif"
BEGIN
    PUSHBUTTON      "OK",IDOK,1,2,3,4
    COMBOBOX        IDC_A,1,2,3,4,CBS_SORT
END
STRINGTABLE
BEGIN
    IDC_A           "One\\nTwo"
    IDC_LONG        "Größe"
    7,              "Three ""3"""
    IDD_A
                    "Four"
END
IDD_A MENU
BEGIN
    POPUP "&File"
    BEGIN
        MENUITEM "&New\\tCtrl+N",       IDC_A
        MENUITEM SEPARATOR
        MENUITEM "E&xit",              IDC_LONG, GRAYED
    END
END
`;

function bothReadings(script: string, definitions = header) {
  const files = workspaceOf({ 'app.rc': script, 'resource.h': definitions });
  const root = files.source('/project/app.rc')!;
  const read = (byTokensOnly: boolean) =>
    modelText(parseScript(root, { files, includeFolders: [], defines: new Map(), byTokensOnly }));
  return { quick: read(false), byTokens: read(true) };
}

test.each(['\n', '\r\n'])('what Visual Studio writes takes the short cut, with %j', (eol) => {
  const accept = vi.spyOn(PlainStatements.prototype as never, 'acceptBefore');
  const { quick, byTokens } = bothReadings(dialogs.replaceAll('\n', eol));
  expect(quick).toBe(byTokens);
  // Two frames, five lines after them, six controls and two strings.
  expect(accept.mock.results.filter(({ value }) => value)).toHaveLength(15);
  accept.mockRestore();
});

const pieces = [
  ...' \t\n\r",|-+&~(){}.;#\\$é\u00a0\u2003\x1a\0'.split(''),
  ...'"" L" ,, NOT not BEGIN END LTEXT ICON FONT STYLE 0x 1L 09 // /* */'.split(' '),
  ...'IDC_A MINUS SUM TWO TEXT CALL CALL(3) EMPTY UNKNOWN'
    .split(' ')
    .flatMap((name) => [name, ` ${name} `, `,${name}`]),
  ' | ',
  ' NOT ',
  '\\\n',
  '\nBEGIN 1 END\n',
  '\n#undef IDC_A\n',
  '\n#define IDC_A 5\n',
  '\n#define END\n',
  '\n#define NOT 1\n',
  '\n#define LTEXT RTEXT\n',
  '\n#if 0\n',
  '\n#ifdef APSTUDIO_INVOKED\n',
  '\n#endif\n',
  '\n#pragma code_page(1251)\n',
];

const mutationsOf = (text: string) =>
  fc
    .array(fc.tuple(fc.nat(text.length), fc.constantFrom(0, 0, 0, 1, 2, 6), fc.constantFrom('', ...pieces)), {
      minLength: 1,
      maxLength: 4,
    })
    .map((all) => all.reduce((result, [at, cut, piece]) => result.slice(0, at) + piece + result.slice(at + cut), text));

const fuzzing = { seed: Number(process.env.FUZZ_SEED ?? 5), numRuns: Number(process.env.FUZZ_RUNS ?? 600) };

test('a mutated script reads the same with the short cut and without', () => {
  fc.assert(
    fc.property(mutationsOf(dialogs), fc.constantFrom('\n', '\r\n'), (script, eol) => {
      const { quick, byTokens } = bothReadings(script.replaceAll('\n', eol));
      expect(quick).toBe(byTokens);
    }),
    fuzzing,
  );
}, 0);

test('a mutated header defines the same where its lines are indented, which keeps them from the short cut', () => {
  const macrosOf = (text: string) =>
    [...workspaceOf({ 'app.rc': '#include "a.h"', 'a.h': text }).scriptOf('/project/app.rc')!.macros.values()].map(
      ({ name, value, definition }) => [name, value, definition?.file.positionAt(definition.start).line],
    );
  fc.assert(
    fc.property(mutationsOf(header), (text) => {
      expect(macrosOf(text)).toEqual(macrosOf(text.replace(/^#define/gm, ' #define')));
    }),
    fuzzing,
  );
}, 0);

test('plain controls count against the limit of tokens', () => {
  const controls = 'EDITTEXT 1,1,1,1,1,1,1,1\n'.repeat(510_000);
  const script = workspaceOf({ 'app.rc': `1 DIALOGEX 0,0,1,1\nBEGIN\n${controls}END\n` }).scriptOf('/project/app.rc')!;
  expect(script.problems.map(({ message }) => message)).toEqual([expect.stringContaining('more than 8000000 tokens')]);
  expect(script.resources[0]).toHaveProperty('controls.length', 499_999);
});
