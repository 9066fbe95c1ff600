import { builtInValue } from '../facts/constants';
import { codePageOfLanguage } from '../facts/languages';
import { isKnownCodePage, UTF16BE, UTF16LE, UTF8, WESTERN } from './codePages';

// What a script says about its code pages, read from the text alone: the answer is needed before it can be decoded.

export interface CodePagePragma {
  codePage: number;
  /** The span of the number. */
  start: number;
  end: number;
}

export function codePagePragmas(text: string): CodePagePragma[] {
  // Led by the rare word, a search skips through the text.
  return [...text.matchAll(/(code_page(?<=^[ \t]*#[ \t]*pragma[ \t]+code_page)[ \t]*\([ \t]*)(\d+)/gm)]
    .map(({ 0: all, 1: before = '', 2: number, index }) => ({
      codePage: Number(number),
      start: index + before.length,
      end: index + all.length,
    }))
    .filter(({ codePage }) => isKnownCodePage(codePage) && codePage !== UTF16LE && codePage !== UTF16BE);
}

/**
 * The code pages that have text outside ASCII, or else the likeliest one. Comment lines do not count: Visual Studio
 * writes a section's heading before its pragma.
 */
export function codePagesInUse(text: string): number[] {
  const pragmas = codePagePragmas(text);
  const all = [...new Set(pragmas.map(({ codePage }) => codePage))];
  if (all.length <= 1) return all;
  const used = pragmas.filter(({ start }, index) =>
    /^(?![ \t]*\/\/).*[\u0080-\uffff]/m.test(text.slice(index === 0 ? 0 : start, pragmas[index + 1]?.start)),
  );
  return used.length > 0 ? [...new Set(used.map(({ codePage }) => codePage))] : [mostTelling(all) ?? WESTERN];
}

/** The Windows code page of the script's LANGUAGE statements. */
export function languageCodePage(text: string): number | undefined {
  const valueOf = (word = ''): number => builtInValue(word) ?? Number(word);
  const statements = [...text.matchAll(/LANGUAGE(?<=^[ \t]*LANGUAGE)[ \t]+(\w+)[ \t]*,[ \t]*(\w+)/gm)];
  return mostTelling(statements.map((words) => codePageOfLanguage((valueOf(words[2]) << 10) | valueOf(words[1]))));
}

/** The code page that a script's author works in, and so that of the project's unmarked files. */
export function authorsCodePage(text: string): number | undefined {
  const legacy = codePagePragmas(text).filter(({ codePage }) => codePage !== UTF8);
  return mostTelling(legacy.map(({ codePage }) => codePage)) ?? languageCodePage(text);
}

/** Wizards add an English section to scripts in any language, so another code page says more. */
function mostTelling(codePages: number[]): number | undefined {
  return codePages.find((codePage) => codePage !== WESTERN) ?? codePages[0];
}
