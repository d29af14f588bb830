import { type ReactNode, useState } from 'react';
import { useClient } from 'urql';
import { mutate } from '../api/client';
import { PublishDocument, WithdrawDocument } from '../api/generated';
import { Alternation } from '../data/alternation';
import { dateName, moment, t } from '../language';
import { href, within } from '../route';
import { Action } from '../ui/actions';
import { TextInput } from '../ui/inputs';
import { Lines } from '../ui/lists';
import { notify, succeeded } from '../ui/notices';
import { Pending } from '../ui/page-states';
import { isPlaced } from '../workspace/model';
import { useWorkspace } from '../workspace/workspace';
import { type Publication, type Publications, validFrom } from './use-publications';

export function Publishing({ all, today, error }: Publications): ReactNode {
  const { id, data: school, live, sessions, canEdit } = useWorkspace();
  const client = useClient();
  const [firstDay, setFirstDay] = useState<string | null>(null);
  if (!all) return <Pending error={error} />;
  const { valid } = live.workingTimetable;
  const isDated = school.settings.term && school.settings.week.times.length > 0;
  const canPublish = canEdit && sessions.some(isPlaced);
  const withdraw = async (day: string | null, restoreReplaced: boolean): Promise<void> => {
    if (succeeded(await mutate(client, WithdrawDocument, { id, firstDay: day, restoreReplaced })))
      notify({ text: t('The publication is withdrawn.') });
  };
  const publish = async (day: string | null): Promise<void> => {
    const result = await mutate(client, PublishDocument, {
      id,
      revision: live.revision,
      acceptViolations: !valid,
      firstDay: day,
    });
    if (!succeeded(result)) return;
    const undo = { label: t('Undo'), run: () => withdraw(result.publication?.firstDay ?? null, true) };
    notify({ text: t('The timetable is published.'), action: undo });
  };
  const isOver = (one: Publication): boolean => today !== undefined && all.indexOf(one) < all.indexOf(today);
  const isToCome = (one: Publication): boolean => one !== today && !isOver(one);
  const stateOf = (one: Publication): string =>
    isOver(one)
      ? t('It holds no longer.')
      : one.isUpToDate
        ? t('It is up to date.')
        : t('There have been changes since.');
  const outdated = all.find(
    (one) => isToCome(one) && !one.isUpToDate && (one.firstDay ?? '') > (firstDay ?? ''),
  );
  return (
    <section className="panel stack">
      <h2>{t('Publish to phones and calendars')}</h2>
      <p className="muted">{t('Secret links show what you last published, not your work in progress.')}</p>
      {!isDated && (
        <p className="box">
          {t('Calendars need clock times and the term’s dates.')}{' '}
          <a href={href(within({ page: 'data' }))}>{t('Go to the school’s data')}</a>
        </p>
      )}
      {school.weeks.some(({ dates }) => dates.length === 0) && <Alternation />}
      <div role="status">
        {all.length === 0 && t('Nothing is published yet.')}
        <Lines items={all.toReversed()} first={5}>
          {(one) => (
            <>
              <b>
                {isToCome(one)
                  ? t('Begins on {date}', { date: dateName(one.firstDay ?? '') })
                  : validFrom(one)}
              </b>{' '}
              · {t('Published by')} {one.authorName}, {moment(one.publishedAt)}. {stateOf(one)}{' '}
              {canPublish && isToCome(one) && !one.isUpToDate && (
                <>
                  <Action className="link" run={() => publish(one.firstDay)}>
                    {t('Replace it with the board’s')}
                  </Action>{' '}
                </>
              )}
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
      </div>
      {outdated && (
        <p className="box">
          ⚠{' '}
          {t(
            'From {date}, phones show the timetable that was published for then, which differs from the board’s.',
            { date: dateName(outdated.firstDay ?? '') },
          )}
        </p>
      )}
      {canPublish && (
        <div className="row">
          <TextInput
            label={t('Valid from')}
            type="date"
            hint={today ? t('Empty: it replaces the one that holds today.') : t('Empty: it holds at once.')}
            value={firstDay}
            set={setFirstDay}
          />
          {(!today?.isUpToDate || firstDay) && (
            <Action className="primary" run={() => publish(firstDay)}>
              {valid ? t('Publish') : t('Publish with its broken rules')}
            </Action>
          )}
        </div>
      )}
    </section>
  );
}
