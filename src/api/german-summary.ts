import { unique } from '../school/collections';
import type { Entities, Kind } from '../school/entities';
import { listed } from '../school/words';
import type { ChangeRow } from '../store/tables/schools';

const KIND_WORDS: Record<Kind, string> = {
  settings: 'Einstellungen',
  buildings: 'Gebäude',
  roomGroups: 'Raumgruppe',
  rooms: 'Raum',
  subjects: 'Fach',
  teachers: 'Lehrkraft',
  classes: 'Klasse',
  pupilGroups: 'Schülergruppe',
  lessons: 'Unterricht',
  sessionRules: 'Regel',
  fixings: 'Fixierung von',
  standby: 'Bereitschaftsbedarf',
  placements: 'Sitzung von',
  duties: 'Bereitschaft von',
};

const WHOLE_ACTIONS: Partial<Record<string, string>> = {
  schoolImport: 'Schule importiert',
  schoolCreate: 'Schule angelegt',
  schoolCopy: 'Schule kopiert',
  candidateAdopt: 'Stundenplan übernommen',
};

interface Changed {
  kind: Kind;
  before?: Entities[Kind];
  after?: Entities[Kind];
}

/** The log holds a summary in English; this one is worked out from what changed. */
export function germanSummary({ action, reverts }: ChangeRow, entitiesOf: () => Changed[]): string {
  if (reverts !== null)
    return `Änderung ${reverts} ${action === 'changeUndo' ? 'zurückgenommen' : 'wiederholt'}`;
  return WHOLE_ACTIONS[action] ?? (listed(unique(entitiesOf().map(describe)), 3, 'de') || 'Nichts geändert');
}

function describe({ kind, before, after }: Changed): string {
  const entity = (after ?? before) as Entities[Kind];
  const name =
    'id' in entity
      ? entity.id
      : 'lesson' in entity
        ? entity.lesson
        : 'teacher' in entity
          ? entity.teacher
          : undefined;
  const when =
    'day' in entity && entity.day !== undefined ? `(${entity.day}, Stunde ${entity.period})` : undefined;
  const verb = !after ? 'entfernt' : kind === 'placements' ? 'gesetzt' : before ? 'geändert' : 'angelegt';
  return [KIND_WORDS[kind], name, when, verb].filter(Boolean).join(' ');
}
