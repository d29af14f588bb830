import { Fragment, type ReactNode, useState } from 'react';
import { useClient } from 'urql';
import { range } from '../../common/collections';
import { periodNumber } from '../../common/periods';
import { mutate, type UserError } from '../api/client';
import {
  CopySchoolDocument,
  DeleteSchoolDocument,
  type EditInput,
  type SettingsInput,
} from '../api/generated';
import { t } from '../language';
import { go } from '../route';
import { Action, Form } from '../ui/actions';
import { succeeded } from '../ui/notices';
import { type Data } from '../workspace/model';
import { useWorkspace } from '../workspace/workspace';
import { changesOf, isSame } from './entity-kind';
import { SaveFooter } from './save-footer';
import { type Settings, SETTINGS_SECTIONS, settingsOf } from './settings-fields';
import { useDraft } from '../workspace/drafts';
import { describeIn, FieldsWithRefusals } from './refused-fields';
import { OwnLunches } from './own-lunches';

const FIELDS = SETTINGS_SECTIONS.flatMap(([, fields]) => fields);

/** The days keep their old names until the rest is saved, and are renamed last. */
function editsFor(
  settings: Settings,
  stored: Settings,
  expectedVersion: number,
  dropOutside: boolean,
): EditInput[] {
  const {
    name,
    term,
    weights,
    relax,
    escalate,
    figuresToBeat,
    lunch,
    lunchDayLength,
    afternoonFrom,
    days,
    periods,
    longBreaksAfter,
    coreTime,
    times,
    periodNames,
    blocked,
    ...rules
  } = settings;
  const names = days.map((day) => day.was ?? day.name);
  const shortened = (range: Settings['lunch']): Settings['lunch'] =>
    range && range.first <= periods ? { ...range, last: Math.min(range.last, periods) } : null;
  const week = {
    days: names,
    periods,
    coreTime: isSame(coreTime, stored.coreTime) ? shortened(coreTime) : coreTime,
    // Like breaks and blocks, lunch keeps what is left of it in a shorter day. What was typed is sent as it is.
    lunch: isSame(lunch, stored.lunch) ? shortened(lunch) : lunch,
    lunchDayLength,
    afternoonFrom: afternoonFrom && afternoonFrom <= periods ? afternoonFrom : null,
    longBreaksAfter: longBreaksAfter.filter(
      (period) => period <= periods || !stored.longBreaksAfter.includes(period),
    ),
    blocked: blocked.filter(({ day, period }) => names.includes(day) && period <= periods),
    times: times.some(({ start, end }) => start || end) ? times.slice(0, periods) : [],
    periodNames: periodNames.some(Boolean)
      ? range(periods).map(
          (index) => periodNames.at(index) || String(periodNumber({ periodNames }, index + 1)),
        )
      : [],
  };
  const input: SettingsInput = { name, term, weights, relax, escalate, figuresToBeat, rules, week };
  const renamed = days.flatMap(({ was, name: newName }) =>
    was !== undefined && was !== newName ? { dayRename: { day: was, newName } } : [],
  );
  return [{ settingsUpdate: { expectedVersion, input, dropOutside } }, ...renamed];
}

export function SettingsForm(): ReactNode {
  const workspace = useWorkspace();
  const {
    data: { settings },
    canEdit,
    editor,
  } = workspace;
  // Until the planner types, the form follows the school.
  const [draft, setDraft] = useDraft<{ base: Data['settings']; value: Settings }>({ kind: 'settings' });
  const [errors, setErrors] = useState<UserError[]>([]);
  const [resets, setResets] = useState(0);
  const theirs = settingsOf(settings);
  const value = draft?.value ?? theirs;
  const base = draft?.base ?? settings;
  const change = (part: Partial<Settings>): void => {
    setDraft((earlier) => ({ base, value: { ...(earlier?.value ?? theirs), ...part } }));
    setErrors([]);
  };
  const isShorter =
    value.periods < theirs.periods ||
    theirs.days.some(({ name }) => !value.days.some(({ was }) => was === name));
  const discard = (): void => {
    setDraft(() => undefined);
    setErrors([]);
    setResets(resets + 1);
  };
  const save = async (version: number, dropOutside = false): Promise<void> => {
    const refused = await editor.save(
      editsFor({ ...theirs, ...changesOf(settingsOf(base), value) }, theirs, version, dropOutside),
    );
    setErrors(refused);
    if (refused.length === 0) discard();
  };
  return (
    <>
      <Form key={`${base.version} ${resets}`} className="stack" submit={() => save(base.version)}>
        {settings.week.assumed && (
          <p className="muted">
            {t('Assumed')}: {settings.week.assumed}
          </p>
        )}
        {SETTINGS_SECTIONS.map(([heading, fields]) => (
          <Fragment key={heading}>
            <h3>{heading}</h3>
            <fieldset className="fields" disabled={!canEdit}>
              <FieldsWithRefusals {...{ fields, value, change, errors }} />
            </fieldset>
          </Fragment>
        ))}
        {draft && (
          <SaveFooter
            errors={errors.map((error) => describeIn(error, FIELDS, workspace))}
            versions={{
              fields: FIELDS,
              base: settingsOf(base),
              theirs,
              mine: value,
              keepMine: () => save(settings.version),
              keepTheirs: discard,
            }}
          >
            {isShorter && errors.length > 0 && (
              <Action run={() => save(base.version, true)}>{t('Drop what no longer fits, and save')}</Action>
            )}
            <button type="button" onClick={discard}>
              {t('Discard')}
            </button>
          </SaveFooter>
        )}
      </Form>
      {canEdit && <OwnLunches />}
      {canEdit && <WholeSchool />}
    </>
  );
}

function WholeSchool(): ReactNode {
  const { id, data, isOwner } = useWorkspace();
  const client = useClient();
  const { name } = data.settings;
  const copy = async (): Promise<void> => {
    const given = prompt(t('Name of the copy'), `${name} (${t('copy')})`);
    const result = given ? await mutate(client, CopySchoolDocument, { id, name: given }) : undefined;
    if (result && succeeded(result)) go({ school: result.school?.id });
  };
  const remove = async (): Promise<void> => {
    if (
      !confirm(
        t('Delete “{name}” for everyone, with its timetable and history? This cannot be undone.', { name }),
      )
    )
      return;
    if (succeeded(await mutate(client, DeleteSchoolDocument, { id }))) go({});
  };
  return (
    <>
      <h3>{t('The whole school')}</h3>
      <div className="buttons">
        <Action run={copy}>{t('Copy it for next year or a what-if')}</Action>
        {isOwner && (
          <Action className="danger" run={remove}>
            {t('Delete it')}
          </Action>
        )}
      </div>
    </>
  );
}
