import './decorators';
import { type GraphQLSchema, lexicographicSortSchema, printSchema } from 'graphql';
import { buildSchemaSync, type PubSub } from 'type-graphql';
import { AccessResolver } from './resolvers/access';
import { AdministrationResolver } from './resolvers/administration';
import { CatalogueResolver } from './resolvers/catalogue';
import { EDIT_RESOLVERS } from './resolvers/edits';
import { PrivacyResolver } from './resolvers/privacy';
import { PublishingResolver } from './resolvers/publishing';
import { RunResolver } from './resolvers/runs';
import { SchoolResolver } from './resolvers/schools';
import { ImportResolver } from './resolvers/imports';

/** TypeGraphQL insists on one, but every subscription here reads its own log. */
const NO_PUB_SUB = {} as PubSub;

export function buildApiSchema(): GraphQLSchema {
  return buildSchemaSync({
    resolvers: [
      SchoolResolver,
      ImportResolver,
      RunResolver,
      AccessResolver,
      AdministrationResolver,
      PrivacyResolver,
      PublishingResolver,
      CatalogueResolver,
      ...EDIT_RESOLVERS,
    ],
    pubSub: NO_PUB_SUB,
    validate: false,
  });
}

export function printApiSchema(): string {
  return `${printSchema(lexicographicSortSchema(buildApiSchema()))}\n`;
}
