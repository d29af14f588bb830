const { rmSync } = require('node:fs');

module.exports = async () => {
  await globalThis.postgres?.stop();
  rmSync(process.env.TEST_FOLDER, { recursive: true, force: true, maxRetries: 5 });
};
