import { type ReactNode, useRef, useState } from 'react';
import { useClient } from 'urql';
import { describeError, mutate, type Payload } from '../api/client';
import { ImportDocument, ImportIntoDocument, type ImportMutation, TemplateDocument } from '../api/generated';
import { language, t } from '../language';
import { go } from '../route';
import { Action, Form } from '../ui/actions';
import { save } from '../ui/files';
import { TextInput } from '../ui/inputs';
import { Refusals } from '../ui/lists';
import { notify } from '../ui/notices';
import type { Editor } from '../workspace/workspace';
import { Corrections, GridCorrections, type Request } from './corrections';
import { DropZone } from './drop-zone';
import { Readings } from './readings';
import { Changes, Notes, Understood } from './report';
import { Sheets } from './sheets';

/** Reads files in dry runs first, so that the planner sees and corrects the report before anything is stored. */
export function Importer({ into }: { into?: { id: string; revision: number; editor: Editor } }): ReactNode {
  const client = useClient();
  const [request, setRequest] = useState<Request>();
  /** `revision` is that of the school when the report was made. */
  const [result, setResult] = useState<Payload<ImportMutation> & { revision?: number }>();
  const sent = useRef(0);
  const send = async (next: Request, dryRun: boolean): Promise<void> => {
    const turn = ++sent.current;
    setRequest(next);
    const isFresh = next.files !== request?.files;
    if (isFresh) setResult(undefined);
    const variables = { ...next, dryRun, timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone };
    const revision = dryRun ? into?.revision : result?.revision;
    const answer = await (into
      ? mutate(client, ImportIntoDocument, { ...variables, id: into.id, revision })
      : mutate(client, ImportDocument, variables));
    if (answer.school) {
      await into?.editor.made(answer);
      return go({ school: answer.school.id });
    }
    if (answer.userErrors.at(0)?.code === 'CONFLICT' && !dryRun) {
      notify({
        isError: true,
        text: t('The school has changed meanwhile. Look at what would change now, and import again.'),
      });
      return send(next, true);
    }
    // After a refused name, grid or correction, the form stays.
    if (turn === sent.current)
      setResult({ ...answer, revision, report: answer.report ?? (isFresh ? undefined : result?.report) });
  };
  const template = async (): Promise<void> => {
    const { data, error } = await client.query(TemplateDocument, { language });
    if (data) save(data.template);
    if (error) notify({ text: describeError(error), isError: true });
  };
  const report = result?.report;
  const refused = result?.refused;
  // A refusal may come before a reading is reached, whose field must stay for another try.
  const readings = [
    ...new Map(
      [...(report?.readings ?? []), ...(refused?.readings ?? [])].map((reading) => [reading.name, reading]),
    ).values(),
  ];
  const taken = refused?.sheets.length ? refused : report;
  const isAsking = refused?.sheets.some(({ question }) => question);
  const canCorrect =
    Boolean(report) ||
    readings.length > 0 ||
    taken?.sheets.some(({ columns, means }) => columns.length > 0 || means === 'ignore');
  const correcting = {
    corrected: request?.mapping,
    set: (mapping: Request['mapping']): void => correct({ mapping }),
  };
  const correct = (part: Partial<Request>): void => void (request && send({ ...request, ...part }, true));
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
      <DropZone take={(files) => void send({ files }, true)} />
      {!request && (
        <p>
          {t('Starting from scratch?')}{' '}
          <Action className="link" run={template}>
            {t('Download a workbook to fill in')}
          </Action>
        </p>
      )}
      {request && !result && <p role="status">{t('Reading the files…')}</p>}
      {request && result && result.userErrors.length > 0 && !isAsking && (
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
      {report && !refused && (
        <>
          <h3>1. {t('What was understood')}</h3>
          <Understood report={report} />
        </>
      )}
      {request && canCorrect && (
        <>
          <h3>
            {isAsking
              ? t('A question before anything is imported')
              : refused
                ? t('Or correct how the files are read')
                : `2. ${t('What to check')}`}
          </h3>
          {report?.takesGrid && <GridCorrections week={report.week} request={request} correct={correct} />}
          {taken && <Sheets sheets={taken.sheets} meanings={taken.columnMeanings} {...correcting} />}
          <Readings readings={readings} {...correcting} />
          <Corrections proposed={report?.mapping ?? null} {...correcting} />
        </>
      )}
      {request && report && !refused && (
        <>
          <Notes report={report} />
          <h3>3. {into ? t('What would change') : t('The new school')}</h3>
          {into && <Changes report={report} />}
          <Form className="row" submit={() => send(request, false)}>
            {!into && (
              <TextInput
                label={t('Name of the school')}
                placeholder={report.name}
                value={request.name}
                set={(name) => setRequest({ ...request, name })}
              />
            )}
            <button className="primary">{t('Import')}</button>
          </Form>
        </>
      )}
    </section>
  );
}
