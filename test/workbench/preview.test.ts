import { beforeEach, expect, test } from 'vitest';
import { sampleFolder, useWorkbench } from './rig';

const script = 'Sketcher.rc';
const workbench = useWorkbench({ folder: sampleFolder });
beforeEach(() => workbench.reset());

const page = () => workbench.webview();
const picture = (name: string) => page().getByRole('application', { name: `Preview of the ${name}` });
const textIn = (name: string, text: string) => picture(name).locator('text', { hasText: new RegExp(`^${text}$`) });
// Not the active editor: a webview reports its focus late, so that may be none.
const cursorLine = () =>
  workbench.evaluate(({ window }) => {
    const editor = window.visibleTextEditors.find(({ document }) => document.languageId === 'rc');
    return editor?.document.lineAt(editor.selection.active.line).text;
  });
const mnemonicWarnings = async () =>
  (await workbench.problems(script)).filter(({ code }) => code === 'duplicate-mnemonic');

async function openPreviewAt(text: string) {
  await workbench.openFile(script, text);
  await workbench.page.getByRole('button', { name: /^Open Preview to the Side/ }).click();
}

async function typeOver(text: string, replacement: string) {
  await workbench.select(text);
  await workbench.page.keyboard.insertText(replacement);
}

test('the sample: a warning, its quick fix, and all three previews', async () => {
  await workbench.openFile(script);
  await typeOver('C&urve\\tCtrl+4', '&Curve\\tCtrl+4');
  await expect.poll(mnemonicWarnings).toContainEqual(expect.objectContaining({ severity: 'warning' }));

  await workbench.select('&Curve\\tCtrl+4', 'before');
  // The light bulb's own search cancels a request that is under way, so ask until one goes through.
  const fixedLine = async () => {
    const line = await cursorLine();
    if (line?.includes('&Curve')) await workbench.executeCommand('editor.action.autoFix');
    return line;
  };
  await expect.poll(fixedLine, { interval: 1000 }).toContain('"C&urve\\tCtrl+4"');
  await expect.poll(mnemonicWarnings).toEqual([]);

  await workbench.page.getByRole('button', { name: /^Open Preview to the Side/ }).click();
  const curve = textIn('menu IDR_SKETCHTYPE', 'Curve');
  await expect.poll(() => curve.locator('tspan').textContent()).toBe('u');

  await workbench.select('IDD_PEN DIALOGEX', 'before');
  await textIn('dialog IDD_PEN', 'Width in pixels:').waitFor();

  await workbench.select('IDR_MAINFRAME TOOLBAR', 'before');
  await expect.poll(() => picture('toolbar IDR_MAINFRAME').locator('image').count()).toBe(16 * 3);
});

test('a dialog follows the typing, outlives a syntax error, and leads back to its lines', async () => {
  await openPreviewAt('CAPTION "Pen"');
  await typeOver('&Dashed', '<b>Broken</b> && more');
  await textIn('dialog IDD_PEN', '<b>Broken</b> & more').waitFor();

  await typeOver('15,56,60,10', '15,56');
  await page().getByRole('alert').filter({ hasText: 'Showing the last good picture' }).waitFor();
  expect(await textIn('dialog IDD_PEN', '<b>Broken</b> & more').count()).toBe(1);
  await workbench.page.keyboard.insertText(',60,10');
  await page().getByRole('alert').waitFor({ state: 'detached' });

  await textIn('dialog IDD_PEN', 'Cancel').click();
  await expect.poll(cursorLine).toContain('"Cancel",IDCANCEL,129,24');

  await page().getByTitle('Actual Size').click();
  await page().getByRole('button', { name: 'Zoom In' }).click();
  await expect.poll(async () => Math.round((await picture('dialog IDD_PEN').boundingBox())!.width)).toBe(351);
});

test('a menu opens by mouse and by keyboard, with prompts in its status bar', async () => {
  await openPreviewAt('IDR_SKETCHTYPE MENU');
  const menu = 'menu IDR_SKETCHTYPE';
  const status = () => picture(menu).locator('[data-part=status]').textContent();
  await textIn(menu, 'Element').hover();
  await textIn(menu, 'Circle').hover();
  await expect.poll(status).toMatch(/circle/i);

  await picture(menu).press('w');
  await picture(menu).press('ArrowRight');
  await picture(menu).press('ArrowDown');
  await textIn(menu, 'Thick').waitFor();
  await picture(menu).press('Enter');
  await expect.poll(cursorLine).toContain('ID_WIDTH_MEDIUM');
});

test('a toolbar button has its tooltip', async () => {
  await openPreviewAt('IDR_MAINFRAME TOOLBAR');
  const toolbar = picture('toolbar IDR_MAINFRAME');
  await toolbar.locator('[data-index="2"]').first().hover();
  await expect.poll(() => toolbar.locator('[data-part=tooltip]').textContent()).toBe('Save');
});

test('a CodeLens opens the preview, and an ID in C++ has a picture', async () => {
  await workbench.openFile(script, 'IDD_ABOUTBOX DIALOGEX');
  await workbench.clickLens('Preview');
  await page().getByRole('application').waitFor();

  await workbench.openFile('PenDialog.h', 'DD_PEN');
  await picture('dialog IDD_PEN').waitFor();
  await workbench.executeCommand('editor.action.showHover');
  const image = workbench.page.locator('.monaco-hover:visible').getByAltText('Picture of the dialog');
  await expect.poll(() => image.evaluate((element: HTMLImageElement) => element.naturalWidth)).toBe(281);
});

test('the Resource View opens a resource and follows the text', async () => {
  await workbench.executeCommand('mfc.resources.focus');
  const view = workbench.page.locator('.part.sidebar .pane', { hasText: 'Resource View' });
  const row = (name: RegExp) => view.getByRole('treeitem', { name });
  await row(/^Dialog(?! [A-Z])/).click();
  await row(/^IDD_TEXT/).click();
  await textIn('dialog IDD_TEXT', 'Add Text').waitFor();
  await expect.poll(cursorLine).toContain('IDD_TEXT DIALOGEX');

  await typeOver('IDD_TEXT DIALOGEX', 'RENAMED DIALOGEX');
  await row(/^RENAMED/).waitFor();
});

test('the preview comes back after a reload', async () => {
  await openPreviewAt('CAPTION "Add Text"');
  await textIn('dialog IDD_TEXT', 'Add Text').waitFor();
  await workbench.reload();
  await textIn('dialog IDD_TEXT', 'Add Text').waitFor();
});
