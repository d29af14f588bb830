import type { ReactNode } from 'react';
import type { LimitInput, LimitRule } from '../api/generated';
import { number, t } from '../language';
import { Rows } from '../ui/groups';
import { type InputProps, NumberInput, PriceInput, Select } from '../ui/inputs';
import { useWorkspace, type Workspace } from '../workspace/workspace';

/** The limits of a teacher, class or pupil group. Each asks for what the catalogue says that its rule takes. */
export function Limits(props: InputProps<LimitInput[]>): ReactNode {
  const { catalogue, data } = useWorkspace();
  const last = data.settings.week.periods;
  const midday = { first: Math.min(5, last), last: Math.min(7, last) };
  const startOf = (rule: LimitRule): Partial<LimitInput> =>
    catalogue.parameter(rule, 'periods')?.required
      ? { rule, value: 1, periods: midday }
      : { rule, periods: null };
  return (
    <Rows<LimitInput> {...props} blank={{ rule: 'MAX_PERIODS_IN_ROW', value: 4 }}>
      {(bind, { rule, periods }, change) => (
        <>
          <Select
            label={t('Rule')}
            value={rule}
            options={catalogue.options<LimitRule>('LIMIT')}
            set={(chosen) => chosen && change(startOf(chosen))}
          />
          <NumberInput label={t('Value')} required {...bind('value')} />
          {catalogue.parameter(rule, 'periods') &&
            (['first', 'last'] as const).map((end) => (
              <NumberInput
                key={end}
                label={end === 'first' ? t('From period') : t('To period')}
                min={1}
                value={periods?.[end]}
                set={(period) =>
                  change({ periods: period === null ? null : { first: 1, last, ...periods, [end]: period } })
                }
              />
            ))}
          <PriceInput label={t('Price')} {...bind('price')} />
        </>
      )}
    </Rows>
  );
}

export function showLimits(limits: LimitInput[], { catalogue }: Workspace): string {
  const shown = limits.map(({ rule, value, price, periods }) => {
    const limit = `${catalogue.title(rule)}: ${value}${periods ? ` (${periods.first}-${periods.last})` : ''}`;
    return typeof price === 'number' ? t('{limit}, price {price}', { limit, price: number(price) }) : limit;
  });
  return shown.join('; ');
}
