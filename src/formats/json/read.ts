import {
  findNodeAtLocation,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
  visit,
} from 'jsonc-parser';
import { type Message, msg, type Words } from '../../language/message';
import { worded } from '../../language/worded';
import type { Checked } from '../../school/check/shape';
import {
  byCause,
  fieldName,
  type Flaw,
  InputError,
  type InputProblem,
  type Path,
} from '../../school/input-error';
import { decodeText, MAX_NESTING, type SourceFile } from '../source';
import { tidy } from './tidy';

/** Reads JSON, comments allowed, and checks it. Each problem is reported with its line and field. */
export function readJson<Value>(
  file: SourceFile,
  check: (input: unknown) => Checked<Value>,
  days?: string[],
): Value {
  const text = decodeText(file);
  refuseDeepNesting(text, file.name);
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true });
  const lineAt = lineFinder(text);
  if (!root || errors.length > 0) {
    // What follows the first syntax error is mostly its echo.
    const { error, offset = 0 } = errors.at(0) ?? {};
    const cause =
      error === undefined
        ? 'no value'
        : printParseErrorCode(error)
            .replace(/\B[A-Z]/g, ' $&')
            .toLowerCase();
    const excerpt = JSON.stringify(text.slice(offset, offset + 20).split(/\r?\n/)[0]);
    const near: Message =
      offset < text.length ? msg('at {excerpt}', { excerpt }) : msg('at the end of the file');
    throw InputError.of(msg('malformed JSON: {cause} {near}', { cause, near }), {
      file: file.name,
      line: lineAt(offset),
    });
  }
  const keyFlaws: Flaw[] = [];
  const input = toValue(root, [], keyFlaws);
  let checked = check(input);
  while (checked.flaws && tidy(input, checked.flaws, days)) checked = check(input);
  const { value, flaws = [] } = checked;
  if (value !== undefined && keyFlaws.length === 0) return value;
  const problems = new Map(
    [...keyFlaws, ...flaws].map(({ path, message }): [InputProblem, Words] => [
      {
        file: file.name,
        line: lineAt(nearestNode(root, path).offset),
        field: fieldName(path),
        ...worded(message),
      },
      message,
    ]),
  );
  const inOrder = [...problems.keys()].sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  throw new InputError(byCause(inOrder, (problem) => problems.get(problem)));
}

function refuseDeepNesting(text: string, file: string): void {
  let depth = 0;
  const open = (_offset: number, _length: number, line: number): void => {
    if (++depth > MAX_NESTING)
      throw InputError.of(msg('nested more than {most} deep', { most: MAX_NESTING }), {
        file,
        line: line + 1,
      });
  };
  const close = (): void => void depth--;
  visit(text, { onArrayBegin: open, onObjectBegin: open, onArrayEnd: close, onObjectEnd: close });
}

/** JSON.parse would silently keep only the last of two equal keys. */
function toValue(node: Node, path: Path, flaws: Flaw[]): unknown {
  const { children = [] } = node;
  if (node.type === 'array') return children.map((child, index) => toValue(child, [...path, index], flaws));
  if (node.type !== 'object') return node.value;
  const object: Record<string, unknown> = {};
  for (const { children: [name, value] = [] } of children) {
    const key = String(name.value);
    if (key === '__proto__')
      flaws.push({ path: [...path, key], message: msg('"{key}" cannot be used as a name', { key }) });
    else if (Object.hasOwn(object, key))
      flaws.push({ path: [...path, key], message: msg('duplicate key "{key}"', { key }) });
    else object[key] = toValue(value, [...path, key], flaws);
  }
  return object;
}

function nearestNode(root: Node, path: Path): Node {
  return path.length === 0
    ? root
    : (findNodeAtLocation(root, [...path]) ?? nearestNode(root, path.slice(0, -1)));
}

function lineFinder(text: string): (offset: number) => number {
  let breaks: number[] | undefined;
  return (offset) => {
    breaks ??= [...text.matchAll(/\r\n|\r|\n/g)].map(({ index }) => index);
    let low = 0;
    let high = breaks.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (breaks[middle] < offset) low = middle + 1;
      else high = middle;
    }
    return low + 1;
  };
}
