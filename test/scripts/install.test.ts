import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { version } from '../../package.json';
import { cacheFolder, root } from '../../scripts/lib/folders.mjs';
import { run, runNpm } from '../../scripts/lib/processes.mjs';

// Packing rebuilds dist/, which other tests are running, so everything happens in a copy of the checkout.
const scratch = mkdtempSync(join(tmpdir(), 'mfc-install-'));
const checkout = join(scratch, 'checkout');
const timeout = 900_000;
const env = { ...process.env, MFC_WORKBENCH_CACHE: cacheFolder, npm_config_prefer_offline: 'true' };
const quietly = (cwd: string) => ({ cwd, env, stdio: 'pipe' });

beforeAll(() => {
  const files = run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], quietly(root)).split('\0');
  for (const file of files.filter((file: string) => file && existsSync(join(root, file)))) {
    cpSync(join(root, file), join(checkout, file));
  }
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@localhost', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], [...author, 'commit', '-m', 'Copy']]) run('git', args, quietly(checkout));
}, timeout);
afterAll(() => rmSync(scratch, { recursive: true, force: true }), timeout);

function expectGlobalInstallToWork(name: string, source: string) {
  const prefix = join(scratch, name);
  runNpm(['install', '--global', '--prefix', prefix, source], quietly(scratch));
  const isWindows = process.platform === 'win32';
  const command = join(prefix, isWindows ? 'mfc-workbench.cmd' : 'bin/mfc-workbench');
  const cli = (...args: string[]) => run(command, args, quietly(prefix));
  expect(cli('--version')).toBe(`${version}\n`);
  cli('new', 'Hello', '--kind', 'mdi');
  // The double-byte code pages are files of their own in the package.
  writeFileSync(join(prefix, 'jp.rc'), '#pragma code_page(932)\nSTRINGTABLE { 1 "\x93\xfa\x96\x7b" }\n', 'latin1');
  cli('compile', 'jp.rc', '-o', 'jp.res');
  expect(readFileSync(join(prefix, 'jp.res'), 'utf16le')).toContain('日本');
  expect(JSON.parse(cli('check', 'Hello', '--format', 'json'))).toEqual({ diagnostics: [] });

  const installed = readdirSync(join(prefix, isWindows ? '' : 'lib', 'node_modules', 'mfc-workbench'), {
    recursive: true,
  });
  expect(installed.filter((file) => !/README|table-|cli-/.test(String(file))).sort()).toEqual([
    'dist',
    join('dist', 'THIRD-PARTY-NOTICES.txt'),
    join('dist', 'cli.js'),
    'package.json',
  ]);
}

test('the command installs from a Git URL', { timeout }, () => {
  expectGlobalInstallToWork('from-git', `git+${pathToFileURL(checkout)}`);
});

test('the command installs from the result of npm pack', { timeout }, () => {
  symlinkSync(join(root, 'node_modules'), join(checkout, 'node_modules'), 'junction');
  runNpm(['pack', '--pack-destination', scratch], quietly(checkout));
  expectGlobalInstallToWork('from-pack', `./mfc-workbench-${version}.tgz`);
});
