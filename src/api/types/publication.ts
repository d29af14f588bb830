import { Ctx, GraphQLISODateTime, ID, Int } from 'type-graphql';
import { PUBLICATION_ACTIONS, type PublicationRow } from '../../store/tables/publications';
import { writePublished } from '../../planning/files/write';
import type { Context, Optional } from '../context';
import { enumOf, HEAVY, Maybe, One, Type } from '../decorators';
import { Planner } from './access';
import {
  ExportedFile,
  type ExportOptions,
  exportOptionsArgument,
  formatArgument,
  plainOptions,
} from './files';

export const CalendarKind = enumOf('CalendarKind', 'Whose timetable a link shows.', {
  teacher: 'A teacher’s, with standby.',
  class: 'A class’s.',
  pupil: 'A pupil’s own.',
  room: 'A room’s.',
});

@Type(
  'A read-only address for the published timetable of one teacher, class, pupil or room, as a page and as a calendar.',
)
export class CalendarLink {
  @One(() => ID, 'For revoking it.') id!: string;
  @One(() => CalendarKind, 'Whose it is.') kind!: string;
  @Maybe(() => String, 'Its owner’s key. Null if it has been deleted.') key?: string;
  @One(() => GraphQLISODateTime, 'When it was made.') createdAt!: Date;
  @Maybe(() => GraphQLISODateTime, 'When it was last read, to the minute.') lastUsedAt!: Date | null;
  @Maybe(() => Planner, 'Who made it. Null if that was not recorded.') author!: Planner | null;
  @One(
    () => Boolean,
    'Whether its author, who may have kept the address, is no planner of the school any more.',
  )
  authorHasLeft!: boolean;
}

@Type(
  'A timetable that was handed out. It holds until the next one’s first day, and later edits do not change it.',
)
export class Publication {
  @One(() => Int, 'The school’s revision at the time.') revision: number;
  @One(() => GraphQLISODateTime, 'When it was published.') publishedAt: Date;
  @Maybe(() => String, 'The day from which it holds. Null: from the start.') firstDay?: string;
  @One(() => String, 'Who published it.') authorName: string;
  @One(() => Boolean, 'Whether it keeps every hard rule.') valid: boolean;

  constructor(
    private readonly row: PublicationRow,
    private readonly asItIs: () => Promise<string[]>,
  ) {
    this.revision = row.revision;
    this.firstDay = row.firstDay || undefined;
    this.publishedAt = row.publishedAt;
    this.authorName = row.authorName;
    this.valid = row.timetable.valid ?? true;
  }

  @One(
    () => Boolean,
    'Whether it holds today or later, and shows what the working timetable would.',
    5 * HEAVY,
  )
  async isUpToDate(): Promise<boolean> {
    return (await this.asItIs()).includes(this.row.firstDay);
  }

  @One(() => ExportedFile, 'It as a file.', 100 * HEAVY)
  async export(
    @Ctx() context: Context,
    @formatArgument format: string,
    @exportOptionsArgument options: Optional<ExportOptions>,
  ): Promise<ExportedFile> {
    return new ExportedFile(await writePublished(context, this.row, format, plainOptions(options)));
  }
}

const PublicationAction = enumOf(
  'PublicationAction',
  'What has happened to a school’s publications.',
  PUBLICATION_ACTIONS,
);

@Type('A change to what a school has published.')
export class PublicationChange {
  @One(() => Int, 'From 1, without holes. It is not the school’s revision.') revision!: number;
  @One(() => GraphQLISODateTime, 'When it happened.') at!: Date;
  @One(() => PublicationAction, 'What happened.') action!: string;
  @Maybe(() => String, 'Nothing has changed before this day. Null if all days may have.') firstDay?: string;
}
