import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import hooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** A layer may import only those before it. */
const LAYERS = [
  'common',
  'language',
  'mip',
  'school',
  'dates',
  'problem',
  'solver',
  'formats',
  'store',
  'planning',
  'api',
  'cli',
];
/** The same holds for the folders of solver/, which all come after the files that lie directly in it. */
const SOLVER_LAYERS = ['search', 'model', 'diagnosis', 'methods'];
const DATABASE = ['typeorm', 'pg', 'pg-boss'];
const TRANSPORT = ['graphql', 'graphql-*', 'type-graphql', '@apollo/*', 'express', 'ws'];

function notFrom(folders, message) {
  return { regex: `^(\\.\\.?/)+(${folders.join('|')})(/|$)`, message };
}

/** `more` narrows what a layer may import, for some of its files. */
function layer(name, files = [`src/${name}/**/*.ts`], ...more) {
  const position = LAYERS.indexOf(name);
  const later = [...LAYERS.slice(position + 1), 'index', 'web'];
  const packages = [
    ...(position < LAYERS.indexOf('store') ? DATABASE : []),
    ...(position < LAYERS.indexOf('api') ? TRANSPORT : []),
  ];
  const patterns = [
    {
      regex: `^(\\.\\./)+(${later.join('|')})(/|$)`,
      message: `${name}/ may import only the layers before it.`,
    },
    ...(packages.length > 0 ? [{ group: packages, message: `${name}/ must not know this package.` }] : []),
    ...more,
  ];
  return { files, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

function solverLayer(name, position) {
  const later = [...SOLVER_LAYERS.slice(position + 1), 'solve'];
  return layer(
    'solver',
    [`src/solver/${name}/**/*.ts`],
    notFrom(later, `solver/${name}/ may import only the folders before it.`),
  );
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
  LAYERS.map((name) => layer(name)),
  layer('solver', ['src/solver/*.ts'], notFrom(SOLVER_LAYERS, 'The folders of solver/ build on this file.')),
  SOLVER_LAYERS.map(solverLayer),
  // ToMIP, HiMIP and SeMIP get their timetables from HiGHS alone.
  {
    files: ['src/solver/model/**/*.ts', 'src/solver/methods/mip/**/*.ts'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '/search/|/suggestion$|/auto/',
              message: 'The MIP methods must not use the local search.',
            },
          ],
        },
      ],
    },
  },
  {
    files: ['src/planning/**/*.ts', 'src/api/**/*.ts', 'src/cli/**/*.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        { selector: 'CallExpression[callee.property.name="query"]', message: 'SQL belongs in store/.' },
      ],
    },
  },
  // So that solver threads start without the schemas' library.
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
