// code-server is VS Code with its window in a browser. It comes from npm, so it needs no other download.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { cacheFolder } from './folders.mjs';
import { run, runNpm } from './processes.mjs';

const releases = {
  newest: { version: '4.139.1', node: '24.21.0', inner: ['@vscode/spdlog', '@vscode/native-watchdog'], outer: [] },
  oldest: { version: '4.100.3', node: '20.19.2', inner: ['@vscode/spdlog', 'native-watchdog'], outer: ['argon2'] },
};

const nodePackage = `node-${process.platform === 'darwin' && process.arch === 'arm64' ? 'bin-' : ''}${process.platform}-${process.arch}`;

function vscodeIn(folder) {
  return path.join(folder, 'node_modules', 'code-server', 'lib', 'vscode');
}

/** An older release would download ripgrep from GitHub. Without it, no search finds a file and nothing activates. */
function borrowRipgrep(vscode) {
  const ripgrep = path.join(vscode, 'node_modules', '@vscode', 'ripgrep');
  if (!existsSync(ripgrep) || existsSync(`${ripgrep}-universal`)) return;
  const binaries = path.join(vscodeIn(installCodeServer('newest')), 'node_modules/@vscode/ripgrep-universal/bin');
  cpSync(path.join(binaries, `${process.platform}-${process.arch}`), path.join(ripgrep, 'bin'), { recursive: true });
}

function install({ version, node, inner, outer }, folder) {
  const dependencies = { 'code-server': version, [nodePackage]: node };
  writeFileSync(path.join(folder, 'package.json'), JSON.stringify({ private: true, dependencies }));
  const quietly = ['--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  runNpm(['install', ...quietly], { cwd: folder });

  // The native modules are compiled against the headers that come with the pinned Node.
  const nodeFolder = path.join(folder, 'node_modules', nodePackage);
  const env = {
    ...process.env,
    PATH: path.join(nodeFolder, 'bin') + path.delimiter + process.env.PATH,
    npm_config_nodedir: nodeFolder,
    npm_config_build_from_source: 'true',
  };
  const vscode = vscodeIn(folder);
  runNpm(['install', '--omit=dev', ...quietly], { cwd: vscode, env });
  runNpm(['rebuild', ...inner], { cwd: vscode, env });
  if (outer.length > 0) runNpm(['rebuild', ...outer], { cwd: folder, env });
  borrowRipgrep(vscode);
}

/** Installs a release into the cache unless it is there, and returns its folder. */
export function installCodeServer(release = 'newest') {
  const { version } = releases[release];
  const folder = path.join(cacheFolder, `code-server-${version}`);
  if (existsSync(folder)) return folder;
  if (process.platform === 'win32') throw new Error('code-server does not run on Windows. Install VS Code instead.');

  console.log(`Installing code-server ${version} into ${folder}. This takes a few minutes, once.`);
  mkdirSync(cacheFolder, { recursive: true });
  // The folder appears only when complete, so an interrupted or a parallel installation does no harm.
  const staging = mkdtempSync(`${folder}-partial-`);
  try {
    install(releases[release], staging);
    if (!existsSync(folder)) renameSync(staging, folder);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
  return folder;
}

/** `profile` is a folder for settings and state, so that the user's own are never touched. */
function invocation({ release, profile, extensions, env }) {
  const modules = path.join(installCodeServer(release), 'node_modules');
  const home = path.join(profile, 'home');
  mkdirSync(home, { recursive: true });
  const inherited = Object.entries(process.env).filter(([name]) => !/^(VSCODE_|XDG_|CODE_SERVER_|PORT$)/.test(name));
  return {
    node: path.join(modules, nodePackage, 'bin', 'node'),
    args: [
      path.join(modules, 'code-server', 'out', 'node', 'entry.js'),
      ...['--user-data-dir', path.join(profile, 'data'), '--extensions-dir', extensions],
    ],
    env: { ...Object.fromEntries(inherited), HOME: home, EXTENSIONS_GALLERY: '{}', ...env },
  };
}

export function installExtension(vsix, options) {
  const { node, args, env } = invocation(options);
  run(node, [...args, '--install-extension', vsix, '--force'], { env, stdio: 'pipe' });
}

export function writeSettings(profile, settings) {
  const folder = path.join(profile, 'data', 'User');
  mkdirSync(folder, { recursive: true });
  writeFileSync(path.join(folder, 'settings.json'), JSON.stringify(settings, null, 2));
}

const quietFlags = ['telemetry', 'update-check', 'getting-started-override', 'proxy'];

/** Starts code-server on a free loopback port. It asks for `password` if there is one. */
export async function startCodeServer({ password, asksForTrust = false, args: extraArgs = [], ...options }) {
  const { node, args, env } = invocation(options);
  args.push('--bind-addr', '127.0.0.1:0', '--auth', password ? 'password' : 'none', ...extraArgs);
  args.push(...quietFlags.map((flag) => `--disable-${flag}`));
  if (!asksForTrust) args.push('--disable-workspace-trust');
  // In a process group of its own, so that the extension hosts and their children end with it.
  const child = spawn(node, args, { env: { ...env, PASSWORD: password }, detached: true, stdio: 'pipe' });
  const exited = once(child, 'exit');
  const kill = () => {
    try {
      process.kill(-child.pid, 'SIGKILL');
    } catch (error) {
      if (error.code !== 'ESRCH') throw error;
    }
  };
  process.once('exit', kill);
  // If this process is killed outright, the pipe closes and a watcher ends the group.
  const watcher = spawn('sh', ['-c', `read line || kill -9 -${child.pid}`], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });

  let log = '';
  const stop = async () => {
    process.off('exit', kill);
    kill();
    watcher.kill();
    await exited;
  };
  const url = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (data) => {
        log += data;
        const address = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(log)?.[1];
        if (address) resolve(address);
      });
    }
    exited.then(() => reject(new Error(`code-server ended before it listened.\n${log}`)), reject);
  }).catch((error) => {
    watcher.kill();
    throw error;
  });
  return { url, pid: child.pid, exited, stop, log: () => log };
}
