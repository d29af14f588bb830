import { defineConfig } from 'vite';

export default defineConfig({
  root: 'src/web',
  // Relative addresses hold under a sub-path too.
  base: './',
  logLevel: 'warn',
  build: {
    outDir: '../../dist/src/web',
    emptyOutDir: true,
    license: { fileName: 'licenses.md' },
    chunkSizeWarningLimit: 800,
  },
  // For `npx vite`, beside a running server.
  server: { proxy: { '^/(graphql|sign-in)': { target: 'http://127.0.0.1:4000', ws: true } } },
});
