import { SaxesParser } from 'saxes';
import { type Message, msg } from '../language/message';
import { InputError } from '../school/input-error';
import { decodeText, MAX_NESTING, type SourceFile } from './source';

/** FET's files and workbooks have no mixed content: an element holds either text or other elements. */
export interface XmlElement {
  tag: string;
  text: string;
  children: XmlElement[];
  attributes?: Record<string, string>;
  line?: number;
}

/** The text in `inline` elements counts as their parent's, and each of them first adds its own. */
export function parseXml(file: SourceFile, inline = new Map<string, string>()): XmlElement {
  const text = decodeText(file);
  const parser = new SaxesParser();
  const skipped = /^\s*/.exec(text)?.[0] ?? '';
  const skippedLines = skipped.split('\n').length - 1;
  const line = (): number => parser.line + skippedLines;
  const refuse = (message: Message): never => {
    throw InputError.of(message, { file: file.name, line: line() });
  };
  const open: XmlElement[] = [{ tag: '', text: '', children: [] }];
  const addText = (piece: string): void => void (open[open.length - 1].text += piece);
  parser.on('error', (error) => {
    const cause = error.message.replace(/^\d+:\d+: |\.$/g, '');
    refuse(msg('malformed XML: {cause}', { cause }));
  });
  parser.on(
    'doctype',
    (doctype) => doctype.includes('<!ENTITY') && refuse(msg('XML entity declarations are not allowed')),
  );
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => open.pop());
  parser.on('opentag', ({ name, attributes }) => {
    const parent = open[open.length - 1];
    const element = inline.has(name)
      ? parent
      : { tag: name, text: '', children: [], attributes, line: line() };
    if (element === parent) addText(inline.get(name) ?? '');
    else parent.children.push(element);
    if (open.push(element) > MAX_NESTING) refuse(msg('nested more than {most} deep', { most: MAX_NESTING }));
  });
  parser.write(text.slice(skipped.length)).close();
  return open[0].children[0];
}

export type Content = string | number | boolean | XmlElement[];

export function element(tag: string, content: Content): XmlElement {
  return Array.isArray(content)
    ? { tag, text: '', children: content }
    : { tag, text: String(content), children: [] };
}

/** Elements from an object, in its order. */
export function elements(fields: Record<string, Content>): XmlElement[] {
  return Object.entries(fields).map(([tag, content]) => element(tag, content));
}

export function writeXml(root: XmlElement): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${serialise(root, '')}`;
}

function serialise({ tag, text, children, attributes }: XmlElement, indent: string): string {
  let head = tag;
  for (const name in attributes) head += ` ${name}="${escape(attributes[name])}"`;
  if (children.length === 0) return `${indent}<${head}>${escape(text)}</${tag}>\n`;
  const deeper = `${indent}\t`;
  let inner = '';
  for (const child of children) inner += serialise(child, deeper);
  return `${indent}<${head}>\n${inner}${indent}</${tag}>\n`;
}

const ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\r': '&#13;',
};

function escape(text: string): string {
  return text.replace(/[&<>"\r]/g, (character) => ESCAPES[character]);
}
