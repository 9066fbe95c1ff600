import type { StyleProperty, StyleSet } from '../../facts/styleProperties';
import type { StyleNames } from '../../protocol/dialogDesigner';
import type { Script } from '../../rc/model';
import { numberValue } from '../../rc/numbers';
import { Refusal } from '../refusal';
import { rewriteStyle, type StyleChange } from '../styles';

export interface StyleBits {
  style: number;
  exStyle: number;
}

export function plainStyles({ own, window }: StyleSet): StyleProperty[] {
  return [...own, ...window];
}

/** The bits after the named styles are cleared and set. `owner` is for the message, such as "A dialog". */
export function withStyles(
  bits: StyleBits,
  styles: StyleSet,
  { set = [], clear = [] }: StyleNames,
  owner: string,
): StyleBits {
  const result = { style: bits.style, exStyle: bits.exStyle };
  const apply = (name: string, on: boolean): void => {
    const part = name.startsWith('WS_EX_') ? 'exStyle' : 'style';
    const properties = part === 'style' ? plainStyles(styles) : styles.extended;
    const property = properties.find(({ options }) => options.some((option) => option.name === name));
    const value = property?.options.find((option) => option.name === name)?.value;
    if (!property || value === undefined) throw new Refusal(`${owner} has no style ${name}.`);
    const { mask } = property;
    if (on) result[part] = ((result[part] & ~mask) | value) >>> 0;
    else if ((result[part] & mask) === (value & mask)) result[part] = (result[part] & ~mask) >>> 0;
  };
  for (const name of clear) apply(name, false);
  for (const name of set) apply(name, true);
  return result;
}

/** A style argument in names that the script knows, and in numbers where it knows none. */
export function spellStyle(change: Omit<StyleChange, 'names'>, properties: StyleProperty[], script: Script): string {
  const names = properties
    .flatMap(({ mask, options }) => options.map(({ name, value }) => ({ name, value, mask: (mask | value) >>> 0 })))
    .filter(({ name }) => script.macroNamed(name));
  return rewriteStyle({ ...change, names }, script);
}

/** What a style argument comes to, if it is a list of numbers and of names that the script knows. */
export function valueOfStyle(written: string, implied: number, script: Script): number | undefined {
  let bits = implied;
  for (const term of written === '' ? [] : written.split('|')) {
    const [, not, name = ''] = /^\s*(NOT\s+)?(\w+)\s*$/i.exec(term) ?? [];
    const value = /^\d/.test(name) ? numberValue(name) : script.macroNamed(name)?.value;
    if (value === undefined) return undefined;
    bits = not ? bits & ~value : bits | value;
  }
  return bits >>> 0;
}
