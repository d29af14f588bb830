import { type ReactNode, useState } from 'react';
import { groupBy } from '../../common/collections';
import { periodSpan } from '../../common/periods';
import type { EditInput, IntervalInput, LimitInput } from '../api/generated';
import { t } from '../language';
import { Action, Form } from '../ui/actions';
import { PeriodInput } from '../ui/inputs';
import { succeeded } from '../ui/notices';
import { useWorkspace } from '../workspace/workspace';
import { STEMS } from './cells';

interface Holder {
  stem: string;
  key: string;
  version: number;
  limits: LimitInput[];
}

const isLunch = ({ rule }: LimitInput): boolean => rule === 'LUNCH_BREAK';

/** The lunch breaks among people's limits, as an import leaves them. All who have the same are changed at once. */
export function OwnLunches(): ReactNode {
  const { data } = useWorkspace();
  const holders = (['teachers', 'classes', 'pupilGroups'] as const).flatMap((list) =>
    data[list].flatMap(({ key, version, limits }) => {
      const periods = limits.find(isLunch)?.periods;
      return periods ? { stem: STEMS[list], key, version, limits, periods } : [];
    }),
  );
  const alike = groupBy(holders, ({ periods }) =>
    periodSpan(data.settings.week, periods.first, periods.last),
  );
  return (
    alike.size > 0 && (
      <>
        <h3>{t('Lunch breaks of their own, which go before the school’s')}</h3>
        {[...alike].map(([span, own]) => (
          <Alike key={span} holders={own} stored={own[0].periods} />
        ))}
      </>
    )
  );
}

function Alike({ holders, stored }: { holders: Holder[]; stored: IntervalInput }): ReactNode {
  const { data, editor } = useWorkspace();
  const [first, setFirst] = useState<number | null>(stored.first);
  const [last, setLast] = useState<number | null>(stored.last);
  const save = async (periods: IntervalInput | undefined): Promise<boolean> => {
    const edits = holders.map(({ stem, key, version, limits }): EditInput => {
      const changed = limits.flatMap((limit) =>
        !isLunch(limit) ? limit : periods ? { ...limit, periods } : [],
      );
      return { [`${stem}Update`]: { key, expectedVersion: version, input: { limits: changed } } };
    });
    return succeeded({ userErrors: await editor.save(edits) });
  };
  const { week } = data.settings;
  return (
    <Form className="row" submit={() => first && last && save({ first, last })}>
      <p title={holders.map(({ key }) => key).join(', ')}>
        {holders
          .slice(0, 4)
          .map(({ key }) => key)
          .join(', ')}
        {holders.length > 4 && ` +${holders.length - 4}`}
      </p>
      <PeriodInput label={t('Earliest period')} required week={week} value={first} set={setFirst} />
      <PeriodInput label={t('Latest period')} required week={week} value={last} set={setLast} />
      <button>{t('Change it for these')}</button>
      <Action run={() => save(undefined)}>{t('Give them the school’s')}</Action>
    </Form>
  );
}
