// A script says the same few names over and over. One string for each makes every later look-up a comparison of
// pointers, and a name that is cut from the text would keep that whole version of the text alive.

const SHORTEST_VIEW = 13;
const SLOTS = 1 << 15;
const names = new Array<string>(SLOTS).fill('');

/** Takes the next character of a name into its hash, which starts at 0. */
export function hashed(hash: number, code: number): number {
  return (Math.imul(hash, 31) + code) | 0;
}

/** The text from `start` to `end`, mostly as the very string that it gave before. */
export function nameAt(text: string, start: number, end: number, hash: number): string {
  const slot = (hash ^ (hash >>> 15)) & (SLOTS - 1);
  const known = names[slot] as string;
  let same = known.length === end - start;
  for (let at = start; same && at < end; at++) same = known.charCodeAt(at - start) === text.charCodeAt(at);
  return same ? known : (names[slot] = copyOf(text.slice(start, end)));
}

/** V8 makes a long part of a string a view into it, which is slow to compare. It copies when it joins. */
export function copyOf(part: string): string {
  return part.length < SHORTEST_VIEW ? part : [part[0], part.slice(1)].join('');
}
