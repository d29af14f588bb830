import { byId, lookUp, unique } from '../../common/collections';
import { msg } from '../../language/message';
import { worded } from '../../language/worded';
import { entriesOf } from '../../school/entities';
import { InputError } from '../../school/input-error';
import type { School, Subject } from '../../school/school';
import type { Timetable } from '../../school/timetable';
import {
  type HeldSession,
  type Owner,
  type OwnerKind,
  OWNERS,
  WeeklySessions,
} from '../../dates/weekly-sessions';
import { NO_SUBJECT_COLOUR, subjectColours } from './colours';

export interface Label {
  title: string;
  /** The subjects' short names. */
  short: string;
  colour: string;
}

/** A session or a standby duty, with the names that a reader needs. */
export type Appointment = HeldSession & Label;

/** What a school's sessions are called, and their colours. */
export class Labels {
  private static readonly known = new WeakMap<School, Labels>();
  private readonly subjects: Map<string, Subject>;
  private readonly colours: Map<string, string>;

  private constructor(school: School) {
    this.subjects = byId(school.subjects);
    this.colours = subjectColours(school);
  }

  /** A published school is asked for by every page, so its labels are kept with it. */
  static of(school: School): Labels {
    const labels = Labels.known.get(school) ?? new Labels(school);
    Labels.known.set(school, labels);
    return labels;
  }

  for({ lesson, lines }: HeldSession, standbyWord: string): Label {
    if (!lesson) return { title: standbyWord, short: standbyWord, colour: NO_SUBJECT_COLOUR };
    const subjects = unique(lines.flatMap((line) => line.subjects));
    const unnamed = lesson.name ?? lesson.id;
    return {
      title: subjects.map((id) => lookUp(this.subjects, id).name ?? id).join(' / ') || unnamed,
      short: subjects.join('/') || unnamed,
      colour: this.colours.get(subjects[0]) ?? NO_SUBJECT_COLOUR,
    };
  }
}

/** A timetable's weekly sessions, each with its label. */
export class Appointments {
  readonly all: Appointment[];
  private readonly sessions: WeeklySessions;

  constructor(
    private readonly school: School,
    timetable: Timetable,
    private readonly standbyWord: string,
  ) {
    this.sessions = new WeeklySessions(school, timetable);
    this.all = this.labelled(this.sessions.all);
  }

  of(owner: Owner): Appointment[] {
    return this.labelled(this.sessions.of(owner));
  }

  bySubject(appointment: Appointment): Appointment[] {
    return this.labelled(this.sessions.bySubject(appointment));
  }

  private labelled(sessions: HeldSession[]): Appointment[] {
    const labels = Labels.of(this.school);
    return sessions.map((session) => ({ ...session, ...labels.for(session, this.standbyWord) }));
  }
}

/** The owners of these kinds, or only those with the given keys. */
export function chooseOwners(school: School, kinds: readonly string[], only?: string[]): Owner[] {
  const chosen = (Object.keys(OWNERS) as OwnerKind[]).filter((kind) => kinds.includes(kind));
  const all = chosen.flatMap((kind) => entriesOf(school, OWNERS[kind]).map(({ id }) => ({ kind, id })));
  const unknown = only?.filter((key) => !all.some(({ id }) => id === key)) ?? [];
  if (unknown.length > 0)
    throw new InputError(
      unknown.map((key) => ({
        field: 'only',
        ...worded(msg('there is no {kinds} "{key}"', { kinds: chosen.join(' or ') || 'page for', key })),
      })),
    );
  return all.filter(({ id }) => only?.includes(id) ?? true);
}
