import { msg } from '../../language/message';
import { say, spellings } from '../../language/say';
import type { EntityList } from '../../school/entity-names';
import type { Lesson, RoomChoice } from '../../school/school';
import type { SessionReference } from '../../school/rule-schemas';
import { folded, quoteItem, splitOutsideQuotes } from './quoting';
import { isOpenPost } from './similar-names';
import { alternatives, CellError, type Codec, key, type Reading, readName, truthOf, typed } from './values';

/** Commas separate too, unless the whole is a name: "Meyer, A.". */
function items(text: string, list: EntityList, reading: Reading): string[] {
  return splitOutsideQuotes(text, ';\n').flatMap((part) =>
    reading.knows(list, part) ? part : splitOutsideQuotes(part, ','),
  );
}

/** "gym: 2" as its name and what follows the colon. */
function qualified(item: string, list: EntityList, reading: Reading): [string, string | undefined] {
  const [name = '', ...rest] = reading.knows(list, item) ? [item] : splitOutsideQuotes(item, ':');
  return [name, rest.length > 0 ? rest.join(':') : undefined];
}

function countedItems(text: string, list: EntityList, reading: Reading): [string, number | undefined][] {
  return items(text, list, reading).map((item) => {
    const [name, amount] = qualified(item, list, reading);
    if (amount !== undefined && !/^\d+$/.test(amount))
      throw new CellError(msg('a number must follow the colon in "{item}"', { item }));
    return [reading.refer(list, readName(name, reading)), amount === undefined ? undefined : Number(amount)];
  });
}

export function reference(list: EntityList): Codec<string> {
  return { ...key, read: (cell, reading) => reading.refer(list, key.read(cell, reading)) };
}

export function references(list: EntityList): Codec<string[]> {
  return {
    read: (cell, reading) =>
      items(typed(cell), list, reading)
        .flatMap((item) => reading.split(list, item))
        .flatMap((item) => {
          if (list !== 'teachers' || (item !== '?' && (!isOpenPost(item) || reading.knows(list, item))))
            return reading.refer(list, readName(item, reading));
          reading.note('assumed', msg('"{item}" is an open post, so no teacher is planned for it', { item }));
          return [];
        }),
    write: (keys) => keys.map(quoteItem).join('; '),
  };
}

/** "?" for a course whose pupils are not known yet. */
export const coursePupils: Codec<string[]> = {
  read: (cell, reading) => (cell.text === '?' ? [] : references('pupils').read(cell, reading)),
  write: (keys, writing) => references('pupils').write(keys, writing) || '?',
};

/** "A1; A2 | B1; B2". */
export const weekChoices = alternatives(references('weeks'));

/** "T1 | T2; T3 | T4", like a lesson's rooms. */
export const teacherChoices: Codec<string[][]> = {
  read: (cell, reading) =>
    splitOutsideQuotes(typed(cell), ';\n').map((item) =>
      splitOutsideQuotes(item, '|').map((name) => reading.refer('teachers', readName(name, reading))),
    ),
  write: (choices) => choices.map((teachers) => teachers.map(quoteItem).join(' | ')).join('; '),
};

/** "lab; gym: 2". */
export const roomNeeds: Codec<Lesson['rooms']> = {
  read(cell, reading) {
    const needs = new Map<string, number>();
    for (const [group, count = 1] of countedItems(typed(cell), 'roomGroups', reading))
      needs.set(group, (needs.get(group) ?? 0) + count);
    if (needs.has('__proto__')) throw new CellError(msg('"__proto__" cannot be used as a name'));
    return Object.fromEntries(needs);
  },
  write: (needs) =>
    Object.entries(needs)
      .map(([group, count]) => quoteItem(group) + (count > 1 ? `: ${count}` : ''))
      .join('; '),
};

/** "7a-maths; 7a-art: 2". */
export const sessionReferences: Codec<SessionReference[]> = {
  read: (cell, reading) =>
    countedItems(typed(cell), 'lessons', reading).map(([lesson, session]) => ({
      lesson,
      ...(session !== undefined && { session }),
    })),
  write: (sessions) =>
    sessions.map(({ lesson, session }) => quoteItem(lesson) + (session ? `: ${session}` : '')).join('; '),
};

const OPTIONAL = [msg('required'), msg('optional')];
const SESSION = msg('session', { context: 'numbered' });

/** "R1 | R2; Hall: optional, session 2". */
export const roomChoices: Codec<RoomChoice[]> = {
  read: (cell, reading) =>
    splitOutsideQuotes(typed(cell), ';\n').map((item) => {
      const [names, remarks = ''] = qualified(item, 'rooms', reading);
      const choice: RoomChoice = {
        rooms: splitOutsideQuotes(names, '|').map((name) => reading.refer('rooms', readName(name, reading))),
      };
      for (const remark of splitOutsideQuotes(remarks.toLowerCase(), ',')) {
        const [, word, session] = /^(\D+?) *(\d+)$/.exec(remark) ?? [];
        const optional = truthOf(remark, OPTIONAL);
        if (session && ['sitzung', ...spellings(SESSION).map(folded)].includes(folded(word)))
          choice.session = Number(session);
        else if (optional !== undefined) choice.optional = optional;
        else
          throw new CellError(
            msg('"optional" or "session 2" can follow the colon, not "{remark}"', { remark }),
          );
      }
      return choice;
    }),
  write: (choices, { language }) =>
    choices
      .map(({ rooms, session, optional }) => {
        const remarks = [
          ...(optional === undefined ? [] : [say(OPTIONAL[Number(optional)], language)]),
          ...(session ? [`${say(SESSION, language)} ${session}`] : []),
        ];
        return rooms.map(quoteItem).join(' | ') + (remarks.length > 0 ? `: ${remarks.join(', ')}` : '');
      })
      .join('; '),
};
