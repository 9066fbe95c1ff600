import { builtInValue } from '../facts/constants';
import type { Script } from '../rc/model';
import { numberValue } from '../rc/numbers';

/** A flag, or with `mask` one choice of a field such as BS_TYPEMASK. */
export interface StyleName {
  name: string;
  value: number;
  mask?: number;
}

export interface StyleChange {
  /** The style argument as it stands, or '' if there is none. */
  written: string;
  /** The bits that the statement gives by itself. */
  implied: number;
  /** What `implied` and `written` come to. */
  current: number;
  wanted: number;
  /** The names to write new bits with, the preferred first. */
  names: readonly StyleName[];
}

interface Term {
  /** With the `|` and the space before it. */
  written: string;
  name: string;
  negated: boolean;
  value: number;
}

/** Nothing if the list is more than names, numbers, NOT and `|`. */
function termsOf(written: string, script: Script): Term[] | undefined {
  const terms: Term[] = [];
  for (const [whole, not, name = ''] of written.matchAll(/(?:^|\s*\|\s*)(NOT\s+)?(\w+)/giy)) {
    const value = /^\d/.test(name) ? numberValue(name) : (script.macroNamed(name)?.value ?? builtInValue(name));
    if (value === undefined) return undefined;
    terms.push({ written: whole, name, negated: not !== undefined, value });
  }
  return terms.map((term) => term.written).join('') === written ? terms : undefined;
}

function namesFor(bits: number, candidates: readonly StyleName[]): string[] {
  const found: string[] = [];
  let left = bits;
  for (const { name, value } of candidates) {
    if ((value & left) === 0) continue;
    found.push(name);
    left &= ~value;
  }
  return left === 0 ? found : [...found, `0x${(left >>> 0).toString(16)}`];
}

/**
 * The style argument that gives `wanted`, or '' if none is needed. Windows' own names come and go; the project's macros
 * and plain numbers stay, and are corrected with NOT.
 */
export function rewriteStyle({ written, implied, current, wanted, names }: StyleChange, script: Script): string {
  const changed = current ^ wanted;
  if (changed === 0) return written;
  const isOutdated = ({ name, negated, value }: Term): boolean => {
    if (builtInValue(name) === undefined) return value === 0 && /^\d/.test(name);
    const mask = names.find((style) => style.name === name)?.mask ?? 0;
    return negated ? (value & wanted & changed) !== 0 : (((value & ~wanted) | mask) & changed) !== 0;
  };
  const kept = termsOf(written, script)?.filter((term) => !isOutdated(term));
  const reached =
    kept?.reduce((bits, term) => (term.negated ? bits & ~term.value : bits | term.value), implied) ?? current;
  const excess = reached & ~wanted;
  const toClear = names.filter(({ value }) => (value & ~excess) === 0);
  const toSet = names.filter(({ value, mask = value }) => (wanted & mask) >>> 0 === value >>> 0);
  const rest =
    kept
      ?.map((term) => term.written)
      .join('')
      .replace(/^\s*\|\s*/, '') ?? written;
  return [rest, ...namesFor(excess, toClear).map((name) => `NOT ${name}`), ...namesFor(wanted & ~reached, toSet)]
    .filter(Boolean)
    .join(/\S\|\S/.test(written) ? '|' : ' | ');
}
