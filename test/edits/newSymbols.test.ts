import { expect, test } from 'vitest';
import { NewSymbols } from '../../server/src/edits/newSymbols';
import { filesWith, header } from './fixtures';
import { EditedProject } from './support';

function define(files: Record<string, string>, use: (symbols: NewSymbols) => void) {
  const project = new EditedProject(files);
  const symbols = new NewSymbols(project.script);
  use(symbols);
  project.apply(symbols.edits());
  return project;
}

test('new symbols stand in order of value, and advance their counters', () => {
  const project = define(filesWith(''), (symbols) => {
    for (const name of ['IDC_A', 'IDC_B', 'IDC_A']) symbols.idFor(name, 'control');
    symbols.idFor('ID_GO', 'command');
  });
  expect(project.text('resource.h')).toBe(
    header
      .replace('1001', '1003')
      .replace('32773', '32774')
      .replace(
        '1000\n',
        '1000\n#define IDC_A                           1001\n#define IDC_B                           1002\n',
      )
      .replace('32772\n', '32772\n#define ID_GO                           32773\n'),
  );
});

test('a stale counter gives no value that is taken, even by a bare number', () => {
  const files = { ...filesWith('1 MENU { MENUITEM "a", 32773 }\n'), 'resource.h': header.replace('32773', '32771') };
  const project = define(files, (symbols) => expect(symbols.idFor('ID_GO', 'command').value).toBe(32774));
  expect(project.text('resource.h')).toMatch(/_APS_NEXT_COMMAND_VALUE +32775/);
});

test('a counter of 0 gives no value below those in use, and tabs stay aligned', () => {
  const ids = '#define IDR_MAINWINDOW\t\t\t100\n#ifdef APSTUDIO_INVOKED\n#define _APS_NEXT_RESOURCE_VALUE 0\n#endif\n';
  const project = define({ ...filesWith(''), 'resource.h': ids }, (symbols) => symbols.idFor('IDI_A', 'resource'));
  expect(project.text('resource.h')).toBe(
    ids.replace('100\n', '100\n#define IDI_A\t\t\t\t\t101\n').replace('VALUE 0', 'VALUE 102'),
  );
});

test('a negative ID takes the value that it has in 16 bits', () => {
  const files = { ...filesWith(''), 'resource.h': `${header}#define ID_OLD -32763\n` };
  define(files, (symbols) => expect(symbols.idFor('ID_GO', 'command').value).toBe(32774));
});

test('a header written by hand keeps its guard, tabs and radix', () => {
  const files = {
    'app.rc': '#include "ids.h"\n',
    'ids.h':
      '#ifndef IDS_H\n#define IDS_H\n#define A\t0x65 // first\n#ifdef RC_INVOKED\n#define B\t0x66\n#endif\n#endif',
  };
  const project = define(files, (symbols) => symbols.idFor('IDD_NEW', 'resource'));
  expect(project.text('ids.h')).toBe(files['ids.h'].replace('#endif\n', '#endif\n#define IDD_NEW\t0x67\n'));
});

test('a script without a header gets the symbol itself', () => {
  const project = define({ 'app.rc': '// Mine\n1 RCDATA { 0 }\n' }, (symbols) => symbols.idFor('IDS_A=7', 'string'));
  expect(project.text()).toBe('// Mine\n#define IDS_A                           7\n1 RCDATA { 0 }\n');
});

test('an empty header of Visual Studio gets its first symbol under the heading', () => {
  const empty =
    '//{{NO_DEPENDENCIES}}\n//\n\n// Next default values\n#ifdef APSTUDIO_INVOKED\n#define _APS_NEXT_RESOURCE_VALUE 101\n#endif\n';
  const project = define({ ...filesWith(''), 'resource.h': empty }, (symbols) => symbols.idFor('IDD_A', 'resource'));
  expect(project.text('resource.h')).toBe(
    empty.replace('101', '102').replace('//\n\n', '//\n#define IDD_A                           101\n\n'),
  );
});

test('nothing is defined while the header is missing', () => {
  const symbols = new NewSymbols(new EditedProject({ 'app.rc': '#include "resource.h"\n' }).script);
  expect(() => symbols.idFor('ID_GO', 'command')).toThrow(
    'app.rc(1): resource.h was not found, so ID_GO cannot be defined.',
  );
});

test.each([
  ['', 'is no name for a symbol'],
  ['my id', 'is no name for a symbol'],
  ['ID_É', 'is no name for a symbol'],
  ['BEGIN', 'is a keyword'],
  ['70000', 'is no ID'],
  ['ID_RUN=5', 'ID_RUN is 32771 already'],
])('"%s" is refused', (typed, message) => {
  const symbols = new NewSymbols(new EditedProject(filesWith('')).script);
  expect(() => symbols.idFor(typed, 'command')).toThrow(message);
});
