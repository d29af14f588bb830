// What an entry of a school's own sheet looks like.
import { areWeekdays } from '../../../language/weekdays';
import { looksLikeClass } from '../similar-names';
import { SUBJECT, wordsOf } from './vocabulary';

/** The periods in a cell such as "4 MÜ" or "T1 (2+1)". */
export const PERIODS_IN_CELL = /(?<![\p{L}\d.,])\d{1,2}(?:[.,]\d+)?(?:\+\d)*(?![\p{L}\d])/u;

export function isNumber(text: string): boolean {
  return /^\d+([.,]\d+)?$/.test(text);
}

/** As many as a lesson usually has periods. */
export function isFew(text: string): boolean {
  return isNumber(text) && parseFloat(text) <= 12;
}

/** "4", "2+1", "3 h" or a dash, but not "7a". */
export function isAmount(text: string): boolean {
  return (
    /^(\d+([.,]\d+)?(e\+0+)?|\d( ?[+x×] ?\d)+)( ?\p{L}{1,8}\.?)?$|^[-–]$/iu.test(text) &&
    !/^\d+[a-g]$/i.test(text)
  );
}

export function hasPeriods(text: string): boolean {
  return PERIODS_IN_CELL.test(text);
}

export function isYesOrNo(text: string): boolean {
  return /^(x|[01]|[jyn]|ja|nein|yes|no|true|false|wahr|falsch|sim|não)$/i.test(text);
}

export function isWeekday(text: string): boolean {
  return areWeekdays([text]);
}

export function namesClass(text: string): boolean {
  return text.split(/[,;/+]/).some((part) => looksLikeClass(part.trim()));
}

export function looksLikeSubject(text: string): boolean {
  return SUBJECT.test(wordsOf(text));
}
