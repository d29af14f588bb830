import type { ReactNode } from 'react';
import type { MappingInput, MeaningInput, ReportFragment } from '../api/generated';
import { Select, type Option } from '../ui/inputs';
import { recordOf } from '../../common/collections';
import { t } from '../language';

type Part = keyof MappingInput;

const MEANINGS: Record<Part, Option[]> = {
  columns: Object.entries({
    classes: t('Classes'),
    subjects: t('Subjects'),
    teachers: t('Teachers'),
    weeklyPeriods: t('Weekly periods'),
    sessions: t('Sessions'),
    doubles: t('Doubles'),
    rooms: t('Rooms'),
    pupilGroups: t('Pupil groups'),
    weeks: t('Weeks'),
    coupling: t('Coupling'),
    band: t('Band'),
    note: t('Note'),
    ignore: t('Leave out'),
  }),
  weekGroups: Object.entries({
    all: t('every week'),
    A: t('week A'),
    B: t('week B'),
    odd: t('in odd weeks'),
    even: t('in even weeks'),
    ...recordOf(['1', '2'], (half) => t('in half-year {half}', { half })),
    ...recordOf(['A1', 'B1', 'A2', 'B2'], ([week, half]) =>
      t('week {week} of half-year {half}', { week, half }),
    ),
  }),
};

const LEGENDS: Record<Part, string> = {
  columns: t('What the columns hold'),
  weekGroups: t('When the lesson groups meet'),
};

interface Props {
  proposed: ReportFragment['mapping'];
  /** Only what the planner has changed. */
  corrected: MappingInput | null | undefined;
  set: (corrected: MappingInput) => void;
}

/** What the import has made of columns and lesson groups, for the planner to correct. */
export function Corrections({ proposed, corrected, set }: Props): ReactNode {
  return (['columns', 'weekGroups'] as const).map((part) => {
    const changed = [corrected?.[part] ?? []].flat();
    const correct = (entry: MeaningInput): void =>
      set({ ...corrected, [part]: [...changed.filter(({ name }) => name !== entry.name), entry] });
    return (
      proposed?.[part] && (
        <fieldset key={part} className="fields">
          <legend>{LEGENDS[part]}</legend>
          {proposed[part].map(({ name, means }) => (
            <Select
              key={name}
              label={name}
              value={changed.find((entry) => entry.name === name)?.means ?? means}
              options={
                MEANINGS[part].some(([known]) => known === means)
                  ? MEANINGS[part]
                  : [[means, means], ...MEANINGS[part]]
              }
              set={(next) => correct({ name, means: next ?? means })}
            />
          ))}
        </fieldset>
      )
    );
  });
}
