import type { ReactNode } from 'react';
import type { ImportMutationVariables, MappingInput, ReportFragment } from '../api/generated';
import { Select, type Option } from '../ui/inputs';
import { range, recordOf } from '../../common/collections';
import { dayName, t, WEEKDAYS } from '../language';

export type Request = Omit<ImportMutationVariables, 'dryRun' | 'language'>;

const WEEK_MEANINGS: Option[] = Object.entries({
  all: t('every week'),
  A: t('week A'),
  B: t('week B'),
  odd: t('in odd weeks'),
  even: t('in even weeks'),
  ...recordOf(['1', '2'], (half) => t('in half-year {half}', { half })),
  ...recordOf(['A1', 'B1', 'A2', 'B2'], ([week, half]) =>
    t('week {week} of half-year {half}', { week, half }),
  ),
});

export function correctionOf(
  corrected: MappingInput | null | undefined,
  part: keyof MappingInput,
  name: string,
): string | undefined {
  return [corrected?.[part] ?? []].flat().find((entry) => entry.name === name)?.means;
}

/** Without a meaning, the import decides again. */
export function withCorrection(
  corrected: MappingInput | null | undefined,
  part: keyof MappingInput,
  name: string,
  means: string | null,
): MappingInput {
  const others = [corrected?.[part] ?? []].flat().filter((entry) => entry.name !== name);
  return { ...corrected, [part]: means === null ? others : [...others, { name, means }] };
}

interface Props {
  proposed: ReportFragment['mapping'];
  /** Only what the planner has changed. */
  corrected: MappingInput | null | undefined;
  set: (corrected: MappingInput) => void;
}

/** What the import has made of lesson groups, for the planner to correct. */
export function Corrections({ proposed, corrected, set }: Props): ReactNode {
  return (
    proposed?.weekGroups && (
      <fieldset className="fields">
        <legend>{t('When the lesson groups meet')}</legend>
        {proposed.weekGroups.map(({ name, means }) => (
          <Select
            key={name}
            label={name}
            value={correctionOf(corrected, 'weekGroups', name) ?? means}
            options={
              WEEK_MEANINGS.some(([known]) => known === means)
                ? WEEK_MEANINGS
                : [[means, means], ...WEEK_MEANINGS]
            }
            set={(next) => set(withCorrection(corrected, 'weekGroups', name, next))}
          />
        ))}
      </fieldset>
    )
  );
}

const MOST_PERIODS = 20;
const counting = (last: number): Option[] => range(last).map((index) => [`${index + 1}`, `${index + 1}`]);

/** For files that do not say what the week looks like. */
export function GridCorrections({
  week,
  request: { days, periods },
  correct,
}: {
  week: ReportFragment['week'];
  request: Request;
  correct: (part: Partial<Request>) => void;
}): ReactNode {
  return (
    <fieldset className="fields">
      <legend>{t('The week, which the files do not state')}</legend>
      <Select
        label={t('Last day of the week')}
        value={String((days ?? week.days).length)}
        options={range(7).map((index) => [`${index + 1}`, dayName(WEEKDAYS[index + 7])])}
        set={(count) => correct({ days: WEEKDAYS.slice(0, Number(count)) })}
      />
      <Select
        label={t('Periods a day')}
        value={String(periods ?? week.periods)}
        options={counting(Math.max(MOST_PERIODS, week.periods))}
        set={(count) => correct({ periods: Number(count) })}
      />
    </fieldset>
  );
}
