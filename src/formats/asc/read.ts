import { groupBy, range, sum, unique } from '../../common/collections';
import { msg } from '../../language/message';
import { duplicate, unknownOne } from '../../school/check/complaints';
import { MAX_SESSIONS } from '../../school/plain/bounds';
import { TIMETABLE_FORMAT } from '../../school/plain/file-formats';
import type { PlacedSession } from '../../school/timetable';
import type { Imported, ImportOptions } from '../report';
import { type Item, PRICE, SchoolBuilder } from '../school-builder';
import { freeKey } from '../table/names';
import { type Findings } from '../table/table';
import { runsOf } from '../untis/placed';
import { type XmlNode } from '../xml-node';
import { AscGrid } from './grid';
import { AscNames } from './master-data';

/** One period of a lesson in the timetable. */
interface Card {
  day: number;
  period: number;
  rooms: string[];
  weeks: string[];
}

/** Reads aSc Timetables' XML export: weeks, divisions, lessons, and the cards as the timetable. */
export function readAsc(root: XmlNode, options: ImportOptions, findings: Findings): Omit<Imported, 'notes'> {
  const reader = new AscReader(root, new SchoolBuilder(findings, options));
  const cards = groupBy(root.all('cards', 'card'), (card) => card.required('lessonid'));
  const seen = new Set<string | undefined>();
  for (const lesson of root.all('lessons', 'lesson')) {
    const id = lesson.required('id');
    if (seen.has(id)) lesson.complain(duplicate(`id "${id}"`));
    reader.addLesson(lesson, cards.get(id) ?? []);
    seen.add(id);
  }
  for (const [id, [card]] of cards) if (!seen.has(id)) card.complain(unknownOne(`lessonid "${id}"`));
  findings.note(
    'assumed',
    { file: root.place.file },
    msg(
      'aSc XML has no availability or limits; class gaps, repeated subjects and rooms are weighed at a price of {price}',
      { price: PRICE },
    ),
  );
  const { builder, grid, sessions } = reader;
  const school = builder.finish({ name: 'aSc import', week: grid.week });
  return {
    school,
    timetable: sessions.length > 0 ? { format: TIMETABLE_FORMAT, sessions, standby: [] } : undefined,
  };
}

class AscReader {
  readonly grid: AscGrid;
  readonly sessions: PlacedSession[] = [];
  private readonly names: AscNames;
  private readonly taken = new Set<string>();

  constructor(
    root: XmlNode,
    readonly builder: SchoolBuilder,
  ) {
    this.grid = new AscGrid(root, builder);
    this.names = new AscNames(root, builder);
    if (this.grid.kinds.length > 1)
      for (const { id } of this.grid.kinds) builder.add('weeks', { id }, root.place);
  }

  addLesson(node: XmlNode, cardNodes: XmlNode[]): void {
    const { grid, names, builder } = this;
    const weekMasks = grid.masksOf(node, 'weeks');
    const choices = weekMasks
      .flatMap((weeks) => grid.masksOf(node, 'terms').map((terms) => grid.kindsOf(weeks, terms)))
      .filter(({ length }) => length > 0);
    const cards = cardNodes.flatMap((card) => {
      const rooms = names.of(card, 'classroomids', 'rooms');
      const weeks =
        (card.text('weeks') ?? card.text('terms'))
          ? grid.kindsOf(card.text('weeks'), card.text('terms'))
          : choices[0];
      return weeks?.length ? grid.timesOf(card).map((time): Card => ({ ...time, rooms, weeks })) : [];
    });
    const length = Math.max(1, node.number('periodspercard', grid.week.periods) ?? 1);
    const blocks = [...groupBy(cards, ({ weeks }) => weeks.join('\n')).values()].flatMap((alike) =>
      blocksOfCards(alike, length),
    );
    // `periodsperweek` is a mean over the cycle of weeks.
    const weeksMet = (kinds: string[]): number =>
      unique(grid.kinds.filter(({ id }) => kinds.includes(id)).map(({ week }) => week)).length;
    const stated = (node.number('periodsperweek', MAX_SESSIONS, false) ?? 0) * grid.weeksInCycle;
    const unplaced =
      choices.length > 0
        ? Math.round(
            (stated - sum(blocks.map((block) => block.length * weeksMet(block[0].weeks)))) /
              weeksMet(choices[0]) -
              0.01,
          )
        : 0;
    const waiting = range(Math.ceil(unplaced / length)).map((index) =>
      Math.min(length, unplaced - index * length),
    );
    if (blocks.length + waiting.length === 0)
      return builder.findings.note(
        'leftOut',
        node.place,
        msg('lesson "{id}" has no periods', { id: node.text('id') }),
      );

    const fields = this.describe(node, cards);
    const label =
      [
        (fields.pupilGroups?.length ? fields.pupilGroups : fields.classes)?.join('+').slice(0, 60),
        fields.subjects?.join('+'),
      ]
        .filter(Boolean)
        .join('-') || 'lesson';
    // Cards in other weeks than the lesson says make a lesson of their own.
    const isAsStated = ([{ weeks }]: Card[]): boolean =>
      choices.some((choice) => choice.join() === weeks.join());
    const parts = [
      { offered: choices, placed: blocks.filter(isAsStated), lengths: waiting },
      ...[
        ...groupBy(
          blocks.filter((block) => !isAsStated(block)),
          ([{ weeks }]) => weeks.join('\n'),
        ).values(),
      ].map((placed) => ({ offered: [placed[0][0].weeks], placed, lengths: [] })),
    ];
    for (const { offered, placed, lengths } of parts.filter(
      (part) => part.placed.length + part.lengths.length > 0,
    )) {
      const id = freeKey(label, this.taken);
      const when =
        offered.length > 1
          ? { weekChoices: offered }
          : offered[0].length < grid.kinds.length && { weeks: offered[0] };
      builder.add(
        'lessons',
        {
          ...fields,
          ...when,
          id,
          sessions: [...placed.map((block) => block.length), ...lengths].sort((a, b) => b - a),
        },
        node.place,
      );
      for (const block of placed) {
        const [{ day, period, rooms, weeks }] = block;
        this.sessions.push({
          lesson: id,
          length: block.length,
          day: grid.week.days[day - 1],
          period,
          rooms,
          ...(offered.length > 1 && { weeks }),
        });
      }
    }
  }

  private describe(node: XmlNode, cards: Card[]): Omit<Item<'lessons'>, 'id'> {
    const { names, grid } = this;
    const pupils = names.of(node, 'studentids', 'pupils');
    const isCourse =
      pupils.length > 0 && (node.text('groupids') === undefined || Boolean(node.text('seminargroup')));
    const groups = isCourse ? [] : names.of(node, 'groupids', 'groups').map((id) => names.useGroup(id));
    const rooms = unique([
      ...names.of(node, 'classroomids', 'rooms'),
      ...cards.flatMap((card) => card.rooms),
    ]);
    const counts = cards.map((card) => card.rooms.length);
    const masks = grid.masksOf(node, 'days');
    const closed = grid.week.days.filter(
      (_, day) => masks.every((mask) => mask[day] === '0') && !cards.some((card) => card.day === day + 1),
    );
    return {
      subjects: names.of(node, 'subjectids', 'subjects'),
      classes: names
        .of(node, 'classids', 'classes')
        .filter((id) => !groups.some((group) => group.class === id)),
      pupilGroups: groups.map(({ id }) => id),
      pupils: isCourse ? pupils : undefined,
      teachers: names.of(node, 'teacherids', 'teachers'),
      roomChoices: range(Math.max(Math.min(1, rooms.length), ...counts)).map(() => ({ rooms })),
      blocked: closed.flatMap((day) => range(grid.week.periods).map((index) => ({ day, period: index + 1 }))),
    };
  }
}

/** A double has a card for each of its periods. */
function blocksOfCards(cards: Card[], length: number): Card[][] {
  const distinct = [...groupBy(cards, ({ day, period }) => `${day} ${period}`).values()].map(
    ([card]) => card,
  );
  return runsOf(distinct.sort((a, b) => a.day - b.day || a.period - b.period)).flatMap((run) =>
    range(Math.ceil(run.length / length)).map((index) => run.slice(index * length, (index + 1) * length)),
  );
}
