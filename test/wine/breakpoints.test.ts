import { describe, expect, test } from 'vitest';
import { messageBreakpointName, windowProceduresRequest } from '../../server/src/protocol/debugAdapter';
import { marker, placeOf, useWine } from './rig';

const rig = useWine();

describe('a line breakpoint', () => {
  test('slides to code, binds in each template instance, and says why it cannot bind', async () => {
    const session = await rig.connect();
    expect(await session.breakAt('comment')).toMatchObject([{ verified: false, reason: 'pending' }]);
    await session.request('launch', { program: rig.programs.app, args: ['steps'] });
    expect((await session.take('breakpoint')).breakpoint).toMatchObject({
      verified: true,
      line: marker('callSystem').line,
    });

    const source = { path: marker('steps').path };
    const { breakpoints } = await session.request('setBreakpoints', { source, breakpoints: [{ line: 9000 }] });
    expect(breakpoints).toMatchObject([
      { verified: false, message: 'app.exe has no code at or just after this line.' },
    ]);
    const [head, template] = await session.breakAt({ at: 'twiceHead', hitCondition: '1' }, 'larger');
    expect(head.line).toBe(marker('twice').line);
    expect((await session.go('configurationDone', 'twice')).hitBreakpointIds).toEqual([head.id]);
    expect((await session.go('continue', 'larger')).hitBreakpointIds).toEqual([template.id]);
    expect(await session.value('b')).toBe('2');
    await session.go('continue', 'larger');
    expect(await session.value('b')).toBe('2.5');
  });

  test('takes conditions, hit counts and log messages', async () => {
    const session = await rig.launch('loop');
    expect(
      await session.breakAt({ at: 'loop', condition: 'i ==' }, { at: 'twice', hitCondition: 'often' }),
    ).toMatchObject([
      { verified: false, message: 'The condition is not valid: the expression is incomplete.' },
      { verified: false, message: expect.stringContaining('The hit count "often" is not valid') },
    ]);
    await session.breakAt(
      { at: 'loop', condition: 'label == _T("oven") && i > 2', hitCondition: '% 2' },
      { at: 'twiceReturn', logMessage: '{number} doubled is {result,x} {nothing}', hitCondition: '<= 2' },
    );
    await session.go('configurationDone', 'loop');
    expect(await session.value('i')).toBe('5');
    expect(session.output()).toBe(
      "0 doubled is 0x00000000 <'nothing' is not known here>\n1 doubled is 0x00000002 <'nothing' is not known here>\n",
    );
    await session.breakAt({ at: 'loop', condition: 'i = 7' });
    expect((await session.go('continue', 'loop')).description).toContain("did you mean '=='?");
    expect(await session.value('i')).toBe('6');
  });

  test.each([
    ['among several threads', 'workers', 120],
    ['in a thread that starts while another passes it', 'newcomers', 180],
  ])('misses no hit %s', async (_, scenario, count) => {
    const session = await rig.launch(scenario);
    await session.breakAt({ at: 'workNext', logMessage: '{id}:{round}' });
    expect(await session.finish('configurationDone')).toBe(7);
    const hits = session.output('console').match(/^\d+:\d+$/gm);
    expect([hits.length, new Set(hits).size]).toEqual([count, count]);
    expect(session.output('stdout')).toBe(`done ${count}\n`);
  });

  test('waits for a DLL, and binds again each time it is loaded', async () => {
    const session = await rig.launch('plugin');
    expect(await session.breakAt('measured')).toMatchObject([{ verified: false, reason: 'pending' }]);
    const { frames } = await session.go('configurationDone', 'measured');
    expect(placeOf(frames[1])).toEqual(marker('callPlugin'));
    await session.go('continue', 'measured');
    expect(await session.value('scale')).toBe('2');
    expect(session.bodies('breakpoint').map(({ breakpoint }) => breakpoint.verified)).toEqual([true, false, true]);
    await session.finish();
    expect(session.output('stdout')).toBe('first 7\nsecond 14\n');
  });
});

describe('a function breakpoint', () => {
  test('finds methods with or without their class, and exports', async () => {
    const session = await rig.launch('steps');
    const statuses = await session.breakOn(
      'Both::Two',
      { name: 'Factorial(int)', condition: 'n == 2' },
      'user32!PostQuitMessage',
      'Nowhere',
    );
    expect(statuses.map(({ verified }) => verified)).toEqual([true, true, false, false]);
    expect((await session.go('configurationDone', 'two')).reason).toBe('function breakpoint');
    const { frames } = await session.go('continue', 'factorial');
    expect(frames.filter(({ name }) => name === 'Factorial')).toHaveLength(4);
    const exported = await session.go('continue');
    expect(exported.frames.slice(0, 2).map(({ name }) => name)).toEqual(['user32.dll!PostQuitMessage', 'MainWndProc']);
  });

  test('waits for a DLL', async () => {
    const session = await rig.launch('plugin');
    await session.breakOn('Measure');
    await session.go('configurationDone', 'measure');
  });
});

describe('a window message breakpoint', () => {
  test('stops once for each delivery to any window, with or without symbols', async () => {
    const session = await rig.launch('messages');
    const names = ['MainWndProc', 'PanelProc', 'SubclassProc'];
    expect(await session.request(windowProceduresRequest)).toEqual({ names });
    await session.breakOn('WM_COMMAND', 'WM_APP + 2');
    expect((await session.go('configurationDone', 'mainProc')).description).toMatch(
      /^WM_COMMAND for window 0x\w+ \(wParam 0x65,/,
    );
    expect(await session.value('id,wm')).toBe('WM_COMMAND');
    await session.go('continue', 'subclassProc');
    expect((await session.go('continue')).frames[0].name).toMatch(/^debugheap\.dll!UndeclaredProc/);
    expect((await session.go('continue', 'mainProc')).description).toMatch(/^WM_APP\+2 /);
    expect(await session.finish()).toBe(7);
  });

  test('can name one procedure, and have a condition', async () => {
    const session = await rig.launch('messages');
    await session.breakOn(messageBreakpointName('WM_COMMAND', 'PanelProc'), {
      name: '0x111',
      condition: 'wParam == 103',
    });
    await session.go('configurationDone', 'panelProc');
    expect((await session.go('continue')).description).toContain('wParam 0x67');
    expect(await session.finish()).toBe(7);
  });
});
