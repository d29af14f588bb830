import { type DragEvent, type ReactNode, useState } from 'react';
import { useClient } from 'urql';
import { describeError, mutate, type Payload } from '../api/client';
import {
  ImportDocument,
  ImportIntoDocument,
  type ImportMutation,
  type ImportMutationVariables,
  TemplateDocument,
} from '../api/generated';
import { language, t } from '../language';
import { go } from '../route';
import { Action, Form } from '../ui/actions';
import { classNames } from '../ui/class-names';
import { save, upload } from '../ui/files';
import { NumberInput, NumbersInput, TextInput } from '../ui/inputs';
import { Refusals } from '../ui/lists';
import { notify } from '../ui/notices';
import { Report } from './report';
import { Corrections } from './corrections';

type Request = Omit<ImportMutationVariables, 'dryRun' | 'language'>;

/** Reads files in a dry run first, so that the planner sees the report before anything is stored. `into` is a school that exists. */
export function Importer({ into }: { into?: string }): ReactNode {
  const client = useClient();
  const [request, setRequest] = useState<Request>();
  const [result, setResult] = useState<Payload<ImportMutation>>();
  const [isOver, setOver] = useState(false);
  const send = async (next: Request, dryRun: boolean): Promise<void> => {
    setRequest(next);
    const isFresh = next.files !== request?.files;
    if (isFresh) setResult(undefined);
    const days = typeof next.days === 'string' ? next.days.split(/[\s,;]+/).filter(Boolean) : next.days;
    const variables = { ...next, days, dryRun, timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone };
    const answer = await (into
      ? mutate(client, ImportIntoDocument, { ...variables, id: into })
      : mutate(client, ImportDocument, variables));
    // After a refused name, grid or correction, the form stays.
    setResult({ ...answer, report: answer.report ?? (isFresh ? undefined : result?.report) });
    if (answer.school) go({ school: answer.school.id });
  };
  const take = (files: FileList | null): void => {
    if (!files?.length) return;
    Promise.all([...files].map(upload)).then(
      (uploads) => send({ files: uploads }, true),
      ({ message }: Error) =>
        notify({
          isError: true,
          text: t('{message} cannot be read. Choose files, not a folder.', { message }),
        }),
    );
  };
  const hover = (over: boolean) => (event: DragEvent) => {
    event.preventDefault();
    setOver(over);
    if (event.type === 'drop') take(event.dataTransfer.files);
  };
  const template = async (): Promise<void> => {
    const { data, error } = await client.query(TemplateDocument, { language });
    if (data) save(data.template);
    if (error) notify({ text: describeError(error), isError: true });
  };
  return (
    <section className="panel stack">
      <h2>{into ? t('Bring in a new export') : t('Bring a school in')}</h2>
      {into && (
        <p className="muted">
          {t(
            'You see first what would change. Pins, rules and the timetable stay where they still apply, and the import can be undone.',
          )}
        </p>
      )}
      <label
        className={classNames('drop', isOver && 'over')}
        onDragOver={hover(true)}
        onDragLeave={hover(false)}
        onDrop={hover(false)}
      >
        <b>{t('Drop files here, or choose them')}</b>
        <span>{t('A spreadsheet, an export of Untis or aSc, a FET file or a Stecktafel file')}</span>
        <input
          type="file"
          className="unseen"
          multiple
          onClick={({ currentTarget }) => (currentTarget.value = '')}
          onChange={({ target }) => take(target.files)}
        />
      </label>
      <p>
        {t('Starting from scratch?')}{' '}
        <Action className="link" run={template}>
          {t('Download a workbook to fill in')}
        </Action>
      </p>
      {request && !result && <p role="status">{t('Reading the files…')}</p>}
      {request && result && result.userErrors.length > 0 && (
        <>
          <h3>{t('Nothing was imported. Mend these, and choose the files again.')}</h3>
          <Refusals errors={result.userErrors} />
          {result.userErrors.every(({ code }) => code === 'UNSUPPORTED') && (
            <Action run={() => send({ ...request, leaveOut: true }, true)}>
              {t('Go on without these constraints')}
            </Action>
          )}
        </>
      )}
      {request && result?.report && (
        <>
          <Report report={result.report} />
          <Corrections
            proposed={result.report.mapping}
            corrected={request.mapping}
            set={(mapping) => void send({ ...request, mapping }, true)}
          />
          <Form className="row" submit={() => send(request, false)}>
            {!into && (
              <TextInput
                label={t('Name of the school')}
                placeholder={result.report.name}
                value={request.name}
                set={(name) => setRequest({ ...request, name })}
              />
            )}
            {result.report.notes.some(({ message }) => message.includes('(GPU002)')) && (
              <>
                <TextInput
                  label={t('Days')}
                  placeholder={t('Mon, Tue, Wed, Thu, Fri')}
                  value={request.days?.toString()}
                  set={(days) => setRequest({ ...request, days })}
                />
                <NumberInput
                  label={t('Periods a day')}
                  min={1}
                  max={30}
                  value={request.periods}
                  set={(periods) => setRequest({ ...request, periods })}
                />
                <NumbersInput
                  label={t('Lunch in periods')}
                  joint=", "
                  hint={t('Such as 4, 5')}
                  value={undefined}
                  set={(periods) =>
                    setRequest({
                      ...request,
                      lunch: periods?.length
                        ? { first: Math.min(...periods), last: Math.max(...periods) }
                        : null,
                    })
                  }
                />
              </>
            )}
            <button className="primary">{t('Import')}</button>
          </Form>
        </>
      )}
    </section>
  );
}
