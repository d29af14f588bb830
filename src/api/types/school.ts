import { Arg, Args, Ctx, ID, Int } from 'type-graphql';
import type { Language } from '../../language/languages';
import { date } from '../../school/fields';
import { kindOfWeekOn } from '../../school/plain/in-weeks';
import { todayAt } from '../../dates/publications';
import { findConflicts } from '../../solver/diagnosis/counting';
import { findTightSpots } from '../../solver/diagnosis/tight';
import { schoolToJson } from '../../formats/json/write';
import { listMembers } from '../../store/queries/access';
import { readPresence } from '../../store/queries/presence';
import { auditExport, readAudit } from '../../planning/access/audit';
import { CAPABILITIES_OF } from '../../planning/access/capabilities';
import { listGroupRoles } from '../../planning/access/group-roles';
import { listInvitations } from '../../planning/access/invitations';
import { roleOf } from '../../planning/access/school-access';
import { checked } from '../../planning/checked';
import { writeWorking } from '../../planning/files/write';
import { readHistory } from '../../planning/history';
import type { Planning } from '../../planning/planning';
import { readRetention } from '../../planning/privacy/retention';
import { listCalendarLinks } from '../../planning/publish/calendar-links';
import { listPublications, publishedAsItIs, readPublication } from '../../planning/publish/publication';
import { listRuns } from '../../planning/runs/runs';
import type { SchoolState } from '../../planning/school-state';
import { type Context, type Optional, pageSize } from '../context';
import { HEAVY, Many, Maybe, One, Type } from '../decorators';
import { SchoolGraph } from '../school-graph';
import { Capability, GroupRole, Invitation, Member, Presence, Retention, Role } from './access';
import { AuditEntry, AuditPage } from './audit';
import { Change, HistoryPage } from './change';
import {
  Building,
  Fixing,
  KindOfWeek,
  Lesson,
  Pupil,
  PupilGroup,
  Room,
  RoomGroup,
  SchoolClass,
  SessionRule,
  StandbyNeed,
  Subject,
  Teacher,
} from './entities';
import { Conflict, explanationOf } from './explanation';
import {
  ExportedFile,
  type ExportOptions,
  exportOptionsArgument,
  formatArgument,
  ModelFormat,
  plainOptions,
} from './files';
import { CalendarLink, Publication } from './publication';
import { Run } from './run';
import { Settings, Week } from './settings';
import { Timetable } from './timetable';
import { languageArgument } from './values';

const key = Arg('key', () => String, { description: 'Its key.' });
const first = Arg('first', () => Int, {
  nullable: true,
  description: 'How many; 20 by default and 500 at most.',
});

const onDay = Arg('on', () => String, {
  nullable: true,
  description: 'Such as "2027-02-01". Today by default.',
});

@Type('A school in a list.')
export class SchoolSummary {
  @One(() => ID, 'For `school(id)`.') id!: string;
  @One(() => String, 'Its name.') name!: string;
  @One(() => Int, 'Its latest revision.') revision!: number;
}

@Type('One revision of a school, with everything in it.')
export class School {
  @One(() => ID, 'Never changes.') id: string;
  @One(() => Int, 'Rises by one with each mutation.') revision: number;
  private knownAsItIs: Promise<string[]> | undefined;

  constructor(private readonly state: SchoolState) {
    this.id = state.id;
    this.revision = state.revision;
  }

  @One(() => String, 'Its name.')
  get name(): string {
    return this.state.entities.settings[0].data.name;
  }

  @One(() => Week, 'The week’s grid.')
  get week(): Week {
    return this.settings.week;
  }

  @One(() => Settings, 'Its name, week, rules, weights and relaxations, with their version.')
  get settings(): Settings {
    return this.graph.settings;
  }

  @One(() => String, 'The text of its school file.', 5 * HEAVY)
  async file(@Ctx() { planning, actor }: Context): Promise<string> {
    await auditExport(planning, actor, this.id, 'school.json');
    return schoolToJson(this.state.school);
  }

  @Many(() => KindOfWeek, 'Its kinds of week. None if all weeks are alike.')
  get weeks(): KindOfWeek[] {
    return this.graph.all('weeks');
  }

  @Maybe(() => KindOfWeek, 'The kind of week that a day lies in.')
  kindOfWeek(@onDay on: Optional<string>): KindOfWeek | undefined {
    const { school } = this.state;
    return this.graph.byKey(
      'weeks',
      kindOfWeekOn(school, checked(date, on ?? todayAt(school), 'on'))?.id ?? '',
    );
  }

  @Many(() => Pupil, 'Its pupils.', 500)
  get pupils(): Pupil[] {
    return this.graph.all('pupils');
  }

  @Many(() => Building, 'Its buildings.')
  get buildings(): Building[] {
    return this.graph.all('buildings');
  }

  @Many(() => RoomGroup, 'Its room groups.', 10)
  get roomGroups(): RoomGroup[] {
    return this.graph.all('roomGroups');
  }

  @Many(() => Room, 'Its rooms.', 70)
  get rooms(): Room[] {
    return this.graph.all('rooms');
  }

  @Many(() => Subject, 'Its subjects.', 20)
  get subjects(): Subject[] {
    return this.graph.all('subjects');
  }

  @Many(() => Teacher, 'Its teachers.', 70)
  get teachers(): Teacher[] {
    return this.graph.all('teachers');
  }

  @Many(() => SchoolClass, 'Its classes.', 40)
  get classes(): SchoolClass[] {
    return this.graph.all('classes');
  }

  @Many(() => PupilGroup, 'Its pupil groups.', 100)
  get pupilGroups(): PupilGroup[] {
    return this.graph.all('pupilGroups');
  }

  @Many(() => Lesson, 'Its lessons.', 500)
  get lessons(): Lesson[] {
    return this.graph.all('lessons');
  }

  @Many(() => SessionRule, 'Its rules on sessions.', 300)
  get sessionRules(): SessionRule[] {
    return this.graph.all('sessionRules');
  }

  @Many(() => Fixing, 'Its pins.', 200)
  get fixings(): Fixing[] {
    return this.graph.all('fixings');
  }

  @Many(() => StandbyNeed, 'The standby that it wants.', 30)
  get standby(): StandbyNeed[] {
    return this.graph.all('standby');
  }

  @Maybe(() => Teacher, 'One teacher.')
  teacher(@key wanted: string): Teacher | undefined {
    return this.graph.byKey('teachers', wanted);
  }

  @Maybe(() => SchoolClass, 'One class.')
  class(@key wanted: string): SchoolClass | undefined {
    return this.graph.byKey('classes', wanted);
  }

  @Maybe(() => Lesson, 'One lesson.')
  lesson(@key wanted: string): Lesson | undefined {
    return this.graph.byKey('lessons', wanted);
  }

  @One(
    () => Timetable,
    'The timetable that the planners share. All its sessions are unplaced at first.',
    HEAVY,
  )
  get workingTimetable(): Timetable {
    return Timetable.working(this.state);
  }

  @Many(() => Conflict, 'What the instant checks prove impossible. A run also looks deeper.', 3, 50 * HEAVY)
  conflicts(@languageArgument language: Optional<Language>): Conflict[] {
    return explanationOf(this.state, { conflicts: findConflicts(this.state.problem) }, language).conflicts;
  }

  @Many(
    () => Conflict,
    'Rooms, teachers and classes whose lessons take over 85% of their time. These prove nothing.',
    10,
    50 * HEAVY,
  )
  tightSpots(@languageArgument language: Optional<Language>): Conflict[] {
    return explanationOf(this.state, { conflicts: findTightSpots(this.state.problem) }, language).conflicts;
  }

  @One(() => ExportedFile, 'The school or its working timetable as a file.', 100 * HEAVY)
  async export(
    @Ctx() context: Context,
    @formatArgument format: string,
    @Arg('timetable', () => Boolean, {
      nullable: true,
      description: 'True for the working timetable; the default where a format holds nothing else.',
    })
    wanted: Optional<boolean>,
    @exportOptionsArgument options: Optional<ExportOptions>,
  ): Promise<ExportedFile> {
    const timetable =
      (wanted ?? ['html', 'pdf', 'txt', 'ics'].includes(format)) ? this.workingTimetable.plain() : undefined;
    return new ExportedFile(
      await writeWorking(context, this.state, format, timetable, plainOptions(options)),
    );
  }

  @Maybe(() => Publication, 'The published timetable that holds on a day.', 20 * HEAVY)
  async publication(@Ctx() { planning }: Context, @onDay on: Optional<string>): Promise<Publication | null> {
    const row = await readPublication(planning, this.state, on ?? undefined);
    return row && new Publication(row, () => this.asItIs(planning));
  }

  @Many(() => Publication, 'Its published timetables, the earliest first.', 3, 50 * HEAVY)
  async publications(@Ctx() { planning }: Context): Promise<Publication[]> {
    return (await listPublications(planning, this.id)).map(
      (row) => new Publication(row, () => this.asItIs(planning)),
    );
  }

  @Many(() => CalendarLink, 'Its calendar links, without their addresses.', 100, HEAVY)
  calendarLinks(@Ctx() { planning }: Context): Promise<CalendarLink[]> {
    return listCalendarLinks(planning, this.state);
  }

  @One(() => ExportedFile, 'ToMIP’s model of it, for any MIP solver.', 400 * HEAVY)
  async model(
    @Ctx() { planning, actor }: Context,
    @Arg('format', () => ModelFormat, { description: 'The kind of file.' }) format: 'lp' | 'mps',
  ): Promise<ExportedFile> {
    await auditExport(planning, actor, this.id, `model.${format}`);
    return new ExportedFile({
      name: `model.${format}`,
      bytes: await planning.files.run('exportModel', this.state.school, format),
      notes: [],
    });
  }

  @Many(() => Run, 'Its runs, the newest first.', 20, HEAVY)
  async runs(
    @Ctx() { planning }: Context,
    @first count: Optional<number>,
    @Arg('skip', () => Int, { nullable: true, description: 'How many to pass over.' }) skip: Optional<number>,
  ): Promise<Run[]> {
    return (await listRuns(planning, this.id, pageSize(count, 20), Math.max(0, skip ?? 0))).map(
      (run) => new Run(run),
    );
  }

  @One(() => HistoryPage, 'Who changed what, the newest first.', HEAVY)
  async history(
    @Ctx() { planning }: Context,
    @first count: Optional<number>,
    @Arg('beforeRevision', () => Int, { nullable: true, description: 'Only changes before this.' })
    before: Optional<number>,
  ): Promise<HistoryPage> {
    const changes = await readHistory(planning, this.id, pageSize(count, 20), before ?? this.revision + 1);
    const oldest = changes.at(-1)?.revision ?? 1;
    return {
      changes: changes.map((change) => new Change(change)),
      nextBefore: oldest > 1 ? oldest : undefined,
    };
  }

  @Maybe(() => Role, 'The caller’s role in it.', HEAVY)
  role(@Ctx() { planning, actor }: Context): Promise<string | undefined> {
    return roleOf(planning, actor, this.id);
  }

  @Many(() => Capability, 'What the caller may do in it.', 8, HEAVY)
  async capabilities(@Ctx() { planning, actor }: Context): Promise<string[]> {
    const role = await roleOf(planning, actor, this.id);
    return role ? CAPABILITIES_OF[role] : [];
  }

  @Many(() => Member, 'Its members. The administrator is an owner without being listed.', 20, HEAVY)
  members(@Ctx() { planning }: Context): Promise<Member[]> {
    return listMembers(planning.database.sql, this.id);
  }

  @Many(() => Invitation, 'Its open invitations. For owners only.', 20, HEAVY)
  invitations(@Ctx() { planning, actor }: Context): Promise<Invitation[]> {
    return listInvitations(planning, actor, this.id);
  }

  @Many(() => GroupRole, 'The roles that groups of accounts have in it. For owners only.', 5, HEAVY)
  groupRoles(@Ctx() { planning, actor }: Context): Promise<GroupRole[]> {
    return listGroupRoles(planning, actor, this.id);
  }

  @Many(
    () => AuditEntry,
    'Its audit trail with its members’ sign-ins, the newest first. For owners only.',
    20,
    HEAVY,
  )
  auditTrail(
    @Ctx() { planning, actor }: Context,
    @Args(() => AuditPage) { first, before }: AuditPage,
  ): Promise<AuditEntry[]> {
    return readAudit(planning, actor, this.id, pageSize(first, 20), before ?? undefined);
  }

  @One(() => Retention, 'How long its runs and history are kept.', HEAVY)
  retention(@Ctx() { planning }: Context): Promise<Retention> {
    return readRetention(planning, this.id);
  }

  @Many(() => Presence, 'Who is looking at what.', 20, HEAVY)
  presence(@Ctx() { planning }: Context): Promise<Presence[]> {
    return readPresence(planning.database.sql, this.id);
  }

  private asItIs(planning: Planning): Promise<string[]> {
    return (this.knownAsItIs ??= publishedAsItIs(planning, this.state));
  }

  private get graph(): SchoolGraph {
    return SchoolGraph.of(this.state);
  }
}
