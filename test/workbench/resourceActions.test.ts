import { existsSync, readFileSync } from 'node:fs';
import { beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { sampleFolder, useWorkbench } from './rig';

const symbols = readFileSync(`${sampleFolder}/resource.h`, 'latin1').replace(/(ID_COLOR_RED +)32777/, '$132776');
const icon = readFileSync(`${sampleFolder}/res/Sketcher.ico`);
const workbench = useWorkbench({
  folder: sampleFolder,
  files: { 'resource.h': symbols, 'art/My logo.ico': icon },
  viewport: { width: 1400, height: 1300 },
});
const textOf = async (file: string) => (await workbench.document(file))?.text ?? '';
const row = (name: RegExp) =>
  workbench.page
    .getByRole('treeitem')
    .filter({ has: workbench.page.locator('.label-name').getByText(name) })
    .first();

const designerShows = (resource: string) => workbench.webview().locator(`[data-resource="${resource}"]`).waitFor();

async function expand(name: RegExp) {
  if ((await row(name).getAttribute('aria-expanded')) === 'false')
    await row(name).locator('.monaco-tl-twistie').click();
}

/** A webview that takes the focus late closes the menu, so it is opened until the question that it leads to appears. */
async function choose(name: RegExp, action: string) {
  const question = workbench.quickInput.or(workbench.page.locator('.monaco-dialog-box'));
  const briefly = { timeout: 5000 };
  await vi.waitFor(
    async () => {
      if (await question.isVisible()) return;
      await row(name).click({ button: 'right', ...briefly });
      await workbench.page.getByRole('menuitem', { name: action }).hover(briefly);
      await workbench.page.keyboard.press('Enter');
      await question.waitFor(briefly);
    },
    { timeout: 60_000 },
  );
}

beforeAll(() => workbench.executeCommand('mfc.resources.focus'));
beforeEach(() => workbench.reset());

test('a dialog is duplicated, renamed, translated and deleted from Resource View', async () => {
  await expand(/^Dialog$/);
  await choose(/^IDD_PEN$/, 'Duplicate');
  await workbench.answer('The ID of the copy', 'IDD_BRUSH');
  await designerShows('dialog IDD_BRUSH 1033');
  await row(/^IDD_BRUSH$/).waitFor();

  await choose(/^IDD_BRUSH$/, 'Copy to Language');
  await workbench.answer('Which language?', 'Japanese');
  await designerShows('dialog IDD_BRUSH 1041');
  await expect.poll(() => textOf('Sketcher.rc')).toMatch(/LANG_JAPANESE[^]*IDD_BRUSH DIALOGEX/);

  await choose(/^IDD_PEN$/, 'Rename');
  await workbench.answer('The new ID', 'IDD_STROKE');
  await expect
    .poll(async () => (await textOf('PenDialog.h')) + (await textOf('PenDialog.cpp')))
    .toContain('IDD_STROKE');
  await designerShows('dialog IDD_STROKE 1033');
  await row(/^IDD_STROKE$/).waitFor();

  await choose(/^IDD_BRUSH$/, 'Delete');
  await workbench.clickMessageButton('in all 2 languages', 'Delete');
  await expect.poll(() => textOf('Sketcher.rc')).not.toContain('IDD_BRUSH');
});

test('a new toolbar comes with its bitmap, and one undo takes both away', async () => {
  await workbench.runCommand('MFC: Add Resource');
  await workbench.pick('Toolbar');
  await workbench.answer('The ID', 'IDR_TOOLS');
  await designerShows('toolbar IDR_TOOLS 1033');
  expect(await textOf('Sketcher.rc')).toMatch(/IDR_TOOLS +BITMAP +"res\\\\tools.bmp"/);
  expect(workbench.readBytes('res/tools.bmp').toString('latin1', 0, 2)).toBe('BM');
  await workbench.webview().getByRole('button', { name: 'Undo' }).click();
  await expect.poll(() => textOf('Sketcher.rc')).not.toContain('IDR_TOOLS');
  await expect.poll(() => textOf('resource.h')).toBe(symbols);
  await expect.poll(() => existsSync(workbench.path('res/tools.bmp'))).toBe(false);
});

test('a file is imported as what it is', async () => {
  await workbench.runCommand('MFC: Import Resource');
  await workbench.pick('art');
  await workbench.pick('My logo.ico');
  await workbench.quickInput.getByText('Import My logo.ico').waitFor();
  await workbench.page.keyboard.press('Enter');
  await expect.poll(() => textOf('Sketcher.rc')).toMatch(/IDI_MY_LOGO +ICON +"art\\\\My logo.ico"/);
});

test('Resource Symbols shows a conflict and the uses, and changes a value', async () => {
  await workbench.executeCommand('mfc.symbols.focus');
  await row(/^ID_COLOR_RED$/)
    .getByText('32776 · same as ID_COLOR_BLACK')
    .waitFor();
  await expand(/^ID_COLOR_RED$/);
  await row(/^menu item Color > Red in IDR_SKETCHTYPE$/).waitFor();
  await choose(/^ID_COLOR_RED$/, 'Change Value');
  await workbench.answer('The value of ID_COLOR_RED', '32777');
  await row(/^Conflicts$/).waitFor({ state: 'detached' });
  expect(await textOf('resource.h')).toMatch(/ID_COLOR_RED +32777/);
});

test('renumbering is shown first, and done only when the user agrees', async () => {
  await workbench.runCommand('MFC: Renumber Resource Symbols');
  await workbench.page.locator('.monaco-diff-editor .line-insert').first().waitFor();
  expect(await textOf('resource.h')).toBe(symbols);
  await workbench.clickMessageButton('Renumber resource.h as shown?', 'Apply');
  await expect.poll(() => textOf('resource.h')).toMatch(/IDR_MAINFRAME +101/);
});

test('of several scripts the one in front gets an import, and a file from outside is copied', async () => {
  workbench.writeFile('other/Other.rc', '#include "afxres.h"\n');
  workbench.writeFile('../Outside.ico', icon);
  await workbench.openFile('other/Other.rc');
  await workbench.runCommand('MFC: Import Resource');
  await workbench.quickInput.getByText('Import Resource').waitFor();
  await workbench.pick('..');
  await workbench.quickInput.getByText('art', { exact: true }).waitFor();
  await workbench.pick('..');
  await workbench.pick('Outside.ico');
  await workbench.quickInput.getByText('Import Outside.ico').waitFor();
  await workbench.page.keyboard.press('Enter');
  await expect.poll(() => textOf('other/Other.rc')).toMatch(/IDI_OUTSIDE +ICON +"res\\\\Outside.ico"/);
  await expect.poll(() => workbench.readBytes('other/res/Outside.ico')).toEqual(icon);
});
