import { append, groupBy, unique } from '../../common/collections';
import { msg } from '../../language/message';
import { LONGEST_KEY } from '../../school/plain/bounds';
import { hasTooManyCombinations } from '../school-builder';
import { shortened } from '../table/names';
import type { LessonCells } from './columns';
import type { ReadRow, RowReader } from './rows';

const WHOLE_CLASS = /^(alle?|ganze klasse|gesamt|(entire|whole) class|todos|turma toda)$/i;
const OPPOSITES = [
  /^(m|w|j|f|jungen|knaben|buben|mädchen|boys|girls|meninos|meninas)$/i,
  /^(ev|evang|rk|kath|eth|ethik)\.?$/i,
];

/** What shows that two groups of a class share no pupil, the strongest first. Each also names their division. */
function signsOf(name: string, { subjects = [], band, coupling }: LessonCells): string[] {
  const stem = name.replace(/\d+|(?<=^|\s)\p{L}$/gu, '#');
  const opposites = OPPOSITES.findIndex((pattern) => pattern.test(name));
  return [
    opposites >= 0 ? ['m/f', 'religion'][opposites] : stem === name ? undefined : stem,
    subjects.at(0),
    band,
    coupling,
  ].flatMap((sign) => sign ?? []);
}

/** Makes the groups that rows name, where no sheet lists them. One of which nothing is known takes its whole class. */
export function addGroups(reader: RowReader, rows: ReadRow[]): void {
  const grouped = rows.filter(
    ({ entry }: { entry: LessonCells }) => entry.classes?.length && entry.pupilGroups?.length,
  );
  const signs = new Map<string, string[]>();
  const bearers = new Map<string, string[]>();
  for (const { entry } of grouped as { entry: LessonCells }[])
    for (const schoolClass of entry.classes ?? [])
      for (const name of (entry.pupilGroups ?? []).filter((group) => !WHOLE_CLASS.test(group)))
        for (const sign of signsOf(name, entry)) {
          append(signs, `${schoolClass}/${name}`, sign);
          append(bearers, `${schoolClass}/${sign}`, name);
        }
  const divides = new Set([...bearers].flatMap(([sign, names]) => (unique(names).length > 1 ? sign : [])));
  for (const { entry, place } of grouped as (ReadRow & { entry: LessonCells })[]) {
    const { classes = [], pupilGroups: names = [] } = entry;
    const divisionOf = (schoolClass: string, name: string): string | undefined =>
      signs.get(`${schoolClass}/${name}`)?.find((sign) => divides.has(`${schoolClass}/${sign}`));
    const whole = classes.filter((schoolClass) => names.some((name) => !divisionOf(schoolClass, name)));
    const groups = classes
      .filter((schoolClass) => !whole.includes(schoolClass))
      .flatMap((schoolClass) =>
        names.map((name) => {
          const id = shortened(`${schoolClass}/${name}`, LONGEST_KEY);
          if (reader.knows('pupilGroups', id)) return id;
          const division = shortened(divisionOf(schoolClass, name) ?? name, LONGEST_KEY);
          reader.add('pupilGroups', { entry: { id, name, class: schoolClass, division }, place, cells: [] });
          reader.findings.note(
            'assumed',
            place,
            msg(
              '{name} is a group of class {schoolClass}, and shares no pupil with those of division "{division}"',
              { name, schoolClass, division },
            ),
          );
          return id;
        }),
      );
    Object.assign(entry, {
      classes: whole.length > 0 ? whole : undefined,
      pupilGroups: groups.length > 0 ? groups : undefined,
    });
    if (whole.length === 0 || names.every((name) => WHOLE_CLASS.test(name))) continue;
    const words = msg('nothing says who is in the group "{name}", so its lesson takes the whole class', {
      name: names.join(', '),
    });
    reader.findings.note('assumed', place, words);
    entry.audience ??= `${classes.join(', ')} ${names.join(', ')}`;
  }
  const ofClass = groupBy(reader.lists.get('pupilGroups') ?? [], (group) => group.class);
  for (const entry of reader.lists.get('classes') ?? [])
    if (hasTooManyCombinations(ofClass.get(entry.id) ?? [])) entry.jointDay ??= true;
}
