import type { ReactNode } from 'react';
import { periodSpan } from '../../common/periods';
import type { LimitInput, LimitRule } from '../api/generated';
import { number, t } from '../language';
import { Rows } from '../ui/groups';
import { type InputProps, NumberInput, PeriodInput, PriceInput, Select } from '../ui/inputs';
import { useWorkspace, type Workspace } from '../workspace/workspace';
import { EscalationInput, ESCALATIONS, showWindows, WindowsInput } from './counting';

/** The limits of a teacher, class or pupil group. Each asks for what the catalogue says that its rule takes. */
export function Limits(props: InputProps<LimitInput[]>): ReactNode {
  const { catalogue, data } = useWorkspace();
  const last = data.settings.week.periods;
  const midday = { first: Math.min(5, last), last: Math.min(7, last) };
  const startOf = (rule: LimitRule): Partial<LimitInput> => ({
    rule,
    ...(catalogue.parameter(rule, 'periods')?.required ? { value: 1, periods: midday } : { periods: null }),
    least: null,
    windows: null,
  });
  return (
    <Rows<LimitInput> {...props} blank={{ rule: 'MAX_PERIODS_IN_ROW', value: 4 }}>
      {(bind, { rule, periods, price }, change) => (
        <>
          <Select
            label={t('Rule')}
            value={rule}
            options={catalogue.options<LimitRule>('LIMIT')}
            set={(chosen) => chosen && change(startOf(chosen))}
          />
          {catalogue.parameter(rule, 'least') && <NumberInput label={t('Least')} {...bind('least')} />}
          <NumberInput label={t('Value')} required {...bind('value')} />
          {catalogue.parameter(rule, 'periods') &&
            (['first', 'last'] as const).map((end) => (
              <PeriodInput
                key={end}
                label={end === 'first' ? t('From period') : t('To period')}
                week={data.settings.week}
                value={periods?.[end]}
                set={(period) =>
                  change({ periods: period === null ? null : { first: 1, last, ...periods, [end]: period } })
                }
              />
            ))}
          <PriceInput label={t('Price')} {...bind('price')} />
          {typeof price === 'number' && <EscalationInput label={t('Escalation')} {...bind('escalation')} />}
          {catalogue.parameter(rule, 'windows') && (
            <WindowsInput label={t('Chosen times')} {...bind('windows')} />
          )}
        </>
      )}
    </Rows>
  );
}

export function showLimits(limits: LimitInput[], { catalogue, data }: Workspace): string {
  const shown = limits.map(({ rule, value, least, windows, price, escalation, periods }) => {
    const when = periods
      ? periodSpan(data.settings.week, periods.first, periods.last)
      : showWindows(windows ?? [], data.settings.week);
    const limit = `${catalogue.title(rule)}: ${least ? `${least}–` : ''}${value}${when && ` (${when})`}`;
    if (typeof price !== 'number') return limit;
    return (
      t('{limit}, price {price}', { limit, price: number(price) }) +
      (escalation ? ` (${ESCALATIONS[escalation]})` : '')
    );
  });
  return shown.join('; ');
}
