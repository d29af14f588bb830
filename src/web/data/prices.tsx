import type { ReactNode } from 'react';
import { NumberInput, PriceInput } from '../ui/inputs';
import { useWorkspace } from '../workspace/workspace';

interface Props<Value> {
  value: Value;
  set: (value: Value) => void;
  /** A goal always has a weight, while a rule without a price is hard. */
  areGoals?: boolean;
}

/** A number for each goal, or for each rule that can be relaxed. */
export function Prices<Value extends object>({ value, set, areGoals }: Props<Value>): ReactNode {
  const { catalogue } = useWorkspace();
  return (
    <div className="fields">
      {Object.entries(value).map(([rule, price]: [string, number | null]) => {
        const props = {
          label: catalogue.title(rule),
          value: price,
          set: (next: number | null) => set({ ...value, [rule]: next }),
        };
        return areGoals ? (
          <NumberInput key={rule} required={price !== null} placeholder="0" step="any" {...props} />
        ) : (
          <PriceInput key={rule} {...props} />
        );
      })}
    </div>
  );
}
