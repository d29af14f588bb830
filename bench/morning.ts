import { readFileSync, writeFileSync } from 'node:fs';
import { Agent, get } from 'node:http';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type School, writeSchool } from '../src';
import { range } from '../src/common/collections';
import { addDays, clockTimeAt, dayAt, weekStartOf } from '../src/common/dates';
import { Random } from '../src/common/random';
import { generateCourseSchool } from './generate-courses';
import { head, MAIN, quantile, row, scratch } from './measure';
import { ADMIN, BenchServer } from './server';

const CLASSES = 30;
const LINKS = 1500;
const WEEKS = 44;
/** A phone gives up after this long. */
const PATIENCE_MS = 30_000;
const EDIT_EVERY_MS = 500;

export interface MorningOptions {
  seconds: number;
  rate: number;
  publications: number;
  /** A folder in which another build lies. */
  peer?: string;
}

/** Phones and calendars read their links over loopback, beside a run on all cores and a planner who edits. */
export async function simulateMorning(options: MorningOptions): Promise<void> {
  head(
    'build',
    'publications',
    'requests',
    'refused',
    'failed',
    'pages, median / 95% (ms)',
    'calendars',
    'edits',
    'a first calendar (ms)',
    'peak (MB)',
  );
  const builds = { this: MAIN, ...(options.peer && { peer: join(options.peer, 'dist/src/cli/main.js') }) };
  for (const [name, main] of Object.entries(builds))
    await BenchServer.run(
      async (server) => row(name, ...(await new Morning(server, options).measure())),
      main,
    );
}

/** A school with weeks and courses, near the end of a year that has holidays. */
function datedSchool(): School & Required<Pick<School, 'term'>> {
  const school = generateCourseSchool(CLASSES, 1);
  const monday = (week: number): string => addDays(weekStartOf(dayAt(new Date()), 0), 7 * (week - WEEKS + 2));
  const dates = (week: number): { firstDay: string; lastDay: string } => ({
    firstDay: monday(week),
    lastDay: addDays(monday(week), 6),
  });
  const kindOf = (week: number): string => `${'AB'[week % 2]}${week < WEEKS / 2 ? 1 : 2}`;
  const times = range(school.week.periods).map((index) => ({
    start: clockTimeAt(480 + 55 * index),
    end: clockTimeAt(525 + 55 * index),
  }));
  return {
    ...school,
    week: { ...school.week, times },
    weeks: school.weeks?.map(({ id }) => ({
      id,
      dates: range(WEEKS)
        .filter((week) => kindOf(week) === id)
        .map(dates),
    })),
    term: {
      firstDay: monday(0),
      lastDay: dates(WEEKS - 1).lastDay,
      timeZone: 'Europe/Berlin',
      holidays: [8, 16, 17, 24, 32, 33].map(dates),
    },
  };
}

class Morning {
  private readonly school = datedSchool();
  private readonly random = new Random(1);
  private readonly agent = new Agent({ keepAlive: true });
  private readonly times = { pages: [] as number[], calendars: [] as number[], edits: [] as number[] };
  private refused = 0;
  private failed = 0;
  private schoolId = '';

  constructor(
    private readonly server: BenchServer,
    private readonly options: MorningOptions,
  ) {}

  async measure(): Promise<(string | number)[]> {
    const { server, options, times, random } = this;
    const links = await this.setUp();
    await server.start(this.schoolId, `{ timeLimit: ${options.seconds + 10} }`);
    const began = performance.now();
    const editing = this.keepEditing(began + 1000 * options.seconds);
    const requests: Promise<void>[] = [];
    // Phones do not wait for each other, so each request leaves at its own time.
    for (const index of range(options.rate * options.seconds)) {
      const early = began + (1000 * index) / options.rate - performance.now();
      if (early > 1) await sleep(early);
      const { url, calendarUrl } = random.pick(links.slice(20));
      requests.push(index % 2 === 0 ? this.read(url, times.pages) : this.read(calendarUrl, times.calendars));
    }
    await Promise.all([...requests, editing]);
    const peak =
      Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${server.pid}/status`, 'utf8'))?.[1]) / 1024;
    const { refused, failed } = this;
    const first: number[] = [];
    for (const { calendarUrl } of failed === 0 ? links.slice(0, 20) : []) await this.read(calendarUrl, first);
    this.agent.destroy();
    const spread = (own: number[]): string =>
      [0.5, 0.95].map((share) => quantile(own, share)?.toFixed(0)).join(' / ');
    return [
      options.publications,
      requests.length,
      refused,
      failed,
      ...Object.values(times).map(spread),
      quantile(first, 0.5)?.toFixed(0),
      peak.toFixed(0),
    ];
  }

  /** Publishes a timetable each week, each with one session moved. Pupils and their parents have a link each. */
  private async setUp(): Promise<{ url: string; calendarUrl: string }[]> {
    const { server, school } = this;
    const path = join(scratch(), 'school.json');
    writeFileSync(path, writeSchool(path, school).bytes);
    const schoolId = (this.schoolId = await server.solved(path));
    for (const week of range(this.options.publications)) {
      const firstDay = addDays(school.term.firstDay, 7 * week);
      await server.ask(
        ADMIN,
        `mutation { timetablePublish(schoolId: "${schoolId}", firstDay: "${firstDay}", acceptViolations: true) { userErrors { code } } }`,
      );
      await this.move();
    }
    const links: { url: string; calendarUrl: string }[] = [];
    const pupils = school.pupils ?? [];
    for (const [kind, owners] of [
      ['PUPIL', pupils],
      ['TEACHER', school.teachers],
      ['CLASS', school.classes],
      ['PUPIL', pupils],
    ] as const) {
      const keys = JSON.stringify(owners.slice(0, LINKS - links.length).map(({ id }) => id));
      const query = `mutation { timetableLinksCreate(schoolId: "${schoolId}", kind: ${kind}, keys: ${keys}) { links { url calendarUrl } } }`;
      links.push(...(await server.ask<{ links: typeof links }>(ADMIN, query)).links);
    }
    return links;
  }

  private move(): Promise<unknown> {
    const { random, school } = this;
    const lesson = JSON.stringify(random.pick(school.lessons).id);
    const input = `{ lesson: ${lesson}, session: 1, day: "${random.pick(school.week.days)}", period: ${1 + random.below(5)} }`;
    return this.edit(`sessionMove(schoolId: "${this.schoolId}", movePins: true, input: ${input})`);
  }

  private edit(mutation: string): Promise<unknown> {
    return this.server.ask(ADMIN, `mutation { ${mutation} { change { revision } } }`);
  }

  private async keepEditing(until: number): Promise<void> {
    const { random, school } = this;
    for (let turn = 0; performance.now() < until; turn++, await sleep(EDIT_EVERY_MS)) {
      const sent = performance.now();
      const key = JSON.stringify(random.pick(school.teachers).id);
      if (turn % 2 === 0) await this.move();
      else
        await this.edit(
          `teacherUpdate(schoolId: "${this.schoolId}", key: ${key}, input: { maxGaps: ${6 + random.below(4)} })`,
        );
      this.times.edits.push(performance.now() - sent);
    }
  }

  /** None sends an ETag, so each gets its whole answer. */
  private async read(url: string, times: number[]): Promise<void> {
    const sent = performance.now();
    const status = await new Promise<number | undefined>((resolve) =>
      get(url, { agent: this.agent, signal: AbortSignal.timeout(PATIENCE_MS) }, (response) =>
        response.on('end', () => resolve(response.statusCode)).resume(),
      ).on('error', () => resolve(undefined)),
    );
    if (status === 429) this.refused++;
    else times.push(performance.now() - sent);
    if (status !== 200 && status !== 429) this.failed++;
  }
}
