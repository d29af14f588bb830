import { match } from './collections';
import { MISSING } from './complaints';
import type { Path } from './input-error';
import { each, type References } from './references';
import type { Fixing, Lesson, School } from './school';
import type { Draft } from './shape';
import { type Bilingual, counted, listed } from './words';

/** A pin must name a session that exists, and that no earlier pin has taken. */
export function checkFixings(references: References): void {
  const { fixings } = references.school;
  const pinned = new Map<string, number>();
  each(fixings, ['fixings'], (fixing, at) => {
    references.session(fixing, at);
    references.slot(fixing, at);
    references.entities('rooms', fixing.rooms, [...at, 'rooms']);
    checkTime(references, fixing, at);
    const lesson = references.lesson(fixing.lesson);
    if (!lesson?.sessions || fixing.length === undefined) return;
    checkRooms(references, lesson, fixing, at);

    const available = lesson.sessions.filter((length) => length === fixing.length).length;
    if (available === 0 && fixing.session === undefined) {
      const lengths = listed(lesson.sessions.map(String));
      const message: Bilingual = [
        `lesson "${lesson.id}" has no session of length ${fixing.length}; its lengths are ${lengths}`,
        `Unterricht "${lesson.id}" hat keine Sitzung der Länge ${fixing.length}, nur ${lesson.sessions.join('+')}`,
      ];
      references.report([...at, 'length'], message);
    }
    if (available === 0 || fixing.day === undefined) return;
    const kind = `${fixing.length} ${lesson.id}`;
    const taken = pinned.get(kind) ?? 0;
    pinned.set(kind, taken + 1);
    if (taken >= available) {
      const has = `${counted(available, 'session')} of length ${fixing.length}`;
      references.report(at, [
        `one pin too many: lesson "${lesson.id}" has only ${has}, already pinned`,
        `eine Fixierung zu viel: Alle Sitzungen der Länge ${fixing.length} von Unterricht "${lesson.id}" sind schon fixiert`,
      ]);
    }
  });
  references.distinct(fixings, ['fixings'], ({ lesson, length, day, period }) =>
    day === undefined
      ? undefined
      : [
          `pin of "${lesson}" (length ${length}) on ${day} in period ${period}`,
          `Fixierung von "${lesson}" (Länge ${length}) am ${day} in Stunde ${period}`,
        ],
  );
  references.distinct(fixings, ['fixings'], ({ lesson, session, day }) =>
    session === undefined
      ? undefined
      : [
          `${day ? 'time' : 'room'} pin of session ${session} of "${lesson}"`,
          `${day ? 'Zeit' : 'Raum'}fixierung von Sitzung ${session} von "${lesson}"`,
        ],
  );
}

function checkTime(references: References, fixing: Draft<Fixing>, at: Path): void {
  const { day, period, length = 1 } = fixing;
  const periods = references.school.week?.periods ?? Infinity;
  if (day === undefined && period === undefined) {
    if (fixing.session === undefined || !fixing.rooms?.length) {
      references.report(at, [
        'a pin needs "day" and "period", or else "session" and "rooms"',
        'eine Fixierung braucht Tag und Stunde, oder Sitzung und Räume',
      ]);
    }
  } else if (day === undefined || period === undefined) {
    references.report([...at, day === undefined ? 'day' : 'period'], MISSING);
  } else if (period <= periods && period + length - 1 > periods) {
    const message: Bilingual = [
      `a session of length ${length} from period ${period} runs past the day's last period, ${periods}`,
      `eine Sitzung der Länge ${length} ab Stunde ${period} reicht über die letzte Stunde (${periods}) hinaus`,
    ];
    references.report([...at, 'period'], message);
  }
}

function checkRooms(references: References, lesson: Draft<Lesson>, fixing: Draft<Fixing>, at: Path): void {
  const rooms = (fixing.rooms ?? []).flatMap(
    (id) => references.school.rooms?.find((room) => room?.id === id) ?? [],
  );
  if (rooms.length === 0) return;
  const fits = (session: number): boolean => {
    const choices = (lesson.roomChoices ?? []).filter((choice) => (choice?.session ?? session) === session);
    const needs = [
      ...Object.entries(lesson.rooms ?? {}).flatMap(([group, amount = 0]) =>
        Array.from({ length: amount }, () => rooms.filter((room) => room.group === group)),
      ),
      ...choices.map((choice) => rooms.filter((room) => choice?.rooms?.includes(room.id))),
    ];
    if (needs.length === 0)
      needs.push(rooms.filter((room) => homeRooms(references.school, lesson).includes(room.id)));
    return match(needs).filter(Boolean).length === new Set(rooms).size;
  };
  const sessions = (lesson.sessions ?? []).flatMap((length, index) =>
    length === fixing.length && (fixing.session ?? index + 1) === index + 1 ? [index + 1] : [],
  );
  if (sessions.length > 0 && !sessions.some(fits)) {
    const names = listed(rooms.map((room) => `"${room.id}"`));
    references.report(
      [...at, 'rooms'],
      [
        `the rooms that lesson "${lesson.id}" needs do not include ${names}`,
        `zu den Räumen, die Unterricht "${lesson.id}" braucht, gehört nicht: ${names}`,
      ],
    );
  }
}

function homeRooms(school: Draft<School>, lesson: Draft<Lesson>): (string | undefined)[] {
  const owners = [
    ...(school.classes ?? []).filter((owner) => lesson.classes?.includes(owner?.id)),
    ...(school.teachers ?? []).filter((owner) => lesson.teachers?.includes(owner?.id)),
  ];
  return owners.flatMap((owner) => owner?.homeRooms?.rooms ?? []);
}
