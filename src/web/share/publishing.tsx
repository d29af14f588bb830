import { type ReactNode, useState } from 'react';
import { useClient, useQuery } from 'urql';
import { mutate } from '../api/client';
import { PublishDocument, PublishedDocument, WithdrawDocument } from '../api/generated';
import { Alternation } from '../data/alternation';
import { moment, t } from '../language';
import { href, within } from '../route';
import { Action } from '../ui/actions';
import { TextInput } from '../ui/inputs';
import { Lines } from '../ui/lists';
import { notify, succeeded } from '../ui/notices';
import { Pending } from '../ui/page-states';
import { isPlaced } from '../workspace/model';
import { useWorkspace } from '../workspace/workspace';

export function Publishing(): ReactNode {
  const { id, data: school, live, sessions, canEdit } = useWorkspace();
  const client = useClient();
  const [{ data, error }, reload] = useQuery({ query: PublishedDocument, variables: { id } });
  const [firstDay, setFirstDay] = useState<string | null>(null);
  if (!data?.school) return <Pending error={error} retry={reload} />;
  const { publications } = data.school;
  const publication = publications.toSorted((a, b) => a.revision - b.revision).at(-1);
  const { valid } = live.workingTimetable;
  const isCurrent = publication?.revision === live.revision;
  const isDated = school.settings.term && school.settings.week.times.length > 0;
  const withdraw = async (day: string | null, restoreReplaced: boolean): Promise<void> => {
    if (succeeded(await mutate(client, WithdrawDocument, { id, firstDay: day, restoreReplaced })))
      notify({ text: t('The publication is withdrawn.') });
    reload();
  };
  const publish = async (): Promise<void> => {
    const result = await mutate(client, PublishDocument, {
      id,
      revision: live.revision,
      acceptViolations: !valid,
      firstDay,
    });
    if (!succeeded(result)) return;
    const undo = { label: t('Undo'), run: () => withdraw(result.publication?.firstDay ?? null, true) };
    notify({ text: t('The timetable is published.'), action: undo });
    reload();
  };
  return (
    <section className="panel stack">
      <h2>{t('Publish to phones and calendars')}</h2>
      <p className="muted">{t('Secret links show what you last published, not your work in progress.')}</p>
      <p role="status">
        {publication
          ? `${t('Published by')} ${publication.authorName}, ${moment(publication.publishedAt)}. `
          : t('Nothing is published yet.')}
        {publication && (isCurrent ? t('It is up to date.') : t('There have been changes since.'))}
      </p>
      {!isDated && (
        <p className="box">
          {t('Calendars need clock times and the term’s dates.')}{' '}
          <a href={href(within({ page: 'data' }))}>{t('Go to the school’s data')}</a>
        </p>
      )}
      {school.weeks.some(({ dates }) => dates.length === 0) && <Alternation />}
      {publications.some((one) => one.firstDay) && (
        <Lines items={publications}>
          {(one) => (
            <>
              {one.firstDay ? t('Valid from {date}', { date: one.firstDay }) : t('Valid from the start')} ·{' '}
              {moment(one.publishedAt)}{' '}
              {canEdit && (
                <Action
                  className="link"
                  run={() =>
                    confirm(t('This cannot be undone. Withdraw it?')) && withdraw(one.firstDay, false)
                  }
                >
                  {t('Withdraw')}
                </Action>
              )}
            </>
          )}
        </Lines>
      )}
      {canEdit && sessions.some(isPlaced) && (
        <div className="row">
          <TextInput
            label={t('Valid from')}
            type="date"
            hint={t('Empty: it replaces the one that holds today.')}
            value={firstDay}
            set={setFirstDay}
          />
          {(!isCurrent || firstDay) && (
            <Action className="primary" run={publish}>
              {valid ? t('Publish') : t('Publish with its broken rules')}
            </Action>
          )}
        </div>
      )}
    </section>
  );
}
