import { type Lesson, type School, schoolSchema } from '../../school/school';
import { type Timetable, timetableSchema } from '../../school/timetable';
import { z } from 'zod';

/** Lists that the file must have, or in which being empty says something. */
const ALWAYS_WRITTEN = new Set(['subjects', 'slots', 'pupils']);
const REQUIRED_LISTS = new Set(['teachers', 'classes', 'lessons']);

export function schoolToJson(school: School): string {
  // Parsing puts the fields in the schema's order, wherever the school came from.
  const ordered = schoolSchema.parse(school);
  const entries = Object.entries(ordered).filter(
    ([field, value]) => REQUIRED_LISTS.has(field) || !isDefault(field, value),
  );
  // A lesson's sessions follow from its `periods`, and would be taken for fixed ones.
  return layOut(entries, function (this: Partial<Lesson>, field, value) {
    return isDefault(field, value) || (field === 'sessions' && this.periods) ? undefined : value;
  });
}

export function timetableToJson(timetable: Timetable): string {
  return layOut(Object.entries(timetable));
}

export function jsonSchemas(): Record<'school' | 'timetable', object> {
  return {
    school: z.toJSONSchema(schoolSchema, { io: 'input', reused: 'ref', target: 'draft-7' }),
    timetable: z.toJSONSchema(timetableSchema, { io: 'input', reused: 'ref', target: 'draft-7' }),
  };
}

function isDefault(field: string, value: unknown): boolean {
  if (field === 'edge') return value === false;
  return (
    typeof value === 'object' &&
    value !== null &&
    Object.values(value).every((part) => part === undefined) &&
    !/^\d+$/.test(field) &&
    !ALWAYS_WRITTEN.has(field)
  );
}

/** One line for each entry of a list, so that a file stays readable and its changes make small diffs. */
function layOut(entries: [string, unknown][], replacer?: (field: string, value: unknown) => unknown): string {
  const inline = (value: unknown): string =>
    JSON.stringify(value, replacer, 1)
      .replace(/([[])\n */g, '$1')
      .replace(/\n *\]/g, ']')
      .replace(/\n */g, ' ');
  const lines = entries
    .filter(([, value]) => value !== undefined)
    .map(([field, value]) => {
      if (!Array.isArray(value)) return `  "${field}": ${inline(value)}`;
      return `  "${field}": [${value.map((item) => `\n    ${inline(item)}`).join(',')}${value.length > 0 ? '\n  ' : ''}]`;
    });
  const text = `{\n${lines.join(',\n')}\n}\n`;
  // Reading composes umlauts, so a name that is not composed survives only as escapes.
  return text === text.normalize() ? text : escapeNonAscii(text);
}

export function escapeNonAscii(json: string): string {
  return json.replace(/[^\n -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
