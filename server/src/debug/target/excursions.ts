import type { Undo } from '../util';
import { undoAll } from '../util';
import type { Thread } from './thread';

/** Takes something out of a thread's way, and returns how to put it back. Returns nothing if it is gone anyway. */
export type Obstacle = () => Undo | undefined;

/**
 * Lets a thread run one instruction with a breakpoint or a page guard out of its way. The other threads are held
 * meanwhile, or they could slip past too.
 */
export class Excursions {
  private readonly waiting = new Map<Thread, Obstacle[]>();
  private active: { thread: Thread; from: number; undos: Undo[] } | undefined;

  constructor(private readonly threads: Map<number, Thread>) {}

  request(thread: Thread, obstacle: Obstacle): void {
    this.waiting.set(thread, [...(this.waiting.get(thread) ?? []), obstacle]);
  }

  /** Such a thread cannot get past an obstacle yet, so it must meet it again later. */
  holds(thread: Thread): boolean {
    return this.active !== undefined && this.active.thread !== thread;
  }

  /** Called just before the program runs on. */
  begin(): void {
    for (const [thread, obstacles] of this.waiting) {
      if (this.holds(thread)) continue;
      this.waiting.delete(thread);
      const undos = obstacles.map((lift) => lift()).filter((undo) => undo !== undefined);
      if (undos.length === 0) continue;
      this.active ??= { thread, from: thread.ip, undos: [this.holdOthers(thread)] };
      this.active.undos.push(...undos);
      thread.setTrap(true);
    }
  }

  /** A thread whose creation was already under way is reported in the middle of an excursion. */
  holdNewThread(thread: Thread): void {
    this.active?.undos.push(suspend([thread], this.threads));
  }

  /** Returns where the thread set out from, if it was on an excursion. */
  finish(thread: Thread): number | undefined {
    const { active } = this;
    if (active?.thread !== thread) return undefined;
    this.active = undefined;
    undoAll(active.undos);
    return active.from;
  }

  forget(thread: Thread): void {
    this.waiting.delete(thread);
    this.finish(thread);
  }

  private holdOthers(thread: Thread): Undo {
    return suspend(
      [...this.threads.values()].filter((other) => other !== thread),
      this.threads,
    );
  }
}

/** The handle of a thread that has ended meanwhile is closed, and must not be used again. */
export function suspend(threads: Thread[], living: Map<number, Thread>): Undo {
  for (const thread of threads) thread.handle.suspend();
  return () => {
    for (const thread of threads) if (living.get(thread.id) === thread) thread.handle.resume();
  };
}
