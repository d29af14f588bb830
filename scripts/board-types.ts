// Writes the board's typed operations from the published schema, as any other front end could.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { codegen } from '@graphql-codegen/core';
import { parse } from 'graphql';
import * as documents from '@graphql-codegen/typed-document-node';
import * as types from '@graphql-codegen/typescript';
import * as operations from '@graphql-codegen/typescript-operations';

const FOLDER = 'src/web/api';
const filename = `${FOLDER}/generated.ts`;
const read = (path: string): ReturnType<typeof parse> => parse(readFileSync(path, 'utf8'));

void codegen({
  filename,
  schema: read('schema.graphql'),
  documents: readdirSync(FOLDER)
    .filter((name) => name.endsWith('.graphql'))
    .map((name) => ({ location: name, document: read(`${FOLDER}/${name}`) })),
  plugins: [{ types: {} }, { operations: {} }, { documents: {} }],
  pluginMap: { types, operations, documents },
  config: {
    enumsAsTypes: true,
    avoidOptionals: { field: true },
    skipTypename: true,
    useTypeImports: true,
    scalars: { DateTimeISO: 'string', JSONObject: 'Record<string, unknown>', Upload: 'File' },
  },
}).then((text) => writeFileSync(filename, text));
