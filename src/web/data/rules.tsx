import type {
  FixingInput,
  SessionReferenceInput,
  SessionRuleInput,
  SessionRuleKind,
  StandbyNeedInput,
} from '../api/generated';
import { t } from '../language';
import { Rows } from '../ui/groups';
import { NumberInput, Select } from '../ui/inputs';
import { keysOf, optionsOf } from '../workspace/model';
import { type EntityKind, identified } from './entity-kind';
import { column, type Field, Fields } from './fields';
import { EscalationInput, ESCALATIONS, showWindows, WindowsInput } from './counting';

const rule = new Fields<SessionRuleInput>();
const kind: Field<SessionRuleInput> = {
  names: ['rule'],
  label: t('Rule'),
  show: (value, { catalogue }) => catalogue.title(value.rule ?? ''),
  edit: (value, change, { catalogue }) => (
    <Select
      label={kind.label}
      value={value.rule}
      options={catalogue.options<SessionRuleKind>('SESSION_RULE')}
      set={(chosen) => {
        const takes = (name: string): unknown => catalogue.parameter(chosen ?? '', name);
        change({
          rule: chosen,
          slots: takes('slots') ? (value.slots ?? []) : null,
          value: takes('value') ? (value.value ?? 1) : null,
          rooms: takes('rooms') ? (value.rooms ?? []) : null,
          least: takes('least') ? value.least : null,
          windows: takes('windows') ? (value.windows ?? []) : null,
        });
      }}
    />
  ),
};
const ifTaken = (field: Field<SessionRuleInput>): Field<SessionRuleInput> => ({
  ...field,
  edit: (value, change, workspace) =>
    workspace.catalogue.parameter(value.rule ?? '', field.names[0]) && field.edit(value, change, workspace),
});
const sessions = rule.custom(
  'sessions',
  t('Lessons'),
  (props, { data }) => (
    <Rows<SessionReferenceInput> {...props} blank={{ lesson: '' }}>
      {(bind) => (
        <>
          <Select label={t('Lesson')} required {...bind('lesson')} options={optionsOf(data.lessons)} />
          <NumberInput label={t('Only session')} min={1} placeholder={t('all')} {...bind('session')} />
        </>
      )}
    </Rows>
  ),
  (named) => named.map(({ lesson, session }) => (session ? `${lesson} (${session})` : lesson)).join(', '),
);

export const SESSION_RULES: EntityKind<SessionRuleInput> = {
  title: t('Rule'),
  list: 'sessionRules',
  stem: 'sessionRule',
  blank: { rule: 'MIN_DAYS_APART', value: 1, sessions: [{ lesson: '' }] },
  about: t('When and where lessons meet: at the same time, days apart, only in the morning.'),
  suggestKey: () => t('rule'),
  read: ({ data }) =>
    data.sessionRules.map((row) =>
      identified({
        ...row,
        rooms: row.rooms && keysOf(row.rooms),
        sessions: row.sessions.map(({ lesson, session }) => ({ lesson: lesson.key, session })),
      }),
    ),
  fields: [
    kind,
    ifTaken(rule.number('value', t('Value'), undefined, true)),
    rule.price('price'),
    sessions,
    ifTaken(rule.slots('slots', t('Times'), t('marked'))),
    ifTaken(rule.several('rooms', t('Rooms'), 'rooms')),
  ]
    .map(column)
    .concat(
      ifTaken(rule.number('least', t('Least'))),
      ifTaken(
        rule.custom(
          'windows',
          t('Chosen times'),
          (props) => <WindowsInput {...props} />,
          (windows, { data }) => showWindows(windows, data.settings.week),
        ),
      ),
      rule.custom(
        'escalation',
        t('Escalation'),
        (props, _, { price }) => typeof price === 'number' && <EscalationInput {...props} />,
        (escalation) => ESCALATIONS[escalation],
      ),
    ),
};

const pin = new Fields<FixingInput>();
export const FIXINGS: EntityKind<FixingInput> = {
  title: t('Pin', { context: 'noun' }),
  list: 'fixings',
  stem: 'fixing',
  blank: { length: 1 },
  about: t('Sessions whose time or rooms are set. On the board, one click pins.'),
  read: ({ live }) =>
    live.fixings.map((row) => identified({ ...row, lesson: row.lesson.key, rooms: keysOf(row.rooms) })),
  fields: [
    pin.one('lesson', t('Lesson'), 'lessons', true),
    pin.number('length', t('Length'), undefined, true),
    pin.one('day', t('Day'), 'days'),
    pin.period('period', t('Period')),
    pin.several('rooms', t('Rooms'), 'rooms'),
    pin.number('session', t('Session'), t('Empty: any of that length.')),
  ].map(column),
};

const need = new Fields<StandbyNeedInput>();
export const STANDBY: EntityKind<StandbyNeedInput> = {
  title: t('Standby need'),
  list: 'standby',
  stem: 'standbyNeed',
  blank: { wanted: 1 },
  about: t('How many teachers are on call for cover, and when.'),
  read: ({ data }) => data.standby.map((row) => identified(row)),
  fields: [
    need.one('day', t('Day'), 'days', true),
    need.period('period', t('Period'), undefined, true),
    need.number('wanted', t('Teachers wanted'), undefined, true),
    need.number('maxShortfall', t('Most that may be missing')),
  ].map(column),
};
