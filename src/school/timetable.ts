import { z } from 'zod';
import { key, listOf, positive, slot } from './fields';
import { TIMETABLE_FORMAT } from './plain/file-formats';

const placedSession = z.strictObject({
  lesson: key,
  length: positive,
  session: positive
    .optional()
    .describe('Its position in the lesson’s `sessions`, from 1. Written where a rule tells them apart.'),
  ...slot.shape,
  rooms: listOf(key),
  teachers: z.array(key).optional().describe('Those picked from the lesson’s `teacherChoices`.'),
  weeks: z.array(key).optional().describe('Which of the lesson’s `weekChoices` it has.'),
});

const duty = z.strictObject({ teacher: key, ...slot.shape });

export const timetableSchema = z
  .strictObject({
    $schema: z.string().optional().describe('For editors; Stecktafel does not keep it.'),
    format: z.literal(TIMETABLE_FORMAT),
    valid: z.boolean().optional().describe('False marks a best attempt that breaks a hard rule.'),
    cost: z.number().optional(),
    broken: z.array(z.string()).optional().describe('What a best attempt breaks, in sentences.'),
    weeks: z.array(key).optional().describe('The only kinds of week that it is for. Absent: all.'),
    sessions: z.array(placedSession),
    standby: listOf(duty),
  })
  .meta({ title: 'Stecktafel timetable file' });

export type Timetable = z.output<typeof timetableSchema>;
export type TimetableInput = z.input<typeof timetableSchema>;
export type PlacedSession = z.output<typeof placedSession>;
export type Duty = z.output<typeof duty>;
