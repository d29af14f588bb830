// Writes the published schemas. A test fails while they are stale.
import { writeFileSync } from 'node:fs';
import { printApiSchema } from '../src/api/schema';
import { jsonSchemas } from '../src/formats/json/write';

writeFileSync('schema.graphql', printApiSchema());
for (const [name, schema] of Object.entries(jsonSchemas())) {
  writeFileSync(`schemas/${name}.schema.json`, `${JSON.stringify(schema, null, 2)}\n`);
}
