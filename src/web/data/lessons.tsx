import type { LessonInput, RoomChoiceInput, RoomNeedInput, SplitInput, SubjectInput } from '../api/generated';
import { t } from '../language';
import { Check, NumberInput, NumbersInput, Optional, Rows, Select, Several } from '../ui/inputs';
import { keysOf, optionsOf } from '../workspace/model';
import { type EntityKind, identified } from './entity-kind';
import { column, Fields } from './fields';

const subject = new Fields<SubjectInput>();
export const SUBJECTS: EntityKind<SubjectInput> = {
  title: t('Subject', 'Fach'),
  stem: 'subject',
  blank: {},
  about: t(
    'What is taught. Each subject gets a colour.',
    'Was unterrichtet wird. Jedes Fach bekommt eine Farbe.',
  ),
  read: ({ data }) => data.subjects.map((own) => identified(own, { name: own.name, family: own.family })),
  fields: [
    subject.text('name', t('Name', 'Name')),
    subject.text(
      'family',
      t('Family', 'Fachgruppe'),
      t('A class has a family once a day.', 'Eine Klasse hat eine Fachgruppe einmal am Tag.'),
    ),
  ].map(column),
};

const lesson = new Fields<LessonInput>();
const sessions = lesson.custom(
  'sessions',
  t('Sessions', 'Sitzungen'),
  (props) => (
    <NumbersInput
      {...props}
      joint="+"
      required
      hint={t('2+1+1 is a double and two singles.', '2+1+1: eine Doppel- und zwei Einzelstunden.')}
    />
  ),
  (lengths) => lengths.join('+'),
);
const roomNeeds = lesson.custom(
  'rooms',
  t('Rooms from a group', 'Räume aus einer Gruppe'),
  (props, { data }) => (
    <Rows<RoomNeedInput> {...props} blank={{ group: '', count: 1 }}>
      {({ group, count }, change) => (
        <>
          <Select
            label={t('Room group', 'Raumgruppe')}
            required
            value={group}
            set={(own) => change({ group: own ?? '' })}
            options={optionsOf(data.roomGroups)}
          />
          <NumberInput
            label={t('How many', 'Anzahl')}
            required
            min={1}
            value={count}
            set={(own) => change({ count: own ?? undefined })}
          />
        </>
      )}
    </Rows>
  ),
  (needs) => needs.map(({ group, count }) => (count > 1 ? `${count} × ${group}` : group)).join(', '),
);
const roomChoices = lesson.custom(
  'roomChoices',
  t('Named rooms', 'Bestimmte Räume'),
  (props, { data }) => (
    <Rows<RoomChoiceInput> {...props} blank={{ rooms: [] }}>
      {({ rooms, session, optional }, change) => (
        <>
          <Several
            label={t('One of', 'Einer von')}
            value={rooms}
            set={(own) => change({ rooms: own ?? [] })}
            options={optionsOf(data.rooms)}
          />
          <NumberInput
            label={t('Only session', 'Nur Sitzung')}
            min={1}
            placeholder={t('all', 'alle')}
            value={session}
            set={(own) => change({ session: own })}
          />
          <Check
            label={t('May go without', 'Geht auch ohne')}
            value={optional}
            set={(own) => change({ optional: own })}
          />
        </>
      )}
    </Rows>
  ),
  (choices) =>
    choices
      .map(
        ({ rooms, session, optional }) =>
          rooms.join(' | ') + (session ? ` (${session})` : '') + (optional ? ' ?' : ''),
      )
      .join('; '),
);
const split = lesson.custom(
  'split',
  t('Split: it may meet several times a day', 'Teilung: darf mehrmals am Tag stattfinden'),
  (props) => (
    <Optional<SplitInput> {...props} blank={{ maxPerDay: 2 }}>
      {({ maxPerDay, maxDays, together }, change) => (
        <>
          <NumberInput
            label={t('Most a day', 'Höchstens am Tag')}
            required
            min={1}
            value={maxPerDay}
            set={(own) => change({ maxPerDay: own ?? undefined })}
          />
          <NumberInput
            label={t('Most days', 'Höchstzahl der Tage')}
            value={maxDays}
            set={(own) => change({ maxDays: own })}
          />
          <Check
            label={t('Always that many', 'Immer so viele')}
            value={together}
            set={(own) => change({ together: own })}
          />
        </>
      )}
    </Optional>
  ),
  ({ maxPerDay, maxDays, together }) =>
    `${together ? '=' : '≤'} ${maxPerDay} ${t('a day', 'am Tag')}${maxDays ? `, ≤ ${maxDays} ${t('days', 'Tage')}` : ''}`,
);

export const LESSONS: EntityKind<LessonInput> = {
  title: t('Lesson', 'Unterricht'),
  stem: 'lesson',
  blank: { subjects: [], sessions: [1] },
  about: t(
    'Who teaches what to whom. Everyone in one lesson meets at the same time.',
    'Wer wen worin unterrichtet. Alle in einem Unterricht treffen sich gleichzeitig.',
  ),
  suggestKey: ({ classes, pupilGroups, subjects }) =>
    [[...(classes ?? []), ...(pupilGroups ?? [])].join('+'), subjects?.join('+')].filter(Boolean).join('-'),
  read: ({ data }) =>
    data.lessons.map(({ id, key, version, ...own }) =>
      identified(
        { id, key, version },
        {
          ...own,
          subjects: keysOf(own.subjects),
          classes: keysOf(own.classes),
          pupilGroups: keysOf(own.pupilGroups),
          teachers: keysOf(own.teachers),
          rooms: own.rooms.map(({ group, count }) => ({ group: group.key, count })),
          roomChoices: own.roomChoices.map((choice) => ({ ...choice, rooms: keysOf(choice.rooms) })),
        },
      ),
    ),
  fields: [
    ...[
      lesson.several('subjects', t('Subjects', 'Fächer'), 'subjects'),
      lesson.several(
        'classes',
        t('Classes', 'Klassen'),
        'classes',
        t('Several make a coupling.', 'Mehrere ergeben eine Kopplung.'),
      ),
      lesson.several(
        'pupilGroups',
        t('Pupil groups', 'Schülergruppen'),
        'pupilGroups',
        t('In place of their class.', 'Anstelle ihrer Klasse.'),
      ),
      lesson.several('teachers', t('Teachers', 'Lehrkräfte'), 'teachers'),
      sessions,
      roomNeeds,
      roomChoices,
    ].map(column),
    lesson.flag('edge', t('Edge: first or last of the day', 'Randstunde: am Anfang oder Ende des Tages')),
    split,
    lesson.slots('blocked', t('Blocked', 'Gesperrt')),
    lesson.text('name', t('Name', 'Name')),
    lesson.number(
      'size',
      t('Pupils', 'Schülerzahl'),
      t('If not those of its classes.', 'Falls nicht die der Klassen.'),
    ),
    lesson.text('note', t('Note', 'Bemerkung')),
  ],
};
