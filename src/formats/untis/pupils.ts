import { append, groupBy, lookUp, unique } from '../../common/collections';
import { msg } from '../../language/message';
import type { Position } from '../../school/input-error';
import type { SchoolBuilder } from '../school-builder';
import { freeKey } from '../table/names';
import { stated } from './export';
import type { UntisFiles, UntisRow } from './files';

/** Adds pupils under their keys, less any date of birth in them. Nothing else about them is read. */
export class PupilKeys {
  private readonly keys = new Map<string, string>();
  private readonly taken = new Set<string>();

  constructor(private readonly builder: SchoolBuilder) {}

  add(given: string, schoolClass: string | undefined, place: Position): string {
    const { builder } = this;
    if (!this.keys.has(given)) {
      const bare = given.replace(
        /(?<=\p{L}.*)[\s_-]*((19|20)\d\d-?[01]\d-?[0-3]\d|[0-3]\d\.?[01]\d\.?(19|20)\d\d)(?!\d)/u,
        '',
      );
      if (bare !== given) builder.findings.note('leftOut', place, msg('the date of birth in a pupil’s key'));
      this.keys.set(given, builder.add('pupils', { id: freeKey(bare, this.taken) }, place).id);
    }
    const pupil = lookUp(builder.lists.pupils, lookUp(this.keys, given));
    if (schoolClass !== undefined) pupil.class ??= builder.ensure('classes', schoolClass, place).id;
    return pupil.id;
  }
}

/** The pupils of GPU010, and the courses that GPU015 says they take. */
export class Choices {
  private readonly ofLesson = new Map<number, { pupil: string; subject?: string }[]>();

  constructor(
    builder: SchoolBuilder,
    { GPU010 = [], GPU015 = [] }: UntisFiles,
    lessons: Map<number, UntisRow[]>,
  ) {
    const pupils = new PupilKeys(builder);
    const add = (row: UntisRow, classField: number): string | undefined => {
      const key = row.key(1) ?? row.complain(1, msg('the short name is missing'));
      return key && pupils.add(key, stated(row.key(classField)), row.place);
    };
    for (const row of GPU010) add(row, 10);
    const bySubject = groupBy(
      [...lessons].flatMap(([number, rows]) => rows.map((row) => ({ number, row }))),
      ({ row }) => `${row.text(5)} ${row.text(7)}`,
    );
    for (const row of GPU015) {
      const pupil = add(row, 5);
      const subject = row.key(3);
      if (pupil === undefined) continue;
      const number = row.limit(2, msg('lesson number'));
      const alike = bySubject.get(`${lookUp(builder.lists.pupils, pupil).class} ${subject}`) ?? [];
      // A course can have several lesson numbers, which its pupil group joins.
      const chosen =
        alike.find((other) => other.number === number) ??
        (number === undefined && unique(alike.map((other) => other.row.text(42) ?? other.number)).length === 1
          ? alike[0]
          : undefined);
      const group = chosen?.row.text(42);
      const numbers = unique([
        number,
        chosen?.number,
        ...alike.map((other) => (group && other.row.text(42) === group ? other.number : undefined)),
      ])
        .filter((one) => one !== undefined)
        .filter((one) => lessons.has(one));
      if (numbers.length === 0)
        builder.findings.note(
          'leftOut',
          row.place,
          msg('a choice of {subject}, which names no lesson that is scheduled', { subject: subject ?? '?' }),
        );
      for (const one of numbers) append(this.ofLesson, one, { pupil, subject });
    }
  }

  /** Undefined for a lesson that no one has chosen. A choice of none of its subjects is one of all its lines. */
  pupilsOf(
    number: number,
    subject: string | undefined,
    subjects: (string | undefined)[],
  ): string[] | undefined {
    const chosen = this.ofLesson
      .get(number)
      ?.filter((choice) => choice.subject === subject || !subjects.includes(choice.subject));
    return chosen?.length ? unique(chosen.map(({ pupil }) => pupil)) : undefined;
  }
}
