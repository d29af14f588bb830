import writeExcelFile, { type Cell } from 'write-excel-file/node';
import { type Message, msg } from '../../language/message';
import { say } from '../../language/say';
import type { School } from '../../school/school';
import type { Timetable } from '../../school/timetable';
import { DEFAULT_VIEWS, type ExportOptions } from '../report';
import { writeCsv } from '../table/csv';
import { blockAt } from './blocks';
import { type Handout, type Page, STANDBY } from './pages';
import { Appointments, chooseOwners } from './sessions';
import { unique } from '../../common/collections';
import { periodNumber } from '../../common/periods';

const HEADERS: Message[] = [
  msg('Day'),
  msg('Period'),
  msg('Length'),
  msg('Start'),
  msg('End'),
  msg('Subjects'),
  msg('Classes'),
  msg('Pupil groups'),
  msg('Teachers'),
  msg('Rooms'),
  msg('Lesson'),
];

/** One row for each session and duty. With one view, they are listed by class, teacher or room. */
export function writeTimetableCsv(school: School, timetable: Timetable, options: ExportOptions): Uint8Array {
  const { language = 'en', views = [...DEFAULT_VIEWS], only } = options;
  const { days, times } = school.week;
  const appointments = new Appointments(school, timetable, say(STANDBY, language));
  const { all } = appointments;
  const hasWeeks = school.weeks !== undefined;
  const owners = chooseOwners(school, views, only);
  const isWhole = only === undefined && views.includes('overview');
  const shown = isWhole
    ? all.map((appointment) => ({ appointment, owner: undefined }))
    : [
        ...owners.flatMap((owner) =>
          appointments.of(owner).map((appointment) => ({ appointment, owner: owner.id })),
        ),
        ...all
          .filter(({ lesson }) => !lesson && options.views?.includes('standby'))
          .map((appointment) => ({ appointment, owner: appointment.title })),
      ];
  const rows = shown.map(
    ({
      appointment: { day, period, length, lesson, short, classes, teachers, rooms, lines, weeks },
      owner,
    }) => [
      ...(isWhole ? [] : [owner]),
      days[day],
      periodNumber(school.week, period),
      length,
      times[period - 1]?.start,
      times[period + length - 2]?.end,
      lesson ? unique(lines.flatMap(({ subjects }) => subjects)).join('; ') : short,
      ...[
        classes,
        lesson?.audience ? [lesson.audience] : unique(lines.flatMap(({ pupilGroups }) => pupilGroups)),
        teachers,
        rooms,
      ].map((keys) => keys.join('; ')),
      lesson?.id,
      ...(hasWeeks ? [weeks.join('; ')] : []),
    ],
  );
  const headers = [...(isWhole ? [] : [msg('For')]), ...HEADERS, ...(hasWeeks ? [msg('Weeks')] : [])].map(
    (header) => say(header, language),
  );
  return writeCsv([headers, ...rows], language);
}

/** A sheet for each page. */
export function writeTimetableXlsx({ direction, school, footer, pages }: Handout): Promise<Uint8Array> {
  const taken = new Set<string>();
  const sheets = pages.map((page) => {
    // Excel's rules for a sheet's name.
    const stem = page.title
      .replace(/[\\/?*:[\]'"\p{C}]/gu, ' ')
      .slice(0, 25)
      .replace(/\p{Cs}$/u, '')
      .trim();
    let sheet = stem;
    for (let number = 2; taken.has(sheet.toLowerCase()); number++) sheet = `${stem} ${number}`;
    taken.add(sheet.toLowerCase());
    const data: Cell[][] = [
      [
        {
          value: [page.title, page.subtitle].filter(Boolean).join('  ·  '),
          fontWeight: 'bold',
          fontSize: 16,
        },
      ],
      [{ value: [school, footer].filter(Boolean).join('  ·  '), textColor: '#4a5865' }],
      [
        null,
        ...page.columns.map((value): Cell => ({
          ...FRAMED,
          value,
          fontWeight: 'bold',
          textColor: '#ffffff',
          backgroundColor: '#234a6b',
        })),
      ],
      ...page.rows.map((_, row) => rowOf(page, row)),
    ];
    const columns = [{ width: 12 }, ...page.columns.map(() => ({ width: page.isDense ? 16 : 20 }))];
    return {
      sheet,
      data,
      columns,
      orientation: 'landscape' as const,
      rightToLeft: direction === 'rtl',
      stickyRowsCount: 3,
      showGridLines: false,
    };
  });
  return writeExcelFile(sheets, { fontFamily: 'Calibri', fontSize: 10 }).toBuffer();
}

const FRAMED = {
  type: String,
  format: '@',
  align: 'center',
  alignVertical: 'center',
  wrap: true,
  borderStyle: 'thin',
  borderColor: '#b4bec7',
} as const;

function rowOf(page: Page, row: number): Cell[] {
  const { label, time } = page.rows[row];
  const cells = page.blocks.map((blocks, column): Cell => {
    const block = blockAt(blocks, row);
    if (!block) return { ...FRAMED, backgroundColor: page.isBlocked(column, row) ? '#e4e7ea' : undefined };
    if (block.row < row) return null;
    const isAlone = block.tiles.length === 1 && !page.isDense;
    const texts = block.tiles.map(({ title, lines, row: first, length }) => {
      const part =
        length < block.length
          ? [
              `(${page.rows
                .slice(first, first + length)
                .map((heading) => heading.label)
                .join(', ')})`,
            ]
          : [];
      return [title, [...lines, ...part].join(' · ')].filter(Boolean).join(isAlone ? '\n' : ' · ');
    });
    return {
      ...FRAMED,
      value: texts.join('\n').slice(0, 32_000),
      backgroundColor: block.tiles[0].colour,
      rowSpan: block.length,
    };
  });
  return [
    {
      ...FRAMED,
      value: [label, time].filter(Boolean).join('\n'),
      fontWeight: 'bold',
      backgroundColor: '#f3f5f7',
      height: page.isDense ? 26 : 46,
    },
    ...cells,
  ];
}
