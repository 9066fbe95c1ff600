import { beforeEach, expect, test } from 'vitest';
import { encodeText } from '../../server/src/text/codePages';
import { sampleFolder, useWorkbench } from './rig';

const legacy = (id: string) =>
  Buffer.from(encodeText(`// Größe in €\r\n#include "resource.h"\r\nint command = ${id};\r\n`, 1252));
const japanese = (defines: string) => Buffer.from(encodeText(`// 表示\r\n#define IDR_POPUP 101\r\n${defines}`, 932));

const workbench = useWorkbench({
  folder: sampleFolder,
  settings: { 'files.refactoring.autoSave': false },
  files: {
    'old/old.rc': '#pragma code_page(1252)\r\n#include "resource.h"\r\n1 MENU { MENUITEM "&Size", ID_SIZE }\r\n',
    'old/resource.h': '#define ID_SIZE 32771\r\n',
    'old/old.cpp': legacy('ID_SIZE'),
    'jp/jp.rc': '#pragma code_page(932)\r\n#include "resource.h"\r\nIDR_POPUP MENU { MENUITEM "&A", ID_SHOW }\r\n',
    'jp/resource.h': japanese(''),
  },
});

beforeEach(() => workbench.reset());

/** Save All passes over a changed file until its tab has opened, so callers poll. */
async function savedBytesOf(file: string) {
  await workbench.executeCommand('workbench.action.files.saveAll');
  return workbench.readBytes(file);
}

test("completes a button's ID, and shows its prompt on hover", async () => {
  const { page } = workbench;
  await workbench.openFile('Sketcher.rc');
  await workbench.select('ID_ELEMENT_LINE');
  const original = (await workbench.document('Sketcher.rc')).text;
  await page.keyboard.type('ID_ELEMENT_LI');
  const suggestions = page.locator('.suggest-widget.visible');
  await expect.poll(async () => (await page.keyboard.press('Control+Space'), suggestions.count())).toBe(1);
  await suggestions.getByText('ID_ELEMENT_LINE').first().click();
  await expect.poll(async () => (await workbench.document('Sketcher.rc')).text).toBe(original);
  await page.keyboard.press('ArrowLeft');
  await workbench.executeCommand('editor.action.showHover');
  await page.locator('.monaco-hover').getByText('Tooltip:').waitFor();
  await workbench.screenshot('language-hover');
});

test('dims the branches that the compiler skips', async () => {
  await workbench.openFile('Sketcher.rc', '1 TEXTINCLUDE');
  const opacityOf = (text: string) =>
    workbench.page
      .locator('.view-line span span', { hasText: text })
      .first()
      .evaluate((span) => getComputedStyle(span).opacity);
  await expect.poll(() => opacityOf('TEXTINCLUDE')).toBe('0.55');
  expect(await opacityOf('pragma')).toBe('1');
});

test('Check Mnemonics lists the conflicts and goes to one', async () => {
  await workbench.openFile('old/old.rc');
  await workbench.select('ID_SIZE');
  await workbench.page.keyboard.type('1 MENUITEM "&Save", 2');
  await workbench.runCommand('MFC: Check Mnemonics');
  await workbench.pick('old/old.rc:3');
  await expect
    .poll(() =>
      workbench.evaluate((vscode) =>
        vscode.window.activeTextEditor?.document.getText(vscode.window.activeTextEditor.selection),
      ),
    )
    .toBe('&S');
});

test('a rename changes a closed legacy file without damage, and is one undo', async () => {
  const { page } = workbench;
  const texts = () =>
    Promise.all(
      ['old/old.rc', 'old/resource.h', 'old/old.cpp'].map(async (file) =>
        (await workbench.document(file)).text.includes('ID_RESIZE'),
      ),
    );
  await workbench.openFile('old/old.rc', 'ID_SIZE');
  // The lenses show that the server is there.
  await page.locator('.codelens-decoration:visible').first().waitFor();
  await page.keyboard.press('F2');
  await page.locator('.rename-input:focus').fill('ID_RESIZE');
  await page.keyboard.press('Enter');
  await page.locator('.view-line', { hasText: 'ID_RESIZE' }).first().waitFor();
  await expect.poll(() => savedBytesOf('old/old.cpp')).toEqual(legacy('ID_RESIZE'));
  await workbench.select('ID_RESIZE', 'before');
  await page.keyboard.press('Control+z');
  // Some releases of VS Code ask first.
  const confirmation = page.getByRole('button', { name: /Undo in \d Files/ });
  await expect
    .poll(async () => {
      if (await confirmation.isVisible()) await confirmation.click();
      return texts();
    })
    .toEqual([false, false, false]);
});

test('a quick fix defines a symbol in a closed Shift-JIS header', async () => {
  await workbench.openFile('jp/jp.rc', 'ID_SHOW');
  await expect.poll(async () => (await workbench.problems('jp/jp.rc')).length).toBe(1);
  // The light bulb's own request may cancel ours.
  await expect
    .poll(
      async () => {
        await workbench.executeCommand('editor.action.codeAction', {
          kind: 'quickfix',
          preferred: true,
          apply: 'first',
        });
        return workbench.problems('jp/jp.rc');
      },
      { interval: 2000 },
    )
    .toEqual([]);
  await expect.poll(() => savedBytesOf('jp/resource.h')).toEqual(japanese('#define ID_SHOW 32771\r\n'));
});
