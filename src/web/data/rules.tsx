import type {
  FixingInput,
  SessionReferenceInput,
  SessionRuleInput,
  SessionRuleKind,
  StandbyNeedInput,
} from '../api/generated';
import { t } from '../language';
import { NumberInput, Rows, Select } from '../ui/inputs';
import { keysOf, optionsOf } from '../workspace/model';
import { type EntityKind, identified } from './entity-kind';
import { column, type Field, Fields, ruleTitle } from './fields';

/** What each kind of rule takes besides its sessions. */
const TAKES: Record<SessionRuleKind, 'slots' | 'value' | 'rooms' | undefined> = {
  ALLOWED_TIMES: 'slots',
  ALLOWED_STARTS: 'slots',
  FORBIDDEN_TIMES: 'slots',
  FORBIDDEN_STARTS: 'slots',
  MIN_DAYS_APART: 'value',
  MAX_DAYS_APART: 'value',
  MIN_PERIODS_APART: 'value',
  MAX_SESSIONS_PER_DAY: 'value',
  MAX_COMBINED_PER_DAY: 'value',
  MAX_COMBINED_IN_ROW: 'value',
  SAME_START: undefined,
  SAME_DAY: undefined,
  SAME_PERIOD: undefined,
  NOT_OVERLAPPING: undefined,
  CONSECUTIVE: undefined,
  GROUPED: undefined,
  ORDERED: undefined,
  ORDERED_IF_SAME_DAY: undefined,
  ADJACENT_IF_SAME_DAY: undefined,
  LAST_IN_DAY: undefined,
  PREFERRED_ROOMS: 'rooms',
};

const rule = new Fields<SessionRuleInput>();
const kind: Field<SessionRuleInput> = {
  names: ['rule'],
  label: t('Rule', 'Regel'),
  show: (value, workspace) => ruleTitle(value.rule ?? '', workspace),
  edit: (value, change, workspace) => (
    <Select
      label={kind.label}
      value={value.rule}
      options={(Object.keys(TAKES) as SessionRuleKind[]).map((own) => [own, ruleTitle(own, workspace)])}
      set={(own) => {
        const takes = TAKES[own ?? 'SAME_START'];
        change({
          rule: own,
          slots: takes === 'slots' ? (value.slots ?? []) : null,
          value: takes === 'value' ? (value.value ?? 1) : null,
          rooms: takes === 'rooms' ? (value.rooms ?? []) : null,
        });
      }}
    />
  ),
};
const ifTaken = (field: Field<SessionRuleInput>): Field<SessionRuleInput> => ({
  ...field,
  edit: (value, ...rest) => value.rule && TAKES[value.rule] === field.names[0] && field.edit(value, ...rest),
});
const sessions = rule.custom(
  'sessions',
  t('Lessons', 'Unterricht'),
  (props, { data }) => (
    <Rows<SessionReferenceInput> {...props} blank={{ lesson: '' }}>
      {({ lesson, session }, change) => (
        <>
          <Select
            label={t('Lesson', 'Unterricht')}
            required
            value={lesson}
            set={(own) => change({ lesson: own ?? '' })}
            options={optionsOf(data.lessons)}
          />
          <NumberInput
            label={t('Only session', 'Nur Sitzung')}
            min={1}
            placeholder={t('all', 'alle')}
            value={session}
            set={(own) => change({ session: own })}
          />
        </>
      )}
    </Rows>
  ),
  (named) => named.map(({ lesson, session }) => (session ? `${lesson} (${session})` : lesson)).join(', '),
);

export const SESSION_RULES: EntityKind<SessionRuleInput> = {
  title: t('Rule', 'Regel'),
  stem: 'sessionRule',
  blank: { rule: 'MIN_DAYS_APART', value: 1, sessions: [{ lesson: '' }] },
  about: t(
    'When and where lessons meet: at the same time, days apart, only in the morning.',
    'Wann und wo Unterricht liegt: gleichzeitig, mit Abstand, nur vormittags.',
  ),
  suggestKey: () => t('rule', 'Regel'),
  read: ({ data }) =>
    data.sessionRules.map(({ id, key, version, ...own }) =>
      identified(
        { id, key, version },
        {
          ...own,
          rooms: own.rooms && keysOf(own.rooms),
          sessions: own.sessions.map(({ lesson, session }) => ({ lesson: lesson.key, session })),
        },
      ),
    ),
  fields: [
    kind,
    ifTaken(rule.number('value', t('Value', 'Wert'), undefined, true)),
    rule.price('price'),
    sessions,
    ifTaken(rule.slots('slots', t('Times', 'Zeiten'), t('marked', 'markiert'))),
    ifTaken(rule.several('rooms', t('Rooms', 'Räume'), 'rooms')),
  ].map(column),
};

const pin = new Fields<FixingInput>();
export const FIXINGS: EntityKind<FixingInput> = {
  title: t('Pin', 'Fixierung'),
  stem: 'fixing',
  blank: { length: 1 },
  about: t(
    'Sessions whose time or rooms are set. On the board, one click pins.',
    'Sitzungen mit fester Zeit oder festen Räumen. Auf der Tafel genügt ein Klick.',
  ),
  read: ({ live }) =>
    live.fixings.map(({ id, version, ...own }) =>
      identified({ id, version }, { ...own, lesson: own.lesson.key, rooms: keysOf(own.rooms) }),
    ),
  fields: [
    pin.one('lesson', t('Lesson', 'Unterricht'), 'lessons', true),
    pin.number('length', t('Length', 'Länge'), undefined, true),
    pin.one('day', t('Day', 'Tag'), 'days'),
    pin.number('period', t('Period', 'Stunde')),
    pin.several('rooms', t('Rooms', 'Räume'), 'rooms'),
    pin.number(
      'session',
      t('Session', 'Sitzung'),
      t('Empty: any of that length.', 'Leer: irgendeine dieser Länge.'),
    ),
  ].map(column),
};

const need = new Fields<StandbyNeedInput>();
export const STANDBY: EntityKind<StandbyNeedInput> = {
  title: t('Standby need', 'Bereitschaftsbedarf'),
  stem: 'standbyNeed',
  blank: { wanted: 1 },
  about: t(
    'How many teachers are on call for cover, and when.',
    'Wie viele Lehrkräfte wann für Vertretungen bereitstehen.',
  ),
  read: ({ data }) => data.standby.map(({ id, version, ...own }) => identified({ id, version }, own)),
  fields: [
    need.one('day', t('Day', 'Tag'), 'days', true),
    need.number('period', t('Period', 'Stunde'), undefined, true),
    need.number('wanted', t('Teachers wanted', 'Gewünschte Lehrkräfte'), undefined, true),
    need.number('maxShortfall', t('Most that may be missing', 'Höchstens fehlend')),
  ].map(column),
};
