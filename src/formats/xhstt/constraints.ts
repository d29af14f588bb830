import { keysOf } from '../../common/collections';
import { type Message, msg } from '../../language/message';
import { remark } from '../../school/input-error';
import { escalated } from '../../school/plain/escalation';
import type { Limit } from '../../school/school';
import type { ImportOptions } from '../report';
import { type Findings } from '../table/table';
import { type XmlNode } from '../xml-node';
import { wholeNumber } from './instance';

export const COST_FUNCTIONS = { Linear: undefined, Quadratic: 'squared', Step: 'once' } as const;

export interface Range {
  least: number;
  most: number;
}

export function alwaysKept(id: string): Message {
  return msg('the wish "{id}" is always kept', { id });
}

/** One constraint of an instance. Its price is undefined if it is required. */
export class XhsttConstraint {
  readonly id: string;
  /** The tag without `Constraint`. */
  readonly type: string;
  readonly weight: number;
  readonly terms: Pick<Limit, 'price' | 'escalation'>;
  readonly scope: XmlNode;
  isHardened = false;
  private isGivenUp = false;

  constructor(
    readonly node: XmlNode,
    private readonly findings: Findings,
    private readonly options: ImportOptions,
  ) {
    const oneOf = <Value extends string>(name: string, values: Value[]): Value => {
      const given = node.required(name);
      const value = values.find((own) => own === given);
      if (given !== undefined && !value)
        node.complain(
          msg('"{name}" must be one of {values}, not "{given}"', { name, given, values: values.join(', ') }),
        );
      return value ?? values[0];
    };
    this.id = node.required('Id') ?? '';
    this.type = node.tag.replace(/Constraint$/, '');
    this.weight = wholeNumber(node, 'Weight');
    const escalation = COST_FUNCTIONS[oneOf('CostFunction', keysOf(COST_FUNCTIONS))];
    this.terms =
      oneOf('Required', ['true', 'false']) === 'true'
        ? {}
        : { price: this.weight, ...(escalation && { escalation }) };
    this.scope =
      node.all('AppliesTo').at(0) ??
      node.complain(msg('"{name}" is missing or empty', { name: 'AppliesTo' })) ??
      node;
  }

  get isHard(): boolean {
    return this.terms.price === undefined;
  }

  range(suffix = '', node = this.node): Range {
    return { least: wholeNumber(node, `Minimum${suffix}`), most: wholeNumber(node, `Maximum${suffix}`) };
  }

  /** Infinity if a required constraint is broken. */
  costOf(deviation: number): number {
    return deviation === 0 ? 0 : escalated(deviation, this.terms.escalation) * (this.terms.price ?? Infinity);
  }

  /** For a wish that the school can only have as a hard rule. Costs stay exact, but some timetables are lost. */
  noteHardened(): void {
    if (this.isHard || this.isHardened) return;
    this.isHardened = true;
    this.findings.note('assumed', this.node.place, alwaysKept(this.id));
  }

  giveUp(): void {
    const message = msg('Stecktafel cannot express all of the constraint "{id}"', { id: this.id });
    const { findings, node } = this;
    if (this.isGivenUp) return;
    this.isGivenUp = true;
    if (!this.isHard || this.options.leaveOutUnsupported) findings.note('leftOut', node.place, message);
    else findings.problems.push({ ...remark(message, node.place), unsupported: true });
  }
}
