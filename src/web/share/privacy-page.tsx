import { type ReactNode, useState } from 'react';
import { useClient, useQuery } from 'urql';
import { AuditTrail } from '../administration/audit-trail';
import { describeError, mutate } from '../api/client';
import {
  type ErasureMode,
  MentionsDocument,
  PersonDataDocument,
  type DataSubjectKind,
  type Retention,
  RetentionDocument,
  SetRetentionDocument,
} from '../api/generated';
import { language, t } from '../language';
import { Action, Form } from '../ui/actions';
import { fileName, save } from '../ui/files';
import { NumberInput, Select, TextInput } from '../ui/inputs';
import { notify, succeeded } from '../ui/notices';
import { Empty } from '../ui/page-states';
import { useWorkspace } from '../workspace/workspace';
import { ErasureDialog, type PlannedErasure } from './erasure-dialog';

const KINDS: [DataSubjectKind, string][] = [
  ['TEACHER', t('Teacher')],
  ['PUPIL', t('Pupil')],
];

export function PrivacyPage(): ReactNode {
  const { id, isOwner } = useWorkspace();
  const [{ data }] = useQuery({ query: RetentionDocument, variables: { id } });
  if (!isOwner)
    return (
      <main>
        <Empty title={t('This page is for owners')} />
      </main>
    );
  return (
    <main className="page narrow">
      <OnePerson />
      {data?.school && <Keeping stored={data.school.retention} />}
      <AuditTrail school={id} />
    </main>
  );
}

function OnePerson(): ReactNode {
  const { id, data } = useWorkspace();
  const client = useClient();
  const [kind, setKind] = useState<DataSubjectKind>('TEACHER');
  const [key, setKey] = useState<string | null>(null);
  const [outcome, setOutcome] = useState<string>();
  const [planned, setPlanned] = useState<PlannedErasure>();
  const person = { id, kind, key: key ?? '' };
  const schoolName = useWorkspace().data.settings.name;
  const handOut = async (): Promise<void> => {
    const { data: answer, error } = await client.query(PersonDataDocument, { ...person, language });
    if (error) notify({ text: describeError(error), isError: true });
    else if (answer)
      save({ ...answer.personData, name: fileName([schoolName, person.key], answer.personData.name) });
  };
  const erase = async (mode: ErasureMode): Promise<void> => {
    const { data: answer, error } = await client.query(MentionsDocument, person);
    if (error) notify({ text: describeError(error), isError: true });
    else if (answer) setPlanned({ person, mode, mentions: answer.personMentions });
  };
  const done = (text: string): void => {
    setPlanned(undefined);
    setKey(null);
    setOutcome(text);
  };
  return (
    <section className="panel stack">
      <h2>{t('One person’s data')}</h2>
      <div className="row">
        <Select label={t('Kind')} value={kind} set={(next) => setKind(next ?? kind)} options={KINDS} />
        <TextInput
          label={t('Short name')}
          hint={t('Also of someone who has been deleted.')}
          list="people"
          value={key}
          set={setKey}
        />
        <datalist id="people">
          {data[kind === 'TEACHER' ? 'teachers' : 'pupils'].map((own) => (
            <option key={own.key} value={own.key} />
          ))}
        </datalist>
      </div>
      <p>
        {t(
          'Anonymising keeps their lessons, times and wishes under a stand-in’s name. Erasing also takes them out of their lessons.',
        )}
      </p>
      <div className="buttons">
        <Action disabled={!key} run={handOut}>
          {t('Download all about them')}
        </Action>
        <Action disabled={!key} run={() => erase('ANONYMISE')}>
          {t('Anonymise')}
        </Action>
        <Action disabled={!key} run={() => erase('ERASE')}>
          {t('Erase')}
        </Action>
      </div>
      {planned && <ErasureDialog {...planned} close={() => setPlanned(undefined)} done={done} />}
      {outcome && (
        <p className="box" role="status">
          {outcome}
        </p>
      )}
    </section>
  );
}

function Keeping({ stored }: { stored: Retention }): ReactNode {
  const { id } = useWorkspace();
  const client = useClient();
  const [{ keepRunsDays, keepHistoryDays }, setDays] = useState(stored);
  const days = { keepRunsDays, keepHistoryDays };
  const submit = async (): Promise<void> => {
    if ((keepRunsDays ?? keepHistoryDays) !== null && !confirm(t('What is older is deleted at once. Go on?')))
      return;
    if (succeeded(await mutate(client, SetRetentionDocument, { id, ...days }))) notify({ text: t('Saved.') });
  };
  const input = (field: keyof Retention, label: string): ReactNode => (
    <NumberInput
      label={label}
      min={1}
      placeholder={t('for ever')}
      value={days[field]}
      set={(value) => setDays({ ...days, [field]: value })}
    />
  );
  return (
    <section className="panel stack">
      <h2>{t('How long the past is kept')}</h2>
      <Form className="row" submit={submit}>
        {input('keepRunsDays', t('Runs, in days'))}
        {input('keepHistoryDays', t('History, in days'))}
        <button>{t('Save')}</button>
      </Form>
    </section>
  );
}
