import type { ReactNode } from 'react';
import type { RelaxationsInput, WeightsInput } from '../api/generated';
import { NumberInput, PriceInput } from '../ui/inputs';
import { useWorkspace } from '../workspace/workspace';

interface Props<Value> {
  value: Value;
  set: (value: Value) => void;
}

export function Weights({ value, set }: Props<WeightsInput>): ReactNode {
  const { titles } = useWorkspace();
  return (
    <div className="fields">
      {Object.entries(value).map(([goal, weight]) => (
        <NumberInput
          key={goal}
          label={titles.get(goal) ?? goal}
          required
          step="any"
          value={weight}
          set={(own) => set({ ...value, [goal]: own })}
        />
      ))}
    </div>
  );
}

export function Prices({ value, set }: Props<RelaxationsInput>): ReactNode {
  const { titles } = useWorkspace();
  return (
    <div className="fields">
      {Object.entries(value).map(([rule, price]) => (
        <PriceInput
          key={rule}
          label={titles.get(rule) ?? rule}
          value={price}
          set={(own) => set({ ...value, [rule]: own })}
        />
      ))}
    </div>
  );
}
