import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import hooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** A layer may import only those before it. */
const LAYERS = [
  'common',
  'language',
  'school',
  'problem',
  'solver',
  'formats',
  'store',
  'planning',
  'api',
  'cli',
];
const DATABASE = ['typeorm', 'pg'];
const TRANSPORT = ['graphql', 'graphql-*', 'type-graphql', '@apollo/*', 'express', 'ws'];

function layer(name, position) {
  const later = LAYERS.slice(position + 1);
  const packages = [
    ...(position < LAYERS.indexOf('store') ? DATABASE : []),
    ...(position < LAYERS.indexOf('api') ? TRANSPORT : []),
  ];
  const patterns = [
    {
      regex: `^(\\.\\./)+(${[...later, 'index', 'web'].join('|')})(/|$)`,
      message: `${name}/ may import only the layers before it.`,
    },
    ...(packages.length > 0 ? [{ group: packages, message: `${name}/ must not know this package.` }] : []),
  ];
  return { files: [`src/${name}/**/*.ts`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['dist/', 'stecktafel-data/', 'test-results/', 'src/web/api/generated.ts'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['src/api/graphiql/*'], languageOptions: { globals: globals.browser } },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: ['test/**'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/consistent-type-imports': ['error', { fixStyle: 'inline-type-imports' }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  {
    files: ['test/**/*.ts'],
    extends: [typescript.configs.recommended],
    rules: { '@typescript-eslint/no-explicit-any': 'off' },
  },
  LAYERS.map(layer),
  // ToMIP, HiMIP and SeMIP get their timetables from HiGHS alone.
  {
    files: ['src/solver/mip/**/*.ts'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '/search/|/suggestion$|/prover$',
              message: 'The MIP methods must not use the local search.',
            },
          ],
        },
      ],
    },
  },
  // The one import that points down: the file's schema follows from the list of rules.
  {
    files: ['src/school/rule-schemas.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^\\.\\./(?!common/|problem/rules/list$)' }] },
      ],
    },
  },
  // So that this makes no cycle, and solver threads start without the schemas' library.
  {
    files: ['src/problem/**/*.ts', 'src/school/plain/*.ts'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex:
                '/school/(?!plain/)|^\\.\\./(fields|school|timetable|entities|rule-schemas|check/.*)$|^zod',
              allowTypeImports: true,
              message: 'Only types may come from school/, but for school/plain/.',
            },
          ],
        },
      ],
    },
  },
  {
    files: ['src/web/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': hooks },
    rules: {
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: `^(\\.\\./)+(${LAYERS.filter((name) => !['api', 'language', 'common'].includes(name)).join('|')}|index|language/(?!message|languages)|api/(?!generated|client|connection))`,
              message: 'The board uses only the public API.',
            },
          ],
        },
      ],
    },
  },
);
