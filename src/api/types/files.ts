import { Int } from 'type-graphql';
import type { Exported, Note as PlainNote } from '../../formats/report';
import { enumOf, Input, Many, Maybe, One, Type } from '../decorators';

const NoteKind = enumOf('NoteKind', 'What a reader or writer did on the planner’s behalf.', {
  leftOut: 'Something was not taken over.',
  assumed: 'Something that the file does not say was filled in.',
  merged: 'Several entries became one.',
});

export const FileFormat = enumOf('FileFormat', 'A kind of file.', {
  json: 'Stecktafel’s own school or timetable file.',
  fet: 'A FET file; for a timetable, the school with every activity locked.',
});

export const ModelFormat = enumOf('ModelFormat', 'A kind of file for a MIP model.', {
  lp: 'The CPLEX LP format.',
  mps: 'The MPS format.',
});

@Input('A file. The extension of its name chooses the format.')
export class FileInput {
  @One(() => String, 'Such as "school.fet".') name!: string;
  @One(() => String, 'Its bytes.') base64!: string;
}

@Type('One line of an import’s or export’s report.')
export class Note {
  @One(() => NoteKind, 'What happened.') kind!: PlainNote['kind'];
  @One(() => String, 'In words.') message!: string;
  @Maybe(() => String, 'The file’s name.') file?: string;
  @Maybe(() => Int, 'The line in it.') line?: number;
  @Maybe(() => String, 'The field or XML element.') field?: string;
}

@Type('A file that was written.')
export class ExportedFile {
  @One(() => String, 'A name to save it under.') name: string;
  @One(() => String, 'Its bytes.') base64: string;
  @Many(() => Note, 'What the format could not hold.') notes: Note[];

  constructor(name: string, { bytes, notes }: Exported) {
    this.name = name;
    this.base64 = Buffer.from(bytes).toString('base64');
    this.notes = notes;
  }
}

@Type('How many entries of one kind were read.')
export class ReadCount {
  @One(() => String, 'A list of the school file, or "sessions".') kind!: string;
  @One(() => Int, 'How many.') count!: number;
}

@Type('What an import has read.')
export class ImportReport {
  @Many(() => ReadCount, 'What the school has.') counts!: ReadCount[];
  @Many(() => Note, 'What was merged, assumed and left out.', 20) notes!: Note[];
}
