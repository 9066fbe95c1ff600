import { chmodSync, existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { useWorkbench } from './rig';

const workbench = useWorkbench({
  untrusted: true,
  files: {
    'app.rc': '1 MENU\nBEGIN\n  MENUITEM "&Add", 1\n  MENUITEM "&About", 2\nEND\n',
    'app.exe': '',
    'node.exe': '',
    'wine.sh': '#!/bin/sh\ntouch "$(dirname "$0")/started"\n',
  },
});

test('in Restricted Mode scripts are checked', async () => {
  expect(await workbench.evaluate(({ workspace }) => workspace.isTrusted)).toBe(false);
  await workbench.openFile('app.rc');
  await expect.poll(() => workbench.problems('app.rc')).toMatchObject([{ code: 'duplicate-mnemonic', line: 4 }]);
});

test("in Restricted Mode the folder's settings start no program", async () => {
  chmodSync(workbench.path('wine.sh'), 0o755);
  const settings = {
    'mfc.debug.winePath': workbench.path('wine.sh'),
    'mfc.debug.windowsNodePath': workbench.path('node.exe'),
  };
  workbench.writeFile('.vscode/settings.json', JSON.stringify(settings));
  await workbench.executeCommand('mfc.pickProcess');
  await workbench.message('only in a trusted workspace').waitFor();
  expect(existsSync(workbench.path('started'))).toBe(false);
});
