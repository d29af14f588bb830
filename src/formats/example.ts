import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Language } from '../language/languages';
import { msg } from '../language/message';
import { say } from '../language/say';
import { dayName } from '../language/weekdays';
import { parseSchool } from '../school/check/school';
import type { School } from '../school/school';

/** The names in examples/school.json, and the words of its keys. One message holds them all, so that a translator sees them together. */
const WORDS = msg(
  'Main building, Sports centre, Biology lab, Physics lab, Chemistry lab, Art studio, Music room, Computer room, Workshop, Town pool, Hall A, Hall B, Pool, Shop, German, Mathematics, English, French, Technology, Biology, Physics, Chemistry, History, Geography, Politics, Art, Music, Swimming, Religious education, Ethics, Computing, Form period, Choir, Leadership meeting, Religious education or ethics, Physics and chemistry in half classes, Autumn, Christmas, Easter, Ascension Day, Whitsun, german, maths, english, french, technology, biology, physics, chemistry, history, geography, politics, art, music, sport, swimming, religion, ethics, computing, form, choir, science, leadership, main, sports, classroom, lab, studio, computers, workshop, gym, pool, elective, band, choir-after-lessons, year-5-maths-in-the-morning',
);

/** The example school, with its days, subjects and rooms named in a language. */
export function exampleSchool(language: Language): School {
  const translated = say(WORDS, language).split(', ');
  const words = new Map(
    say(WORDS)
      .split(', ')
      .map((word, index) => [word, translated[index]]),
  );
  const translate = (name: string): string =>
    words.get(name) ?? name.replace(/[^-]+/g, (word) => words.get(word) ?? say(dayName(word), language));
  const file = readFileSync(join(__dirname, '../../../examples/school.json'), 'utf8');
  // Every string, since room needs have room groups as their keys. No field of the format is among the words.
  return parseSchool(
    JSON.parse(file.replace(/"([^"]*)"/g, (_, name: string) => JSON.stringify(translate(name)))),
  );
}
