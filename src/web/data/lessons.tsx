import type { LessonInput, RoomChoiceInput, RoomNeedInput, SplitInput, SubjectInput } from '../api/generated';
import { t } from '../language';
import { Optional, Rows } from '../ui/groups';
import { Check, NumberInput, Select, Several } from '../ui/inputs';
import { keysOf, optionsOf } from '../workspace/model';
import { type EntityKind, identified } from './entity-kind';
import { column, Fields } from './fields';
import {
  course,
  division,
  lines,
  teacherChoices,
  unlessLines,
  weekChoices,
  weeklyPeriods,
} from './lesson-fields';
import { recordOf } from '../../common/collections';

const subject = new Fields<SubjectInput>();
export const SUBJECTS: EntityKind<SubjectInput> = {
  title: t('Subject'),
  list: 'subjects',
  stem: 'subject',
  blank: {},
  about: t('What is taught. Each subject gets a colour.'),
  read: ({ data }) => data.subjects.map((row) => identified({ ...row, colour: undefined })),
  fields: [
    subject.text('name', t('Name')),
    subject.text('family', t('Family'), t('A class has a family once a day.')),
    subject.flag('isMain', t('Main subject')),
  ].map(column),
};

const lesson = new Fields<LessonInput>();

const roomNeeds = lesson.custom(
  'rooms',
  t('Rooms from a group'),
  (props, { data }) => (
    <Rows<RoomNeedInput> {...props} blank={{ group: '', count: 1 }}>
      {(bind) => (
        <>
          <Select label={t('Room group')} required {...bind('group')} options={optionsOf(data.roomGroups)} />
          <NumberInput label={t('How many')} required min={1} {...bind('count')} />
        </>
      )}
    </Rows>
  ),
  (needs) => needs.map(({ group, count }) => (count > 1 ? `${count} × ${group}` : group)).join(', '),
);
const roomChoices = lesson.custom(
  'roomChoices',
  t('Named rooms'),
  (props, { data }) => (
    <Rows<RoomChoiceInput> {...props} blank={{ rooms: [] }}>
      {(bind) => (
        <>
          <Several label={t('One of')} {...bind('rooms')} options={optionsOf(data.rooms)} />
          <NumberInput label={t('Only session')} min={1} placeholder={t('all')} {...bind('session')} />
          <Check label={t('May go without')} {...bind('optional')} />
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
roomChoices.cell = {
  list: 'rooms',
  read: (text, _, names) => ({
    roomChoices: text
      .split(';')
      .filter((part) => part.trim())
      .map((part) => {
        const [, rooms, session, optional] = /^(.*?)(?: \((\d+)\))?( \?)?\s*$/s.exec(part) ?? [];
        return {
          rooms: names.several('rooms', rooms),
          session: Number(session) || null,
          optional: Boolean(optional),
        };
      }),
  }),
};
const split = lesson.custom(
  'split',
  t('Split: it may meet several times a day'),
  (props) => (
    <Optional<SplitInput> {...props} blank={{ maxPerDay: 2 }}>
      {(bind) => (
        <>
          <NumberInput label={t('Most a day')} required min={1} {...bind('maxPerDay')} />
          <NumberInput label={t('Most days')} {...bind('maxDays')} />
          <Check label={t('Always that many')} {...bind('together')} />
        </>
      )}
    </Optional>
  ),
  ({ maxPerDay, maxDays, together }) =>
    `${together ? '=' : '≤'} ${maxPerDay} ${t('a day')}${maxDays ? `, ≤ ${maxDays} ${t('days')}` : ''}`,
);

export const LESSONS: EntityKind<LessonInput> = {
  title: t('Lesson'),
  list: 'lessons',
  stem: 'lesson',
  blank: { subjects: [], sessions: [1] },
  about: t('Who teaches what to whom. Everyone in one lesson meets at the same time.'),
  suggestKey: ({ classes, pupilGroups, subjects, lines }) =>
    [
      [...(classes ?? []), ...(pupilGroups ?? [])].join('+'),
      subjects?.join('+') || lines?.map(({ subject }) => subject).join('+'),
    ]
      .filter(Boolean)
      .join('-'),
  read: ({ data }) =>
    data.lessons.map((row) =>
      identified({
        ...row,
        subjects: keysOf(row.subjects),
        classes: keysOf(row.classes),
        pupilGroups: keysOf(row.pupilGroups),
        teachers: keysOf(row.teachers),
        teacherChoices: row.teacherChoices.map(({ teachers }) => keysOf(teachers)),
        rooms: row.rooms.map(({ group, count }) => ({ group: group.key, count })),
        roomChoices: row.roomChoices.map((choice) => ({ ...choice, rooms: keysOf(choice.rooms) })),
        weeks: keysOf(row.weeks),
        weekChoices: row.weekChoices.map(({ weeks }) => keysOf(weeks)),
        pupils: row.pupils && keysOf(row.pupils),
        lines: row.lines.map((line) => ({
          teacher: line.teacher?.key,
          subject: line.subject?.key,
          pupils: line.pupils && keysOf(line.pupils),
          ...recordOf(['classes', 'pupilGroups', 'rooms', 'weeks'], (list) => keysOf(line[list])),
        })),
      }),
    ),
  fields: [
    ...[
      ...[
        lesson.several('subjects', t('Subjects'), 'subjects'),
        lesson.several('classes', t('Classes'), 'classes', t('Several make a coupling.')),
        lesson.several('teachers', t('Teachers'), 'teachers'),
      ].map(unlessLines),
      weeklyPeriods,
      division,
      unlessLines(
        lesson.several('pupilGroups', t('Pupil groups'), 'pupilGroups', t('In place of their class.')),
      ),
      lesson.several('weeks', t('Weeks'), 'weeks', t('Empty: every week')),
      roomChoices,
      roomNeeds,
      lesson.text('band', t('Band'), t('Lessons of a band meet at the same times')),
    ].map(column),
    lines,
    course,
    weekChoices,
    teacherChoices,
    lesson.price('teacherChangePrice', t('Price of a further teacher')),
    lesson.amount('workload', t('Counts in workloads as'), t('If not its periods.')),
    lesson.flag('edge', t('Edge: first or last of the day')),
    split,
    lesson.slots('blocked', t('Blocked')),
    lesson.text('name', t('Name')),
    lesson.number('size', t('Pupils'), t('If not those of its classes.')),
    lesson.text('note', t('Note')),
    lesson.text('audience', t('Pupils’ name in timetables')),
    lesson.text('assumed', t('Assumed'), t('What an import had to assume.')),
  ],
};
