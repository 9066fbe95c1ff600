import { cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { Page } from 'playwright-core';
import { inject } from 'vitest';
import { launchBrowser } from '../../../scripts/lib/browser.mjs';
import { installExtension, startCodeServer, writeSettings } from '../../../scripts/lib/code-server.mjs';
import { DriverConnection } from './driverConnection';

export const patience = inject('patience');
export const startPatience = 300_000;

type Release = 'newest' | 'oldest';

export interface WorkbenchOptions {
  /** Copied into the workspace; the original is never changed. */
  folder?: string;
  /** Written into the workspace after `folder`. Strings become UTF-8. */
  files?: Record<string, string | Uint8Array>;
  /** User settings. */
  settings?: Record<string, unknown>;
  /** Environment variables for the extension host and all it starts. */
  env?: Record<string, string>;
  /** More extensions to install beside ours, as folders. */
  extensions?: string[];
  /** Opens the folder in Restricted Mode. */
  untrusted?: boolean;
  release?: Release;
  viewport?: { width: number; height: number };
}

export interface Session {
  page: Page;
  folder: string;
  release: Release;
  driver: DriverConnection;
  /** code-server's process, whose descendants are the extension host and the language server. */
  pid: number;
  close(): Promise<void>;
}

export type Theme = 'light' | 'dark' | 'high-contrast';

/** Given an outdated name, VS Code would rewrite the settings while a test runs. */
export function themeName(theme: Theme, release: Release): string {
  if (theme === 'high-contrast') return 'Default High Contrast';
  return `${release === 'oldest' ? 'Default ' : ''}${theme === 'light' ? 'Light' : 'Dark'} Modern`;
}

const defaultSettings = {
  'chat.disableAIFeatures': true,
  'editor.cursorBlinking': 'solid',
  'editor.minimap.enabled': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'git.enabled': false,
  'security.workspace.trust.startupPrompt': 'never',
  'window.autoDetectColorScheme': false,
  'workbench.reduceMotion': 'on',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
};

export function writeFile(file: string, content: string | Uint8Array): void {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, content);
}

function createWorkspace(scratch: string, { folder: source, files = {} }: WorkbenchOptions): string {
  const folder = path.join(scratch, source ? path.basename(source) : 'workspace');
  mkdirSync(folder);
  if (source) cpSync(source, folder, { recursive: true, filter: (file) => path.basename(file) !== '.git' });
  for (const [name, content] of Object.entries(files)) writeFile(path.join(folder, name), content);
  return folder;
}

/** Installs the .vsix as a user would. Workbenches with the same extensions share the result. */
function installExtensions(profile: string, { release = 'newest', extensions: extra = [] }: WorkbenchOptions): string {
  const vsix = inject('vsix');
  const extensions = path.join(extra.length > 0 ? profile : path.dirname(vsix), `extensions-${release}`);
  if (existsSync(extensions)) return extensions;
  for (const source of [path.join(import.meta.dirname, 'driver'), ...extra]) {
    cpSync(source, path.join(extensions, path.basename(source)), { recursive: true });
  }
  installExtension(vsix, { release, profile, extensions });
  return extensions;
}

export async function startSession(options: WorkbenchOptions): Promise<Session> {
  const scratch = realpathSync(mkdtempSync(path.join(tmpdir(), 'mfc-')));
  const cleanUps: (() => unknown)[] = [() => rmSync(scratch, { recursive: true, force: true, maxRetries: 10 })];
  const close = async () => {
    for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
  };
  const { release = 'newest' } = options;
  try {
    const folder = createWorkspace(scratch, options);
    const profile = path.join(scratch, '.profile');
    writeSettings(profile, {
      ...defaultSettings,
      'workbench.colorTheme': themeName('light', release),
      ...options.settings,
    });
    const extensions = installExtensions(profile, options);
    const driver = new DriverConnection(path.join(profile, 'driver'));
    cleanUps.push(() => driver.close());
    const env = { ...options.env, MFC_WORKBENCH_DRIVER: driver.address };
    const server = await startCodeServer({ release, profile, extensions, env, asksForTrust: options.untrusted });
    cleanUps.push(server.stop);
    const browser = await launchBrowser();
    cleanUps.push(() => browser.close());

    const page = await browser.newPage({
      viewport: options.viewport ?? { width: 1400, height: 900 },
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    page.setDefaultTimeout(patience);
    page.setDefaultNavigationTimeout(startPatience);
    await Promise.all([
      driver.nextExtensionHost(startPatience),
      page.goto(`${server.url}/?folder=${encodeURIComponent(folder)}`),
    ]);
    return { page, folder, release, driver, pid: server.pid, close };
  } catch (error) {
    await close();
    throw error;
  }
}
