// Completes the build: GraphiQL with all that it loads, so that it works offline.
import { chmodSync, cpSync } from 'node:fs';
import { basename, join } from 'node:path';

const TARGET = 'dist/src/api/graphiql';
// React 18 is the last that comes as a plain script.
const BUNDLES = [
  'react-18/umd/react.production.min.js',
  'react-dom-18/umd/react-dom.production.min.js',
  'graphql-ws/umd/graphql-ws.min.js',
  'graphiql/graphiql.min.js',
  'graphiql/graphiql.min.css',
];

cpSync('src/api/graphiql', TARGET, { recursive: true });
for (const bundle of BUNDLES) {
  const [name] = bundle.split('/');
  cpSync(join('node_modules', bundle), join(TARGET, basename(bundle)));
  cpSync(
    join('node_modules', name, name === 'graphql-ws' ? 'LICENSE.md' : 'LICENSE'),
    join(TARGET, `${name}.LICENSE`),
  );
}
chmodSync('dist/src/cli/main.js', 0o755);
