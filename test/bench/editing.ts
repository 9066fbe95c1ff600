import { statSync } from 'node:fs';
import { join } from 'node:path';
import { absolutePath, disk } from '../../server/src/host/disk';
import { Workspace } from '../../server/src/project/workspace';
import { TestServer } from '../support/server';
import { writeProjects } from './generate';
import { MEGABYTE, megabytes, ms, percentile, report, timed } from './measure';

/** Keystrokes before the measured ones, while V8 compiles the reader. */
const WARM_UP = 30;

function scriptsIn(folder: string) {
  return new Workspace(disk, { roots: [absolutePath(folder)] }).projects().flatMap(({ scripts }) => scripts);
}

async function coldStart(folder: string, script: string) {
  const started = performance.now();
  const server = await TestServer.start(folder);
  await server.open(script);
  await server.diagnostics(script);
  return { server, time: performance.now() - started };
}

/** Types into a caption in the middle of the script. The text never returns to the saved one, of which more is known. */
function typist(server: TestServer, script: string) {
  const { text } = server.file(script);
  const captions = [...text.matchAll(/LTEXT\s+"/g)];
  const caption = captions[captions.length >> 1];
  const before = captions[(captions.length >> 1) - 1];
  if (!caption || !before) throw new Error(`${script} has no labels to type in.`);
  const at = caption.index + caption[0].length;
  // The position is found once, so that the bench's own work is not counted.
  const start = server.file(script).positionAt(at);
  let version = 1;
  const type = () => {
    const adds = ++version === 2 || version % 2 === 1;
    return server.connection.sendNotification('textDocument/didChange', {
      textDocument: { uri: server.uri(script), version },
      contentChanges: [
        { range: { start, end: { ...start, character: start.character + Number(!adds) } }, text: adds ? 'x' : '' },
      ],
    });
  };
  // In another line, which the typing does not move.
  const idPosition = server.file(script).positionAt(text.indexOf('",', before.index) + 2);
  return { idPosition, type };
}

async function samplesOf(count: number, prepare: () => unknown, work: () => unknown) {
  const times: number[] = [];
  for (let round = 0; round < count; round++) {
    await prepare();
    times.push(await timed(work));
  }
  return percentile(times, 0.95);
}

export async function benchTyping(folder: string) {
  const [script] = scriptsIn(folder).sort((a, b) => statSync(b).size - statSync(a).size);
  const { server, time: cold } = await coldStart(folder, script!);
  try {
    const { idPosition: position, type } = typist(server, script!);
    const keystroke = () => type().then(() => server.diagnostics(script!));
    const first = await timed(keystroke);
    for (let round = 0; round < WARM_UP; round++) await keystroke();
    const typing = await samplesOf(200, () => {}, keystroke);
    const lines = server.file(script!).lineCount;
    report(
      'keystroke to diagnostics (95th percentile) / cold start',
      `${ms(typing)} and ${ms(cold)} for ${lines} lines`,
      typing / cold,
      0.05,
    );
    report('keystroke to diagnostics / 30 ms', `${ms(typing)}; the very first took ${ms(first)}`, typing / 30, 1);

    const { items } = await server.about('completion', script!, { position });
    const completion = await samplesOf(100, keystroke, () => server.about('completion', script!, { position }));
    report('completion (95th percentile) / 10 ms', `${ms(completion)} for ${items.length} items`, completion / 10, 1);
    const preview = await samplesOf(
      50,
      () => {},
      () => type().then(() => server.request('mfc/preview', { cursor: { uri: server.uri(script!), position } })),
    );
    report('keystroke to preview (95th percentile) / 100 ms', ms(preview), preview / 100, 1);

    const before = (await server.memory()).heap;
    for (let edit = 0; edit < 5000; edit++) await (edit % 5 === 0 ? keystroke() : type());
    const after = (await server.memory()).heap;
    report('heap after 5,000 edits / before', `${megabytes(after)} and ${megabytes(before)}`, after / before, 1.1);
  } finally {
    await server.stop();
  }
}

/** Opens one script, then has every script checked, which is far more than a user does. */
async function useWholeWorkspace(folder: string) {
  const scripts = scriptsIn(folder);
  const { server, time: first } = await coldStart(folder, scripts[scripts.length >> 1]!);
  try {
    const all = await timed(async () => {
      for (const script of scripts) await server.diagnostics(script);
    });
    return { scripts: scripts.length, first, all, ...(await server.memory()) };
  } finally {
    await server.stop();
  }
}

export async function benchManyProjects(folder: string) {
  const { scripts, first, peak } = await useWholeWorkspace(folder);
  report('first answer / 2 s', `${ms(first)} among ${scripts} scripts`, first / 2000, 1);
  report('peak memory with every script checked / 400 MB', megabytes(peak), peak / (400 * MEGABYTE), 1);
}

export async function benchScaling(scratch: string) {
  const usual = await useWholeWorkspace(writeProjects(join(scratch, 'usual'), 50));
  const tenfold = await useWholeWorkspace(writeProjects(join(scratch, 'tenfold'), 500));
  const [usualTime, tenfoldTime] = [usual.first + usual.all, tenfold.first + tenfold.all];
  report('time for 500 projects / for 50', `${ms(tenfoldTime)} and ${ms(usualTime)}`, tenfoldTime / usualTime, 10);
  report(
    'heap for 500 projects / for 50',
    `${megabytes(tenfold.heap)} and ${megabytes(usual.heap)}`,
    tenfold.heap / usual.heap,
    10,
  );
}
