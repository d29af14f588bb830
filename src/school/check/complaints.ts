import { msg, type Message, type Words } from '../../language/message';

export const MISSING = msg('is required but missing');

/** For text of a wrong form. zod carries only a string, so a schema names its complaint by the key. */
export const MALFORMED: Partial<Record<string, Message>> = {
  text: msg('must not contain control characters'),
  time: msg('must be a time such as "08:05"'),
  date: msg('must be a date such as "2026-09-14"'),
};

export function unknownOne(thing: Words): Message {
  return msg('unknown {thing}', { thing });
}

export function duplicate(thing: Words): Message {
  return msg('duplicate {thing}', { thing });
}
