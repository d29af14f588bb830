import { Arg, Int } from 'type-graphql';
import { unique } from '../../common/collections';
import type { Language } from '../../language/languages';
import { say } from '../../language/say';
import { messageOf } from '../../language/worded';
import type { Kind } from '../../school/entities';
import { fieldOf } from '../../school/input-error';
import type { ExportOptions as PlainOptions, Note as PlainNote, View } from '../../formats/report';
import { fieldTitle } from '../../formats/workbook/field-titles';
import { withoutNulls } from '../../planning/checked';
import type { NamedFile } from '../../planning/files/write';
import type { Optional } from '../context';
import { enumOf, Input, Many, Maybe, MaybeMany, One, Type } from '../decorators';
import { type UploadedFile, UploadScalar } from '../transport/uploads';
import { Interpretation } from './readings';
import { Week } from './settings';
import { languageArgument, LanguageName, Mapping } from './values';

const NoteKind = enumOf('NoteKind', 'What a reader or writer did on the planner’s behalf.', {
  read: 'What a file held.',
  leftOut: 'Something was not taken over.',
  assumed: 'Something that the file does not say was filled in.',
  merged: 'Several entries became one.',
});

const FileFormat = enumOf('FileFormat', 'A kind of file.', {
  json: 'Stecktafel’s own school or timetable file.',
  fet: 'A FET file; for a timetable, the school with every activity locked.',
  xml: 'An XHSTT archive with the school as its instance; for a timetable, with that as its solution.',
  xlsx: 'For a school, the workbook that can be imported again; for a timetable, a sheet for each page.',
  csv: 'For a school, a zip archive with the workbook’s sheets; for a timetable, a row for each session.',
  html: 'A timetable as pages to print.',
  pdf: 'A timetable as pages to print.',
  txt: 'A timetable as Untis’s GPU001.',
  ics: 'A timetable as an iCalendar file. The school needs clock times and a term.',
});

const PageKind = enumOf<View>('PageKind', 'A kind of page in a timetable that is handed out.', {
  class: 'One for each class.',
  teacher: 'One for each teacher.',
  room: 'One for each room.',
  standby: 'Who is on standby when.',
  overview: 'All classes side by side.',
  pupil: 'One for each pupil.',
  figures: 'Gaps, days and broken wishes of each teacher and class, and with PUPIL of each pupil.',
});

@Input('What a file should show.')
export class ExportOptions {
  @Maybe(() => LanguageName, 'English by default.') language?: Language;
  @MaybeMany(() => PageKind, 'All but the pupils’ by default.') views?: View[];
  @MaybeMany(() => String, 'Only the classes, teachers or rooms with these keys.') only?: string[];
  @Maybe(() => String, 'Only this kind of week. GPU001 and FET files always have one.') week?: string;
  @Maybe(() => String, 'The day from which the timetable holds, for print and calendars.') validFrom?: string;
}

export const formatArgument = Arg('format', () => FileFormat, { description: 'The kind of file.' });
export const exportOptionsArgument = Arg('options', () => ExportOptions, {
  nullable: true,
  description: 'What it should show.',
});

export function plainOptions(options: Optional<ExportOptions>): PlainOptions {
  return withoutNulls(options ?? {});
}

export const ModelFormat = enumOf('ModelFormat', 'A kind of file for a MIP model.', {
  lp: 'The CPLEX LP format.',
  mps: 'The MPS format.',
});

@Input('A file. The extension of its name chooses the format.')
export class FileInput {
  @One(() => String, 'Such as "school.fet".') name!: string;
  @Maybe(() => String, 'Its bytes, unless they come as `upload`.') base64?: Optional<string>;
  @Maybe(() => UploadScalar, 'Its bytes as they are, which is better for a large file.')
  upload?: Optional<UploadedFile>;
}

@Type('One line of an import’s or export’s report.')
export class Note {
  @One(() => NoteKind, 'What happened.') kind: PlainNote['kind'];
  @Maybe(() => String, 'The file’s name.') file?: string;
  @Maybe(() => Int, 'The line in it.') line?: number;
  @One(() => Int, 'How many cases with this cause it stands for.') count: number;

  constructor(private readonly note: PlainNote) {
    this.kind = note.kind;
    this.count = note.count ?? 1;
    this.file = note.file;
    this.line = note.line;
  }

  @One(() => String, 'In words.')
  message(@languageArgument language: Optional<Language>): string {
    return say(messageOf(this.note), language);
  }

  @Maybe(() => String, 'The field, cell or XML element.')
  field(@languageArgument language: Optional<Language>): string | undefined {
    const field = fieldOf(this.note);
    return field && say(field, language);
  }
}

@Type('A file that was written.')
export class ExportedFile {
  @One(() => String, 'A name to save it under.') name: string;
  @One(() => String, 'Its bytes.') base64: string;
  @Many(() => Note, 'What the format could not hold.') notes: Note[];

  constructor({ name, bytes, notes }: NamedFile) {
    this.name = name;
    this.base64 = Buffer.from(bytes).toString('base64');
    this.notes = notes.map((note) => new Note(note));
  }
}

@Type('How many entries of one kind were read.')
export class ReadCount {
  @One(() => String, 'A list of the school file, or "sessions".') kind!: string;
  @One(() => Int, 'How many.') count!: number;
}

const ChangeAction = enumOf('ImportAction', 'What an import does to an entry.', {
  added: 'It is new.',
  changed: 'Some of its fields differ.',
  removed: 'The files no longer have it.',
});

@Type('One entry that an import adds to a school, changes or removes.')
export class ImportChange {
  @One(() => String, 'A list of the school file.') list!: string;
  @One(() => String, 'The entry’s key.') key!: string;
  @One(() => ChangeAction, 'What happens to it.') action!: string;
  @Many(() => String, 'The fields that change.') fields!: string[];

  constructor(change: Pick<ImportChange, 'list' | 'key' | 'action' | 'fields'>) {
    Object.assign(this, change);
  }

  @Many(() => String, 'The same in words.')
  fieldTitles(@languageArgument language: Optional<Language>): string[] {
    return unique(this.fields.map((field) => say(fieldTitle(this.list as Kind, [field]) ?? field, language)));
  }
}

@Type('A lesson as an import has read it. Its lists hold keys.')
export class ReadLesson {
  @One(() => String, 'Its key.') key!: string;
  @Many(() => String, 'Its subjects.') subjects!: string[];
  @Many(() => String, 'Its classes and pupil groups.') audience!: string[];
  @Many(() => String, 'Its teachers.') teachers!: string[];
  @Many(() => String, 'Its kinds of week. Empty for all.') weeks!: string[];
  @One(() => Int, 'Its periods a week.') periods!: number;
}

@Type('What an import has read.')
export class ImportReport extends Interpretation {
  @One(() => String, 'The school’s name.') name!: string;
  @Many(() => ReadCount, 'What the school has.') counts!: ReadCount[];
  @One(() => Week, 'Its grid.') week!: Week;
  @Many(() => String, 'The keys of its kinds of week.') kindsOfWeek!: string[];
  @One(() => Boolean, 'Whether the files have no grid, so that `days`, `periods` and `lunch` count.')
  takesGrid!: boolean;
  @Many(() => ReadLesson, 'Its first few lessons.', 5) sample!: ReadLesson[];
  @Many(() => Note, 'What was read, merged, assumed and left out.', 20) notes!: Note[];
  @Maybe(() => Mapping, 'How columns and lesson groups were read. Correct it, and pass it to the next try.')
  mapping?: Mapping;
  @Many(() => ImportChange, 'For an import into a school, what it changes there.', 100)
  changes!: ImportChange[];
}
