import { Arg, Args, ArgsType, Ctx, Int, Mutation, Resolver } from 'type-graphql';
import { sum } from '../../common/collections';
import type { Language } from '../../language/languages';
import { msg } from '../../language/message';
import { countEntries, type Imported } from '../../formats/report';
import type { SourceFile } from '../../formats/source';
import { requireCreator } from '../../planning/access/actor';
import { requireCapability } from '../../planning/access/school-access';
import { withoutNulls } from '../../planning/checked';
import { importInto } from '../../planning/edit/import-into';
import { FileRefusal } from '../../planning/files/threads';
import { Refusal } from '../../planning/refusal';
import { importSchool } from '../../planning/schools';
import type { Context, Optional } from '../context';
import { HEAVY, Many, Maybe, MaybeMany, Type } from '../decorators';
import { FileInput, ImportChange, ImportReport, Note } from '../types/files';
import { answer, EditPayload, type Payload } from '../types/payloads';
import { Interpretation, interpretationOf } from '../types/readings';
import { School } from '../types/school';
import { Interval, LanguageName, Mapping } from '../types/values';
import { described } from './common';
import { editPayload, schoolIdArgument } from './edit-operation';
import { SchoolPayload } from './schools';

const SAMPLE = 5;
const REFUSED = 'Where the files are refused: how they were taken, and what is asked about them.';

@Type('The answer to an import.')
class SchoolImportPayload extends SchoolPayload {
  @Maybe(() => ImportReport, 'What was read, also in a dry run.') report?: ImportReport;
  @Maybe(() => Interpretation, REFUSED) refused?: Interpretation;
}

@Type('The answer to an import into a school.')
class SchoolImportIntoPayload extends EditPayload {
  @Maybe(() => ImportReport, 'What was read and what it changes, also in a dry run.') report?: ImportReport;
  @Maybe(() => Interpretation, REFUSED) refused?: Interpretation;
}

@ArgsType()
class ImportArguments {
  @Many(
    () => FileInput,
    'A school file, FET file, XHSTT instance, spreadsheets, or an export of Untis or aSc, and optionally a timetable.',
  )
  files!: FileInput[];
  @Maybe(() => Boolean, 'Leave out hard constraints that cannot be expressed; the report lists them.')
  leaveOutUnsupported?: boolean;
  @Maybe(() => Boolean, 'Only report; store nothing.') dryRun?: boolean;
  @MaybeMany(() => String, 'For files without a time grid: the week’s days.') days?: string[];
  @Maybe(() => Int, 'For files without a time grid: the periods in a day.') periods?: number;
  @Maybe(() => Interval, 'The periods in which lunch lies. The reading `lunch` also takes "none".')
  lunch?: Interval;
  @Maybe(() => String, 'For files with dates, such as "Europe/Berlin". The server’s by default.')
  timeZone?: string;
  @Maybe(() => Mapping, 'Corrections to the report’s `mapping`. The school keeps them for its next import.')
  mapping?: Mapping;
  @Maybe(() => LanguageName, 'English by default.') language?: Language;
}

/** Ask for the caller's rights first, so that nobody else's files are read into memory. */
async function decode(files: FileInput[]): Promise<SourceFile[]> {
  const decoded: SourceFile[] = [];
  for (const [index, file] of files.entries())
    decoded.push({ name: file.name, bytes: await bytesOf(file, `files[${index}]`) });
  return decoded;
}

async function bytesOf({ name, base64, upload }: FileInput, field: string): Promise<Uint8Array> {
  if (upload)
    return upload().catch(() => {
      throw Refusal.of(
        'INVALID',
        msg('{name}: the upload is missing or was broken off.', { name }),
        `${field}.upload`,
      );
    });
  // Node would silently skip what is not base64.
  if (typeof base64 !== 'string' || /[^\w+/=\s-]/.test(base64))
    throw Refusal.of('INVALID', msg('{name}: the content is not base64.', { name }), `${field}.base64`);
  return Buffer.from(base64, 'base64');
}

function reportOf(
  { school, notes, readings, sheets, mapping, takesGrid = false }: Imported,
  changes: ImportReport['changes'] = [],
): ImportReport {
  return {
    name: school.name,
    counts: countEntries(school),
    week: school.week,
    kindsOfWeek: school.weeks?.map(({ id }) => id) ?? [],
    takesGrid,
    sample: school.lessons.slice(0, SAMPLE).map((lesson) => ({
      ...lesson,
      key: lesson.id,
      audience: [...lesson.classes, ...lesson.pupilGroups],
      weeks: lesson.weeks ?? [],
      periods: lesson.periods ?? sum(lesson.sessions),
    })),
    notes: notes.map((note) => new Note(note)),
    ...interpretationOf({ readings, sheets }),
    mapping,
    changes,
  };
}

/** A wrong guess may be why the files are refused, so the planner gets the guesses with the refusal. */
function answerImport<Result extends object>(
  act: () => Promise<Result>,
): Promise<Partial<Result> & Payload & { refused?: Interpretation }> {
  let refused: Interpretation | undefined;
  const remember = (error: unknown): never => {
    if (error instanceof FileRefusal && error.interpretation)
      refused = interpretationOf(error.interpretation);
    throw error;
  };
  return answer(() => act().catch(remember)).then((payload) => ({ ...payload, refused }));
}

@Resolver()
export class ImportResolver {
  @Mutation(
    () => SchoolImportPayload,
    described('Makes a school from files, whole or not at all. Every problem is listed.', 1, 100 * HEAVY),
  )
  schoolImport(
    @Ctx() context: Context,
    @Args(() => ImportArguments) { files, ...options }: ImportArguments,
    @Arg('name', () => String, { nullable: true, description: 'A name in place of the one in the files.' })
    name: Optional<string>,
  ): Promise<SchoolImportPayload> {
    return answerImport(async () => {
      await requireCreator(context.planning, context.actor);
      const { state, ...imported } = await importSchool(
        context.planning,
        context.actor,
        await decode(files),
        withoutNulls({ ...options, name: name ?? undefined }),
      );
      return { school: state && new School(state), report: reportOf(imported) };
    });
  }

  @Mutation(
    () => SchoolImportIntoPayload,
    described(
      'Brings a new export into a school, as one change that can be undone. Pins, rules and the working timetable stay where they still apply.',
      1,
      100 * HEAVY,
    ),
  )
  schoolImportInto(
    @Ctx() context: Context,
    @schoolIdArgument schoolId: string,
    @Args(() => ImportArguments) { files, ...options }: ImportArguments,
    @Arg('expectedRevision', () => Int, {
      nullable: true,
      description: 'CONFLICT if the school is at another, as after a dry run.',
    })
    revision: Optional<number>,
  ): Promise<SchoolImportIntoPayload> {
    return answerImport(async () => {
      await requireCapability(context.planning, context.actor, schoolId, 'edit');
      const { merged, edited } = await importInto(
        context.planning,
        context.actor,
        schoolId,
        await decode(files),
        withoutNulls({ ...options, expectedRevision: revision ?? undefined }),
      );
      return {
        ...(edited && editPayload(edited)),
        report: reportOf(
          merged,
          merged.changes.map((change) => new ImportChange(change)),
        ),
      };
    });
  }
}
