import { keysOf } from '../../common/collections';
import type { Language } from '../../language/languages';
import type { Words } from '../../language/message';
import { say } from '../../language/say';
import type * as Plain from '../../formats/report';
import { COLUMN_MEANINGS } from '../../formats/workbook/foreign/meanings';
import type { Optional } from '../context';
import { Many, Maybe, MaybeMany, One, Type } from '../decorators';
import { languageArgument } from './values';

@Type('One of the values that a reading can have.')
export class ReadingChoice {
  @One(() => String, 'As `mapping` takes it.') value: string;

  constructor(private readonly choice: { value: string; title: Words }) {
    this.value = choice.value;
  }

  @One(() => String, 'In words.')
  title(@languageArgument language: Optional<Language>): string {
    return say(this.choice.title, language);
  }
}

@Type('How an import has taken something that its files leave open. `mapping.readings` corrects it.')
export class Reading {
  @One(() => String, 'A stable key, such as "encoding".') name: string;
  @One(() => String, 'As a correction would be written.') value: string;
  @One(() => Boolean, 'False for a guess.') isSure: boolean;
  @One(() => Boolean, 'Whether the value is the planner’s.') isCorrected: boolean;
  @MaybeMany(() => ReadingChoice, 'Set where no other value is possible.') choices?: ReadingChoice[];

  constructor(private readonly reading: Plain.Reading) {
    this.name = reading.name;
    this.value = reading.value;
    this.isSure = reading.isSure;
    this.isCorrected = reading.isCorrected ?? false;
    this.choices = reading.choices?.map((choice) => new ReadingChoice(choice));
  }

  @One(() => String, 'What it is about.')
  title(@languageArgument language: Optional<Language>): string {
    return say(this.reading.title, language);
  }

  @Maybe(() => String, 'What in the files speaks for the value.')
  because(@languageArgument language: Optional<Language>): string | undefined {
    return this.reading.because && say(this.reading.because, language);
  }
}

@Type('A column of a school’s own sheet of lessons. `mapping.columns` corrects its meaning.')
export class SheetColumn {
  @One(() => String, 'As `mapping` takes it: its header, or else its letter.') name!: string;
  @One(() => String, 'Such as "C".') letter!: string;
  @One(() => String, 'Empty if it has none.') header!: string;
  @One(() => String, 'One of `columnMeanings`.') means!: string;
  @One(() => Boolean, 'False for a guess.') isSure!: boolean;
  @Many(() => String, 'Its entries in the first few rows.', 5) entries!: string[];
}

@Type('How an import has taken one sheet or CSV file. `mapping.sheets` corrects it.')
export class SheetReading {
  @One(() => String, 'The file’s name.') file: string;
  @One(() => String, 'As `mapping` takes it.') name: string;
  @One(() => String, '"lessons", "ignore", or another of the template’s sheets, such as "teachers".')
  means: string;
  @One(() => Boolean, 'False for a guess.') isSure: boolean;
  @Many(() => SheetColumn, 'Only a school’s own sheet of lessons has them.') columns: SheetColumn[];

  constructor(private readonly sheet: Plain.SheetReading) {
    this.file = sheet.file;
    this.name = sheet.name;
    this.means = sheet.means;
    this.isSure = sheet.isSure;
    this.columns = sheet.columns.map((column, index) => ({
      ...column,
      entries: sheet.rows.map((row) => row[index]),
    }));
  }

  @Maybe(() => String, 'What must be answered before it can be read.')
  question(@languageArgument language: Optional<Language>): string | undefined {
    return this.sheet.question && say(this.sheet.question, language);
  }
}

@Type('How an import has taken what its files leave open.')
export class Interpretation {
  @Many(() => Reading, 'Each with its value, as sure or as a guess.') readings!: Reading[];
  @Many(() => SheetReading, 'The sheets and CSV files.') sheets!: SheetReading[];
  @Many(() => ReadingChoice, 'What a column can mean.', 30) columnMeanings!: ReadingChoice[];
}

export function interpretationOf({
  readings = [],
  sheets = [],
}: Partial<Plain.Interpretation>): Interpretation {
  return {
    readings: readings.map((reading) => new Reading(reading)),
    sheets: sheets.map((sheet) => new SheetReading(sheet)),
    columnMeanings: keysOf(COLUMN_MEANINGS).map(
      (value) => new ReadingChoice({ value, title: COLUMN_MEANINGS[value] }),
    ),
  };
}
