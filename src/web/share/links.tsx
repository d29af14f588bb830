import { type ReactNode, useState } from 'react';
import { useClient, useQuery } from 'urql';
import { mutate } from '../api/client';
import { type CalendarKind, CreateLinksDocument, LinksDocument, RevokeLinksDocument } from '../api/generated';
import { moment, t } from '../language';
import { lastUse } from '../start/access-words';
import { Action, Form } from '../ui/actions';
import { type Option, Select } from '../ui/inputs';
import { Lines } from '../ui/lists';
import { notify, succeeded } from '../ui/notices';
import { VIEW_LISTS, VIEW_OF, VIEW_TITLES } from '../workspace/kinds';
import { keysOf, optionsOf } from '../workspace/model';
import { useWorkspace } from '../workspace/workspace';
import { type NewLink, Slips } from './slips';
import { newLinks } from './new-links';
import { useObservable } from '../observable';
import { unique } from '../../common/collections';

const KINDS = Object.entries(VIEW_OF).map(([kind, view]): Option<CalendarKind> => [
  kind as CalendarKind,
  VIEW_TITLES[view],
]);

/** Secret links to the published timetable: making them, handing them out and revoking them. */
export function Links(): ReactNode {
  const { id, data: school, canEdit } = useWorkspace();
  const client = useClient();
  const [{ data }, reload] = useQuery({ query: LinksDocument, variables: { id } });
  const [kind, setKind] = useState<CalendarKind>('TEACHER');
  const [key, setKey] = useState<string | null>(null);
  const made = useObservable(newLinks)[id] ?? [];
  const setMade = (some: NewLink[]): void => newLinks.keep(id, some);
  const owners = school[VIEW_LISTS[VIEW_OF[kind]]];
  const links =
    data?.school?.calendarLinks.filter((link) => link.kind === kind && (key ?? link.key) === link.key) ?? [];
  const keys = key ? [key] : keysOf(owners).filter((owner) => !links.some((link) => link.key === owner));
  const create = async (chosen: string[], replace: boolean): Promise<void> => {
    const result = await mutate(client, CreateLinksDocument, { id, kind, keys: chosen, replace });
    const stays = ({ link }: NewLink): boolean =>
      !replace || link.kind !== kind || !chosen.includes(link.key ?? '');
    if (succeeded(result)) setMade([...(result.links ?? []), ...made.filter(stays)]);
    reload();
  };
  const remake = (): Promise<void> | false =>
    confirm(
      t(
        'The {count, plural, one {link that was} other {# links that were}} handed out will stop working for good. Make new ones?',
        { count: links.length },
      ),
    ) && create(unique(links.flatMap((link) => link.key ?? [])), true);
  const revoke = async (ids: string[]): Promise<void> => {
    if (
      !confirm(
        t('{count, plural, one {The link} other {All # links}} will stop working for good. Revoke?', {
          count: ids.length,
        }),
      )
    )
      return;
    if (succeeded(await mutate(client, RevokeLinksDocument, { id, ids }))) {
      setMade(made.filter(({ link }) => !ids.includes(link.id)));
      notify({
        text: t('{count, plural, one {The link is} other {The links are}} revoked.', { count: ids.length }),
      });
    }
    reload();
  };
  return (
    <section className="panel stack" aria-label={t('Secret links')}>
      <h2>{t('Secret links')}</h2>
      <p className="muted">
        {t(
          'Each shows one published timetable on a phone, without an account, and has a button for the calendar.',
        )}
      </p>
      <Form className="row" submit={() => create(keys, false)}>
        <Select
          label={t('Link for a')}
          value={kind}
          options={KINDS}
          set={(next) => {
            setKind(next ?? kind);
            setKey(null);
          }}
        />
        <Select label={t('Which')} none={t('All')} value={key} set={setKey} options={optionsOf(owners)} />
        {canEdit && data && keys.length > 0 && (
          <button>{t('Make {count, plural, one {a link} other {# links}}', { count: keys.length })}</button>
        )}
      </Form>
      {canEdit && links.length > 1 && (
        <div className="buttons">
          <Action run={remake}>{t('Remake these {count} links', { count: links.length })}</Action>
          <Action run={() => revoke(links.map((link) => link.id))}>
            {t('Revoke these {count} links', { count: links.length })}
          </Action>
        </div>
      )}
      {made.length > 0 && <Slips links={made} forget={() => setMade([])} />}
      <Lines items={links} first={5}>
        {(link) => (
          <>
            <b>{link.key ?? t('(deleted)')}</b> · {moment(link.createdAt)} · {lastUse(link.lastUsedAt)}{' '}
            {canEdit && (
              <Action className="link" run={() => revoke([link.id])}>
                {t('Revoke')}
              </Action>
            )}
          </>
        )}
      </Lines>
    </section>
  );
}
