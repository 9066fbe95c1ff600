import { spawn } from 'node:child_process';
import { cpSync } from 'node:fs';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { buildPrograms, marker, startWine } from '../wine/rig';
import { useWorkbench } from './rig';
import { traceViews } from './traceViews';

const project = `<Project>
  <ItemGroup><ProjectConfiguration Include="Debug|x64"/><ProjectConfiguration Include="Release|x64"/></ItemGroup>
  <ItemGroup><ResourceCompile Include="app.rc"/></ItemGroup>
  <PropertyGroup>
    <ConfigurationType>Application</ConfigurationType>
    <LocalDebuggerCommandArguments>tour</LocalDebuggerCommandArguments>
  </PropertyGroup>
</Project>`;

let wine: Awaited<ReturnType<typeof startWine>>;
afterAll(() => wine?.stop());

const workbench = useWorkbench(async () => {
  wine = await startWine();
  return {
    files: { 'app.vcxproj': project, 'app.rc': '#define ID_PANEL 102\n1 MENU { MENUITEM "&Panel", ID_PANEL }\n' },
    settings: {
      'mfc.debug.winePath': wine.wine,
      'mfc.debug.windowsNodePath': wine.node,
      'debug.openDebug': 'openOnSessionStart',
    },
  };
});
const { row, leak, leakHeadline, stoppedIn, breakpoints, stopDebugging } = traceViews(workbench);

beforeAll(async () => cpSync((await buildPrograms()).folder, workbench.path('x64/Debug'), { recursive: true }));
beforeEach(stopDebugging);

const start = (configuration: object) =>
  workbench.evaluate(
    ({ debug, workspace }, configuration) => debug.startDebugging(workspace.workspaceFolders![0], configuration),
    {
      type: 'mfc',
      request: 'launch',
      name: 'App',
      program: '${workspaceFolder}/x64/Debug/app.exe',
      ...configuration,
    },
  );
const cursorLine = async () => (await workbench.activeEditor())?.lineText;
const variable = (text: RegExp) =>
  workbench.page.locator('.debug-variables .monaco-list-row').filter({ hasText: text });
const choice = (title: string) => workbench.page.locator('.codelens-decoration').getByText(title, { exact: true });

async function showFixture(name: string) {
  await workbench.executeCommand('vscode.open', { file: marker(name).path });
  await workbench.select(`// @${name}\n`, 'before');
}

test('F5 runs the project, and shows the trace, the assert and the leak', async () => {
  await showFixture('tourTrace');
  await workbench.page.keyboard.press('F5');
  await workbench.page.locator('.repl').getByText('Hello from the tour').waitFor();
  await workbench.page.locator('.exception-widget').getByText('count > 0').first().waitFor();
  await expect.poll(cursorLine).toContain('@tourAssert');
  await choice('Abort').waitFor();
  await workbench.screenshot('debug-assert');

  await workbench.executeCommand('mfc.showTrace');
  await row('Hello from the tour').waitFor();
  await row('Assertion failed: count > 0').waitFor();
  await workbench.clickLens('Ignore');
  await leak('6 bytes in 1 block').waitFor();
  await expect
    .poll(() => workbench.problems())
    .toContainEqual(expect.objectContaining({ code: 'memory-leak', line: marker('tourLeak').line }));
  await workbench.page.locator('.debug-toolbar').waitFor({ state: 'hidden' });
  await choice('Ignore').waitFor({ state: 'hidden' });
  await workbench.screenshot('debug-leak');
});

test('restarts and stops at the leaked allocation', async () => {
  const allocation = Number(/\{(\d+)\}/.exec(await row('6 bytes at').innerText())![1]);
  await leak('output.cpp').hover();
  await leak('output.cpp').getByRole('button', { name: 'Break on This Allocation' }).click();
  await choice('Abort').waitFor();
  // Once more, while the program stands at its assertion.
  await workbench.executeCommand('mfc.breakOnAllocation', allocation);
  await expect.poll(stoppedIn).toBe('tour');
  await workbench.setTheme('dark');
  await workbench.page.locator('.debug-toolbar').getByLabel('Always Ignore This Assertion').click();
  await expect.poll(cursorLine).toContain('@tourLeak');
  await workbench.screenshot('debug-allocation');
  await workbench.executeCommand('workbench.action.debug.continue');
  await expect.poll(leakHeadline).toBe('Leaked 6 bytes in 1 block. The previous run leaked as much.');
  await leak('unchanged').waitFor();
});

test("the leak's quick fix restarts the program, and Retry and Abort answer its assertion", async () => {
  await showFixture('tourLeak');
  await workbench.page.keyboard.press('Control+.');
  await workbench.page
    .locator('.action-widget')
    .getByText(/Break on/i)
    .first()
    .waitFor();
  await workbench.page.keyboard.press('Enter');
  await workbench.clickLens('Retry');
  await choice('Retry').waitFor({ state: 'hidden' });
  await expect.poll(stoppedIn).toBe('tour');
  await workbench.executeCommand('workbench.action.debug.restart');
  await workbench.clickLens('Abort');
  await workbench.page.locator('.debug-toolbar').waitFor({ state: 'hidden' });
});

test('stops at a breakpoint, steps, and shows a variable', async () => {
  await showFixture('callTwice');
  await workbench.page.keyboard.press('F9');
  await start({ args: ['steps'] });
  await variable(/total\s*=\s*0/).waitFor();
  await workbench.page.keyboard.press('F10');
  await expect.poll(cursorLine).toContain('@callSystem');
  await variable(/total\s*=\s*8/).waitFor();
});

test('breaks on a window message', async () => {
  await workbench.runCommand('MFC: Break on Window Message');
  await workbench.answer('Messages to stop at', 'WM_CREATE');
  await expect.poll(breakpoints).toEqual(['WM_CREATE']);
  await start({ args: ['steps'] });
  await expect.poll(stoppedIn).toContain('MainWndProc');
});

test('breaks on a command that no message map handles', async () => {
  await workbench.runCommand('MFC: Break on Command');
  await workbench.pick('ID_PANEL');
  await expect.poll(breakpoints).toEqual(['WM_COMMAND (wParam & 0xFFFF) == 102']);
  await start({ args: ['messages'] });
  await expect.poll(stoppedIn).toContain('SubclassProc');
});

test('attaches to a program picked from a list', async () => {
  const program = spawn(wine.wine, [workbench.path('x64/Debug/app.exe'), 'waiting'], {
    cwd: workbench.path(),
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  let output = '';
  program.stdout.on('data', (data) => (output += data));
  try {
    await expect.poll(() => output).toContain('ready');
    const started = start({ request: 'attach', processId: '${command:pickProcess}' });
    await workbench.pick('Test Window');
    expect(await started).toBe(true);
    await workbench.executeCommand('mfc.showTrace');
    await row('tick').last().waitFor();
    await workbench.executeCommand('workbench.action.debug.disconnect');
    await workbench.page.locator('.debug-toolbar').waitFor({ state: 'hidden' });
    workbench.writeFile('finish', '');
    await expect.poll(() => program.exitCode).toBe(7);
  } finally {
    program.kill();
  }
});
