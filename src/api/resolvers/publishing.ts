import {
  Arg,
  Ctx,
  ID,
  Int,
  Mutation,
  Query,
  Resolver,
  Root,
  type SubscribeResolverData,
  Subscription,
} from 'type-graphql';
import type { Language } from '../../language/languages';
import type { OwnerKind } from '../../dates/weekly-sessions';
import type { PublicationChangeRow } from '../../store/tables/publications';
import { requirePlanner } from '../../planning/access/actor';
import { createLinks, revokeCalendarLink, revokeLinks } from '../../planning/publish/calendar-links';
import { followPublications, publish, withdrawPublication } from '../../planning/publish/publication';
import type { Context, Optional } from '../context';
import { HEAVY, Maybe, MaybeMany, One, Type } from '../decorators';
import { calendarAddress } from '../transport/links';
import { ExportedFile } from '../types/files';
import { answer, Payload } from '../types/payloads';
import { CalendarKind, CalendarLink, Publication, PublicationChange } from '../types/publication';
import { languageArgument } from '../types/values';
import { afterRevisionArgument, described } from './common';
import { schoolIdArgument } from './edit-operation';

@Type('The answer to publishing.')
class PublicationPayload extends Payload {
  @Maybe(() => Publication, 'What is published now.') publication?: Publication;
}

@Type('The answer to making a calendar link.')
class CalendarLinkPayload extends Payload {
  @Maybe(() => CalendarLink, 'The new link.') link?: CalendarLink;
  @Maybe(() => String, 'The address to subscribe to. It is shown only this once.') url?: string;
}

@Type('A secret link that has just been made. Its addresses are shown only this once.')
class NewLink {
  @One(() => CalendarLink, 'The link.') link!: CalendarLink;
  @One(() => String, 'The page with today and the week.') url!: string;
  @One(() => String, 'The calendar, once the school has clock times and a term.') calendarUrl!: string;
}

@Type('The answer to making links to the published timetable.')
class TimetableLinksPayload extends Payload {
  @MaybeMany(() => NewLink, 'One for each key.') links?: NewLink[];
}

@Resolver()
export class PublishingResolver {
  @Query(
    () => ExportedFile,
    described('A workbook to fill in, with an example on every sheet.', 1, 100 * HEAVY),
  )
  async template(
    @Ctx() { planning, actor }: Context,
    @languageArgument language: Optional<Language>,
  ): Promise<ExportedFile> {
    requirePlanner(actor);
    const name = 'template.xlsx';
    return new ExportedFile({
      name,
      ...(await planning.files.run('exportTemplate', name, language ?? undefined)),
    });
  }

  @Mutation(
    () => PublicationPayload,
    described('Publishes the working timetable, for secret links to show.', 1, 20 * HEAVY),
  )
  timetablePublish(
    @Ctx() { planning, actor }: Context,
    @schoolIdArgument schoolId: string,
    @Arg('expectedRevision', () => Int, {
      nullable: true,
      description: 'CONFLICT if the school is at another.',
    })
    revision: Optional<number>,
    @Arg('acceptViolations', () => Boolean, {
      nullable: true,
      description: 'Publish it even if it breaks hard rules.',
    })
    accept: Optional<boolean>,
    @Arg('firstDay', () => String, {
      nullable: true,
      description:
        'The day from which it holds, or empty for the start. By default it replaces the one that holds today.',
    })
    firstDay: Optional<string>,
  ): Promise<PublicationPayload> {
    const options = {
      expectedRevision: revision ?? undefined,
      acceptViolations: accept ?? false,
      firstDay: firstDay ?? undefined,
    };
    return answer(async () => {
      const row = await publish(planning, actor, schoolId, options);
      return { publication: new Publication(row, () => Promise.resolve([row.firstDay])) };
    });
  }

  @Mutation(
    () => CalendarLinkPayload,
    described('Makes a calendar link. The school needs clock times and a term.'),
  )
  calendarLinkCreate(
    @Ctx() { planning, actor, origin }: Context,
    @schoolIdArgument schoolId: string,
    @Arg('kind', () => CalendarKind, { description: 'Whose it is.' }) kind: OwnerKind,
    @Arg('key', () => String, { description: 'Its key.' }) key: string,
  ): Promise<CalendarLinkPayload> {
    return answer(async () => {
      const [{ link, secret }] = await createLinks(planning, actor, schoolId, kind, [key], 'calendar');
      return { link, url: calendarAddress(origin, secret) };
    });
  }

  @Mutation(
    () => TimetableLinksPayload,
    described(
      'Makes a secret link to the published timetable for each key. `calendarLinkRevoke` ends one.',
      1,
      20 * HEAVY,
    ),
  )
  timetableLinksCreate(
    @Ctx() { planning, actor, origin }: Context,
    @schoolIdArgument schoolId: string,
    @Arg('kind', () => CalendarKind, { description: 'Whose they are.' }) kind: OwnerKind,
    @Arg('keys', () => [String], { description: 'Their keys.' }) keys: string[],
    @Arg('replace', () => Boolean, { nullable: true, description: 'Revoke the links that they have.' })
    replace: Optional<boolean>,
  ): Promise<TimetableLinksPayload> {
    return answer(async () => ({
      links: (await createLinks(planning, actor, schoolId, kind, keys, 'page', replace ?? false)).map(
        ({ link, secret }) => ({
          link,
          url: `${origin}/timetables/${secret}`,
          calendarUrl: calendarAddress(origin, secret),
        }),
      ),
    }));
  }

  @Mutation(() => Payload, described('Takes a publication back. The one before it then holds for longer.'))
  publicationWithdraw(
    @Ctx() { planning, actor }: Context,
    @schoolIdArgument schoolId: string,
    @Arg('firstDay', () => String, { nullable: true, description: 'Its `firstDay`.' })
    firstDay: Optional<string>,
    @Arg('restoreReplaced', () => Boolean, {
      nullable: true,
      description: 'Bring back the one that it has replaced, if any.',
    })
    restore: Optional<boolean>,
  ): Promise<Payload> {
    return answer(() =>
      withdrawPublication(planning, actor, schoolId, firstDay ?? undefined, restore ?? false).then(
        () => ({}),
      ),
    );
  }

  @Mutation(() => Payload, described('Ends a secret link at once, both its page and its calendar.'))
  calendarLinkRevoke(
    @Ctx() { planning, actor }: Context,
    @Arg('id', () => ID, { description: 'The link.' }) id: string,
  ): Promise<Payload> {
    return answer(() => revokeCalendarLink(planning, actor, id).then(() => ({})));
  }

  @Mutation(() => Payload, described('Ends several of a school’s secret links.', 1, 20 * HEAVY))
  timetableLinksRevoke(
    @Ctx() { planning, actor }: Context,
    @schoolIdArgument schoolId: string,
    @Arg('ids', () => [ID], { description: 'The links. One that is gone already is passed over.' })
    ids: string[],
  ): Promise<Payload> {
    return answer(() => revokeLinks(planning, actor, schoolId, ids).then(() => ({})));
  }

  @Subscription(() => PublicationChange, {
    ...described('Every change to what a school has published, in order and each once.'),
    subscribe: ({
      args,
      context,
    }: SubscribeResolverData<unknown, { schoolId: string; afterRevision: Optional<number> }, Context>) =>
      followPublications(context.planning, context.actor, args.schoolId, args.afterRevision ?? undefined),
  })
  publicationChanges(
    @Root() change: PublicationChangeRow,
    @schoolIdArgument _schoolId: string,
    @afterRevisionArgument
    _after: Optional<number>,
  ): PublicationChange {
    return { ...change, firstDay: change.firstDay || undefined };
  }
}
