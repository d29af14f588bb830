import { resolve } from 'node:path';
import { defineConfig } from 'vite';

/** Left as they are built: the server's commands, and the module that holds the thread which is already starting. */
const UNBUNDLED = /\/src\/(cli\/(serve|worker|backup|restore)|solver\/workers)\.[jt]s$/;

// Bundles the command line for `solve`; see src/cli/main.ts.
export default defineConfig({
  logLevel: 'warn',
  ssr: { noExternal: ['zod', 'commander'] },
  plugins: [
    {
      name: 'unbundled',
      enforce: 'pre',
      async resolveId(source, importer) {
        const [, path] = UNBUNDLED.exec((await this.resolve(source, importer))?.id) ?? [];
        return path && { id: `../${path}.js`, external: true };
      },
    },
  ],
  build: {
    ssr: resolve('src/cli/program.ts'),
    outDir: 'dist/src/bundle',
    license: { fileName: 'licenses.md' },
    rolldownOptions: { output: { format: 'cjs', entryFileNames: '[name].js', chunkFileNames: '[name].js' } },
  },
});
