import { Arg, Ctx, ID, Int, Mutation, Query, Resolver } from 'type-graphql';
import type { Language } from '../../language/languages';
import { requirePlanner } from '../../planning/access/actor';
import { createCalendarLink, revokeCalendarLink } from '../../planning/publish/calendar-links';
import { publish, withdrawPublication } from '../../planning/publish/publication';
import type { Context, Optional } from '../context';
import { HEAVY, Maybe, Type } from '../decorators';
import { ExportedFile } from '../types/files';
import { answer, Payload } from '../types/payloads';
import { CalendarKind, CalendarLink, Publication } from '../types/publication';
import { languageArgument } from '../types/values';
import { described } from './common';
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
    described('Publishes the working timetable, for calendar links to show.', 1, 20 * HEAVY),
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
      description: 'The day from which it holds. By default it replaces the one that holds today.',
    })
    firstDay: Optional<string>,
  ): Promise<PublicationPayload> {
    const options = {
      expectedRevision: revision ?? undefined,
      acceptViolations: accept ?? false,
      firstDay: firstDay ?? undefined,
    };
    return answer(async () => ({
      publication: new Publication(await publish(planning, actor, schoolId, options)),
    }));
  }

  @Mutation(
    () => CalendarLinkPayload,
    described('Makes a calendar link. The school needs clock times and a term.'),
  )
  calendarLinkCreate(
    @Ctx() { planning, actor, origin }: Context,
    @schoolIdArgument schoolId: string,
    @Arg('kind', () => CalendarKind, { description: 'Whose it is.' }) kind: 'teacher' | 'class' | 'pupil',
    @Arg('key', () => String, { description: 'Its key.' }) key: string,
  ): Promise<CalendarLinkPayload> {
    return answer(async () => {
      const { link, secret } = await createCalendarLink(planning, actor, schoolId, kind, key);
      return { link, url: `${origin}/calendars/${secret}.ics` };
    });
  }

  @Mutation(() => Payload, described('Takes a publication back. The one before it then holds for longer.'))
  publicationWithdraw(
    @Ctx() { planning, actor }: Context,
    @schoolIdArgument schoolId: string,
    @Arg('firstDay', () => String, { nullable: true, description: 'Its `firstDay`.' })
    firstDay: Optional<string>,
  ): Promise<Payload> {
    return answer(() =>
      withdrawPublication(planning, actor, schoolId, firstDay ?? undefined).then(() => ({})),
    );
  }

  @Mutation(() => Payload, described('Ends a calendar link at once.'))
  calendarLinkRevoke(
    @Ctx() { planning, actor }: Context,
    @Arg('id', () => ID, { description: 'The link.' }) id: string,
  ): Promise<Payload> {
    return answer(() => revokeCalendarLink(planning, actor, id).then(() => ({})));
  }
}
