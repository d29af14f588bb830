import { groupBy, range, sum, unique } from '../../common/collections';
import { msg } from '../../language/message';
import { MAX_PERIODS, MAX_SESSIONS } from '../../school/plain/bounds';
import type { PlacedSession } from '../../school/timetable';
import type { Item, SchoolBuilder } from '../school-builder';
import { freeKey } from '../table/names';
import type { XmlNode } from '../xml-node';
import { type Block, blocksOf, type Card } from './cards';
import type { AscCourses } from './courses';
import type { AscGrid } from './grid';
import { type AscMasks, masksIn } from './masks';
import type { AscNames } from './master-data';
import type { AscWeeks } from './weeks';

/** What has been read of a file before its lessons. */
export interface AscFile {
  builder: SchoolBuilder;
  masks: AscMasks;
  grid: AscGrid;
  weeks: AscWeeks;
  names: AscNames;
  courses: AscCourses;
}

type Fields = Omit<Item<'lessons'>, 'id'>;

/** Sessions that may be held in the same sets of weeks. */
interface Part {
  offered: string[][];
  blocks: Block[];
  /** The lengths of those without a card. */
  waiting: number[];
}

/** Makes lessons of aSc's, and sessions of their cards. */
export class AscLessons {
  readonly sessions: PlacedSession[] = [];
  readonly locked: PlacedSession[] = [];
  private readonly taken = new Set<string>();

  constructor(private readonly file: AscFile) {}

  add(node: XmlNode, cardNodes: XmlNode[]): void {
    const { masks, weeks, builder } = this.file;
    const choices = masks
      .of(node, 'weeks')
      .flatMap((inCycle) => masks.of(node, 'terms').map((terms) => weeks.kindsOf(inCycle, terms)))
      .filter(({ length }) => length > 0);
    const cards = cardNodes.flatMap((card) => this.cardsOf(card, choices.at(0) ?? [], node.flag('locked')));
    const lengthIn = (name: string): number | undefined =>
      node.number(name, this.file.grid.week.periods) || undefined;
    const length =
      lengthIn('periodspercard') ?? (node.tag === 'card' ? undefined : lengthIn('durationperiods')) ?? 1;
    // `periodsperweek` is a mean over the cycle of weeks.
    const weekly = node.number('periodsperweek', MAX_SESSIONS, false) ?? 0;
    const periodsIn = (some: Card[]): number => sum(some.map((card) => weeks.weeksMet(card.weeks)));
    const stated = weekly * weeks.weeksInCycle;
    const blocks = blocksOf(cards, length, (some) => Math.round(stated) === length * periodsIn(some));
    const unplaced =
      choices.length > 0
        ? Math.round((stated - periodsIn(blocks.flat())) / weeks.weeksMet(choices[0]) - 0.01)
        : 0;
    const waiting = range(Math.ceil(unplaced / length)).map((index) =>
      Math.min(length, unplaced - index * length),
    );
    if (blocks.length + waiting.length === 0)
      return builder.findings.note(
        'leftOut',
        node.place,
        msg('lesson "{id}" has no periods', { id: node.text('id') ?? '?' }),
      );

    const fields = this.describe(node, cards);
    // Cards in other weeks than the lesson says make a lesson of their own.
    const isAsStated = ([card]: Block): boolean =>
      choices.some((choice) => choice.join() === card.weeks.join());
    const others = groupBy(
      blocks.filter((block) => !isAsStated(block)),
      ([card]) => card.weeks.join('\n'),
    );
    const parts: Part[] = [
      { offered: choices, blocks: blocks.filter(isAsStated), waiting },
      ...[...others.values()].map((some) => ({ offered: [some[0][0].weeks], blocks: some, waiting: [] })),
    ];
    const [id] = parts
      .filter((part) => part.blocks.length + part.waiting.length > 0)
      .map((part) => this.addPart(node, fields, part));
    if (blocks.length > 0 && unplaced > 0)
      builder.findings.note(
        'assumed',
        node.place,
        msg('lesson {id} states {weekly} periods a week, more than its cards have; the rest is unplaced', {
          id,
          weekly,
        }),
      );
  }

  private cardsOf(node: XmlNode, usualWeeks: string[], isLessonLocked: boolean): Card[] {
    const { names, grid, weeks } = this.file;
    const [inCycle, terms] = (['weeks', 'terms'] as const).map((unit) => masksIn(node, unit).at(0));
    const card = {
      length: node.number('durationperiods', MAX_PERIODS) || undefined,
      rooms: names.known(node, 'classroomids', 'rooms'),
      weeks: (inCycle ?? terms) ? weeks.kindsOf(inCycle, terms) : usualWeeks,
      isLocked: node.flag('locked') || isLessonLocked,
      place: node.place,
    };
    return card.weeks.length > 0 ? grid.timesOf(node).map((time) => ({ ...card, ...time })) : [];
  }

  /** Returns the lesson's key. */
  private addPart(node: XmlNode, fields: Fields, { offered, blocks, waiting }: Part): string {
    const { builder, grid, weeks } = this.file;
    const pupils = (fields.pupilGroups?.length ? fields.pupilGroups : fields.classes)?.join('+').slice(0, 60);
    const id = freeKey(
      [pupils, fields.subjects?.join('+')].filter(Boolean).join('-') || 'lesson',
      this.taken,
    );
    const when =
      offered.length > 1
        ? { weekChoices: offered }
        : offered[0].length < weeks.kinds.length && { weeks: offered[0] };
    const sessions = [...blocks.map(({ length }) => length), ...waiting].sort((a, b) => b - a);
    builder.add('lessons', { ...fields, ...when, id, sessions }, node.place);
    for (const block of blocks) {
      const first = block[0];
      const outside = block.find((card) => !grid.includes(card));
      if (outside) {
        builder.findings.note(
          'leftOut',
          outside.place,
          msg(
            'a card of lesson {id} lies outside the days and periods that the file has, so its session is unplaced',
            { id },
          ),
        );
        continue;
      }
      const session = {
        lesson: id,
        length: block.length,
        day: grid.week.days[first.day - 1],
        period: first.period,
        rooms: first.rooms,
        ...(offered.length > 1 && { weeks: first.weeks }),
      };
      this.sessions.push(session);
      if (block.some(({ isLocked }) => isLocked)) this.locked.push(session);
    }
    return id;
  }

  private describe(node: XmlNode, cards: Card[]): Fields {
    const { names, grid, masks, courses } = this.file;
    const pupils = courses.pupilsOf(node);
    const whole = names.wholeClasses(node);
    const groups = pupils
      ? []
      : names
          .of(node, 'groupids', 'groups')
          .map((id) => names.useGroup(id))
          .filter((group) => !whole.includes(group.class));
    const rooms = unique([
      ...names.known(node, 'classroomids', 'rooms'),
      ...cards.flatMap((card) => card.rooms),
    ]);
    const most = cards.reduce((count, card) => Math.max(count, card.rooms.length), Math.min(1, rooms.length));
    const days = node.tag === 'card' ? [''] : masks.of(node, 'days');
    const closed = grid.week.days.filter(
      (_, day) => days.every((mask) => mask[day] === '0') && !cards.some((card) => card.day === day + 1),
    );
    return {
      subjects: names.of(node, 'subjectids', 'subjects'),
      classes: unique([...names.of(node, 'classids', 'classes'), ...whole]).filter(
        (id) => !groups.some((group) => group.class === id),
      ),
      pupilGroups: groups.map(({ id }) => id),
      pupils,
      teachers: names.of(node, 'teacherids', 'teachers'),
      roomChoices: range(most).map(() => ({ rooms })),
      blocked: closed.flatMap((day) => range(grid.week.periods).map((index) => ({ day, period: index + 1 }))),
    };
  }
}
