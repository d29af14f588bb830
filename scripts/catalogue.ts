// Catalogues are gettext PO files whose texts are in ICU MessageFormat.
import { po } from 'gettext-parser';
import { IntlMessageFormat } from 'intl-messageformat';
import ts from 'typescript';
import { groupBy, unique } from '../src/common/collections';
import { messageKey } from '../src/language/message';

export interface SourceMessage {
  text: string;
  context?: string;
  file: string;
}

/** The texts of all calls of `msg`, of `t` in the board and the commands, and of the rules' `telling`. */
export function findMessages(file: string, code: string): SourceMessage[] {
  const messages: SourceMessage[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isCallExpression(node) && /^(msg|t|telling)$/.test(node.expression.getText())) {
      const [text, values] = node.arguments;
      if (ts.isStringLiteralLike(text)) messages.push({ text: text.text, context: contextIn(values), file });
      else throw new Error(`${file}: ${node.getText()} needs a literal text, or nobody can translate it.`);
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(file, code, ts.ScriptTarget.Latest, true));
  return messages;
}

function contextIn(values: ts.Expression | undefined): string | undefined {
  const properties = values && ts.isObjectLiteralExpression(values) ? values.properties : undefined;
  const context = properties
    ?.filter(ts.isPropertyAssignment)
    .find(({ name }) => name.getText() === 'context');
  return context && ts.isStringLiteralLike(context.initializer) ? context.initializer.text : undefined;
}

export function compileCatalogue(
  catalogue: string,
  messages: SourceMessage[],
): { translations: Record<string, string>; faults: string[] } {
  const entries = po.parse(catalogue).translations;
  const translations: Record<string, string> = {};
  const faults = messages.flatMap(({ text, context = '', file }) => {
    const entry = entries[context]?.[text];
    const translation = entry?.comments?.flag?.includes('fuzzy') ? '' : (entry?.msgstr[0] ?? '');
    translations[messageKey(text, context)] = translation;
    const fault = faultOf(text, translation);
    return fault ? `"${text}" of ${file} ${fault}` : [];
  });
  return { translations, faults };
}

function faultOf(text: string, translation: string): string | undefined {
  if (!translation) return 'has no translation';
  try {
    const [wanted, given] = [text, translation].map((pattern) => {
      const elements = new IntlMessageFormat(pattern, 'en', {}, { ignoreTag: true }).getAst();
      return unique(placeholdersOf(elements)).sort().join(', ');
    });
    return wanted === given ? undefined : `has the placeholders [${wanted}], but its translation [${given}]`;
  } catch (error) {
    return `or its translation is malformed: ${String(error)}`;
  }
}

function placeholdersOf(elements: ReturnType<IntlMessageFormat['getAst']>): string[] {
  const LITERAL = 0;
  return elements.flatMap((element) => [
    ...('value' in element && Number(element.type) !== LITERAL ? [element.value] : []),
    ...('options' in element
      ? Object.values(element.options).flatMap(({ value }) => placeholdersOf(value))
      : []),
  ]);
}

/** The catalogue with one entry for each message, in the order of the code. It keeps translators' comments. */
export function updateCatalogue(catalogue: string, language: string, messages: SourceMessage[]): string {
  const old = po.parse(catalogue);
  const headers = { ...old.headers, Language: language, 'Content-Type': 'text/plain; charset=utf-8' };
  const translations: typeof old.translations = {};
  for (const uses of groupBy(messages, ({ text, context }) => messageKey(text, context)).values()) {
    const [{ text, context }] = uses;
    const { msgstr = [''], comments } = old.translations[context ?? '']?.[text] ?? {};
    const reference = unique(uses.map(({ file }) => file)).join('\n');
    (translations[context ?? ''] ??= {})[text] = {
      msgctxt: context,
      msgid: text,
      msgstr,
      comments: { ...comments, reference },
    };
  }
  return po.compile({ charset: 'utf-8', headers, translations }, { foldLength: 0 }).toString();
}
