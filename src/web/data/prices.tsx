import type { ReactNode } from 'react';
import type { RelaxationsInput, WeightsInput } from '../api/generated';
import { NumberInput, PriceInput } from '../ui/inputs';
import { useWorkspace } from '../workspace/workspace';

interface Props<Value> {
  value: Value;
  set: (value: Value) => void;
}

export function Weights({ value, set }: Props<WeightsInput>): ReactNode {
  const { catalogue } = useWorkspace();
  return (
    <div className="fields">
      {Object.entries(value).map(([goal, weight]) => (
        <NumberInput
          key={goal}
          label={catalogue.title(goal)}
          required
          step="any"
          value={weight}
          set={(next) => set({ ...value, [goal]: next })}
        />
      ))}
    </div>
  );
}

export function Prices({ value, set }: Props<RelaxationsInput>): ReactNode {
  const { catalogue } = useWorkspace();
  return (
    <div className="fields">
      {Object.entries(value).map(([rule, price]) => (
        <PriceInput
          key={rule}
          label={catalogue.title(rule)}
          value={price}
          set={(next) => set({ ...value, [rule]: next })}
        />
      ))}
    </div>
  );
}
