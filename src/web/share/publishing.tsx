import { type ReactNode, useState } from 'react';
import { useClient, useQuery } from 'urql';
import { mutate } from '../api/client';
import {
  type CalendarKind,
  CreateLinkDocument,
  PublishDocument,
  PublishedDocument,
  RevokeLinkDocument,
  WithdrawDocument,
} from '../api/generated';
import { moment, t } from '../language';
import { href, within } from '../route';
import { lastUse } from '../start/access-words';
import { Action, Form } from '../ui/actions';
import { Select, TextInput } from '../ui/inputs';
import { Lines } from '../ui/lists';
import { succeeded } from '../ui/notices';
import { Pending } from '../ui/page-states';
import { Secret } from '../ui/secret';
import { VIEW_TITLES } from '../workspace/kinds';
import { isPlaced, optionsOf } from '../workspace/model';
import { useWorkspace } from '../workspace/workspace';

const KINDS = { TEACHER: VIEW_TITLES.teacher, CLASS: VIEW_TITLES.class, PUPIL: VIEW_TITLES.pupil };
const LISTS = { TEACHER: 'teachers', CLASS: 'classes', PUPIL: 'pupils' } as const;

export function Publishing(): ReactNode {
  const { id, data: school, live, sessions, canEdit } = useWorkspace();
  const client = useClient();
  const [{ data, error }, reload] = useQuery({ query: PublishedDocument, variables: { id } });
  const [kind, setKind] = useState<CalendarKind>('TEACHER');
  const [key, setKey] = useState<string | null>(null);
  const [firstDay, setFirstDay] = useState<string | null>(null);
  const [made, setMade] = useState<{ key: string; url: string }>();
  if (!data?.school) return <Pending error={error} retry={reload} />;
  const { publications, calendarLinks } = data.school;
  const publication = publications.toSorted((a, b) => a.revision - b.revision).at(-1);
  const { valid } = live.workingTimetable;
  const isCurrent = publication?.revision === live.revision;
  const isDated = school.settings.term && school.settings.week.times.length > 0;
  const publish = async (): Promise<void> => {
    if (
      succeeded(
        await mutate(client, PublishDocument, {
          id,
          revision: live.revision,
          acceptViolations: !valid,
          firstDay,
        }),
      )
    )
      reload();
  };
  const withdraw = async (day: string | null): Promise<void> => {
    succeeded(await mutate(client, WithdrawDocument, { id, firstDay: day }));
    reload();
  };
  const create = async (): Promise<void> => {
    const result = await mutate(client, CreateLinkDocument, { id, kind, key: key ?? '' });
    if (succeeded(result) && key && result.url) setMade({ key, url: result.url });
    reload();
  };
  const revoke = async (link: string): Promise<void> => {
    if (succeeded(await mutate(client, RevokeLinkDocument, { id: link }))) setMade(undefined);
    reload();
  };
  return (
    <section className="panel stack">
      <h2>{t('Publish to calendars')}</h2>
      <p className="muted">
        {t(
          'Teachers and classes subscribe to a link. It shows what you last published, not your work in progress.',
        )}
      </p>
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
      {publications.some((one) => one.firstDay) && (
        <Lines items={publications}>
          {(one) => (
            <>
              {one.firstDay ? t('Valid from {date}', { date: one.firstDay }) : t('Valid from the start')} ·{' '}
              {moment(one.publishedAt)}{' '}
              {canEdit && (
                <Action className="link" run={() => withdraw(one.firstDay)}>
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
      {canEdit && isDated && publication && (
        <Form className="row" submit={create}>
          <Select
            label={t('Link for a')}
            value={kind}
            options={Object.entries(KINDS) as [CalendarKind, string][]}
            set={(next) => {
              setKind(next ?? kind);
              setKey(null);
            }}
          />
          <Select
            label={t('Which')}
            required
            value={key}
            set={setKey}
            options={optionsOf(school[LISTS[kind]])}
          />
          <button>{t('Make a link')}</button>
        </Form>
      )}
      {made && (
        <Secret
          key={made.url}
          label={t('The calendar link for {key}.', { key: made.key })}
          value={made.url}
        />
      )}
      <Lines items={calendarLinks}>
        {(link) => (
          <>
            {KINDS[link.kind]} {link.key ?? t('(deleted)')} · {moment(link.createdAt)} ·{' '}
            {lastUse(link.lastUsedAt)}{' '}
            {canEdit && (
              <Action className="link" run={() => revoke(link.id)}>
                {t('Revoke')}
              </Action>
            )}
          </>
        )}
      </Lines>
    </section>
  );
}
