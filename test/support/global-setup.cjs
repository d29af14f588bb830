const { mkdtempSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { DataFolder } = require('../../dist/src/store/embedded/data-folder');
const { createLog } = require('../../dist/src/store/log');

// One real PostgreSQL for the whole run, in which each server gets a database of its own.
module.exports = async () => {
  process.env.TEST_FOLDER = mkdtempSync(join(tmpdir(), 'stecktafel-test-'));
  // Each process would read the whole list at its start, and the tests stay on loopback.
  delete process.env.NODE_EXTRA_CA_CERTS;
  if (process.env.TEST_DATABASE_URL) return;
  globalThis.postgres = await new DataFolder(process.env.TEST_FOLDER, createLog()).open();
  process.env.TEST_DATABASE_URL = globalThis.postgres.url;
};
