import { escapeNonAscii } from '../json/write';
import { damageIn } from '../table/names';

const QUOTED = /^"(?:[^"\\]|\\.)*"$/;

/** Text that reading would change, or that a spreadsheet would take for a formula, goes in quotation marks. */
export function quote(text: string, alsoIf?: RegExp): string {
  const isFragile = text !== text.normalize() || /[\p{C}\ufffd]|_x[\da-f]{4}_/iu.test(text);
  if (isFragile) return escapeNonAscii(JSON.stringify(text)).replaceAll('_', '\\u005f');
  const isPlain =
    text === text.trim() && !/^["'=+\-@＝＋－＠]|^\?$/.test(text) && !damageIn(text) && !alsoIf?.test(text);
  return isPlain ? text : JSON.stringify(text);
}

/** A name in a list, where punctuation has a meaning. */
export function quoteItem(name: string): string {
  return quote(name, /[;,:|"]/);
}

/** The text between quotation marks, or undefined if it has none. */
export function unquote(text: string): string | undefined {
  try {
    return QUOTED.test(text) ? (JSON.parse(text) as string) : undefined;
  } catch {
    return undefined;
  }
}

/** Splits at any of the separators that lies outside quotation marks. Empty parts are dropped. */
export function splitOutsideQuotes(text: string, separators: string): string[] {
  const parts = [''];
  let isInside = false;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '"') isInside = !isInside;
    if (!isInside && separators.includes(text[at])) parts.push('');
    else parts[parts.length - 1] += isInside && text[at] === '\\' ? text.slice(at, ++at + 1) : text[at];
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}

/** A header or keyword without what people vary: case, spaces, punctuation and the spelling of umlauts. */
export function folded(text: string): string {
  return text
    .toLowerCase()
    .replace(/[äöü]/g, (umlaut) => `${umlaut.normalize('NFD')[0]}e`)
    .replaceAll('ß', 'ss')
    .replace(/[^\p{L}\d]/gu, '');
}
