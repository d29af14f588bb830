import type { DoublesInput, LessonInput, LineInput } from '../api/generated';
import { Check, type InputProps, NumberInput, NumbersInput, PriceInput, Select, Several } from '../ui/inputs';
import { sum, range } from '../../common/collections';
import { t } from '../language';
import { Rows } from '../ui/groups';
import { optionsOf } from '../workspace/model';
import { readNumber, Unreadable } from './cells';
import { type Field, Fields } from './fields';

const lesson = new Fields<LessonInput>();

/** Fixed sessions, or periods for the solver to divide. */
export const division: Field<LessonInput> = {
  names: ['sessions', 'periods', 'doubles'],
  label: t('Sessions'),
  show: ({ sessions, periods, doubles }) =>
    periods
      ? t('{periods} ({min}–{max} doubles)', {
          periods,
          min: doubles?.min ?? 0,
          max: doubles?.max ?? periods >> 1,
        })
      : (sessions ?? []).join('+'),
  cell: {
    read(text, { doubles }) {
      const [, periods, min, max] = /^(\d+) \((\d+)[–-](\d+)/.exec(text)?.map(Number) ?? [];
      if (periods) return { periods, sessions: undefined, doubles: { ...doubles, min, max } };
      const sessions = text.split(/[+,;]/).flatMap((part) => {
        const [, count = '1', length] = /^\s*(?:(\d\d?)\s*[x×*]\s*)?(\d\d?)\s*$/.exec(part) ?? [];
        if (!length) throw new Unreadable(t('write sessions as 2+1+1 or 3x1, not "{text}"', { text }));
        return range(Number(count)).map(() => Number(length));
      });
      return { sessions, periods: null, doubles: null };
    },
  },
  edit: ({ sessions, periods, doubles }, change) => {
    const bound = (name: keyof DoublesInput): Omit<InputProps<number>, 'label'> => ({
      value: doubles?.[name],
      set: (value) => change({ doubles: { ...doubles, [name]: value } }),
    });
    const isFree = typeof periods === 'number';
    const setFree = (isOn: boolean | null): void =>
      change(
        isOn
          ? { periods: sum(sessions ?? [1]), sessions: undefined }
          : { periods: null, doubles: null, sessions: range(periods ?? 1).map(() => 1) },
      );
    return (
      <>
        {!isFree && (
          <NumbersInput
            label={t('Sessions')}
            value={sessions}
            set={(lengths) => change({ sessions: lengths })}
            joint="+"
            required
            hint={t('2+1+1 is a double and two singles.')}
          />
        )}
        <div className="wide">
          <Check label={t('The solver chooses the doubles')} value={isFree} set={setFree} />
          {isFree && (
            <div className="row inset">
              <NumberInput
                label={t('Weekly periods')}
                required
                min={1}
                value={periods || null}
                set={(value) => change({ periods: value ?? 0 })}
              />
              <NumberInput label={t('Min doubles')} {...bound('min')} />
              <PriceInput label={t('Price of a missing double')} {...bound('minPrice')} />
              <NumberInput label={t('Max doubles')} {...bound('max')} />
              <PriceInput label={t('Price of an extra double')} {...bound('maxPrice')} />
            </div>
          )}
        </div>
      </>
    );
  },
};

const periodsOf = ({ periods, sessions }: LessonInput): number => periods ?? sum(sessions ?? []);

/** Only in the grid. Another number leaves the doubles to the solver. */
export const weeklyPeriods: Field<LessonInput> = {
  names: [],
  header: 'weeklyPeriods',
  label: t('Weekly periods'),
  edit: () => null,
  show: (value) => String(periodsOf(value)),
  cell: {
    read(text) {
      const periods = readNumber(text);
      if (periods === null) throw new Unreadable(t('a lesson needs at least one period'));
      return periods === 1
        ? { sessions: [1], periods: null, doubles: null }
        : { periods, sessions: undefined };
    },
  },
};

export const lines = lesson.custom(
  'lines',
  t('Lines of a coupling'),
  (props, { data }) => (
    <Rows<LineInput> {...props} blank={{}} hint={t('Who teaches what to whom, and where.')}>
      {(bind, line) => (
        <>
          <Select label={t('Teacher')} none="" {...bind('teacher')} options={optionsOf(data.teachers)} />
          <Select label={t('Subject')} none="" {...bind('subject')} options={optionsOf(data.subjects)} />
          <Several label={t('Classes')} {...bind('classes')} options={optionsOf(data.classes)} />
          {data.pupilGroups.length > 0 && (
            <Several
              label={t('Pupil groups')}
              {...bind('pupilGroups')}
              options={optionsOf(data.pupilGroups)}
            />
          )}
          {line.pupils && (
            <Several label={t('Course members')} {...bind('pupils')} options={optionsOf(data.pupils)} />
          )}
          <Several label={t('One of these rooms')} {...bind('rooms')} options={optionsOf(data.rooms)} />
          {data.weeks.length > 0 && (
            <Several label={t('Weeks')} {...bind('weeks')} options={optionsOf(data.weeks)} />
          )}
        </>
      )}
    </Rows>
  ),
  (rows) => rows.map(({ teacher, subject }) => [subject, teacher].filter(Boolean).join(' ')).join('; '),
);

/** A list that follows from the lines, once there are any. */
export function unlessLines(field: Field<LessonInput>): Field<LessonInput> {
  const isLocked = (value: LessonInput): boolean => Boolean(value.lines?.length);
  return {
    ...field,
    edit: (value, ...rest) => !isLocked(value) && field.edit(value, ...rest),
    cell: field.cell && { ...field.cell, isLocked },
  };
}

export const course = lesson.custom(
  'pupils',
  t('Course: it is only for some pupils'),
  ({ label, value, set }, { data }) => (
    <div className="wide">
      <Check label={label} value={Boolean(value)} set={(isOn) => set(isOn ? [] : null)} />
      {value && (
        <Several label={t('Course members')} value={value} set={set} options={optionsOf(data.pupils)} />
      )}
    </div>
  ),
  (pupils) => pupils.join(', ') || '?',
);

/** A list of lists of keys. */
function choices(
  name: 'weekChoices' | 'teacherChoices',
  label: string,
  list: 'weeks' | 'teachers',
  each: string,
): Field<LessonInput> {
  return lesson.custom(
    name,
    label,
    ({ value, set }, { data }) =>
      data[list].length > 0 && (
        <Rows
          label={label}
          value={value?.map((keys) => ({ keys }))}
          set={(rows) => set(rows?.map(({ keys }) => keys) ?? null)}
          blank={{ keys: [] as string[] }}
        >
          {(bind) => <Several label={each} {...bind('keys')} options={optionsOf(data[list])} />}
        </Rows>
      ),
    (lists) => lists.map((keys) => keys.join(', ')).join(' | '),
  );
}

export const weekChoices = choices(
  'weekChoices',
  t('Weeks for the solver to choose from'),
  'weeks',
  t('Weeks'),
);
export const teacherChoices = choices('teacherChoices', t('Teachers to pick from'), 'teachers', t('One of'));
