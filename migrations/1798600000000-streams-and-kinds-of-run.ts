import type { MigrationInterface, QueryRunner } from 'typeorm';

export class StreamsAndKindsOfRun1798600000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(STATEMENTS);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward; restore a backup instead.'));
  }
}

const STATEMENTS = `
CREATE TABLE "stream" (
  "schoolId" uuid NOT NULL,
  "name" text NOT NULL,
  "revision" integer NOT NULL,
  CONSTRAINT "PK_9378c5f4a43fc4bebfe27e1a543" PRIMARY KEY ("schoolId", "name"),
  CONSTRAINT "FK_4ec7a6a7c2050bf39e0cd260d44" FOREIGN KEY ("schoolId") REFERENCES "school"("id") ON DELETE CASCADE
);
INSERT INTO "stream" SELECT id, 'school', revision FROM "school" UNION ALL SELECT id, 'publications', 0 FROM "school";
ALTER TABLE "school" DROP "revision";

CREATE TABLE "publication_change" (
  "schoolId" uuid NOT NULL,
  "revision" integer NOT NULL,
  "schoolRevision" integer NOT NULL,
  "at" timestamptz NOT NULL DEFAULT now(),
  "action" text NOT NULL,
  "firstDay" text NOT NULL,
  CONSTRAINT "PK_71ae389d7a65fe0a3671d811d63" PRIMARY KEY ("schoolId", "revision"),
  CONSTRAINT "FK_f69118c0c9b62fb68fed31afee4" FOREIGN KEY ("schoolId") REFERENCES "school"("id") ON DELETE CASCADE
);

ALTER TABLE "run" ADD "kind" text NOT NULL DEFAULT 'timetable', ADD "lane" text NOT NULL DEFAULT 'long';
ALTER TABLE "run" ALTER "kind" DROP DEFAULT, ALTER "lane" DROP DEFAULT;
ALTER TABLE "candidate" RENAME "timetable" TO "result";

-- Stored stages were only text. Each is taken apart once, here.
ALTER TABLE "run_event" ADD "stageDetails" json;
WITH kinds(text, kind) AS (
  SELECT text, text FROM unnest(ARRAY['queued', 'started', 'stopped', 'finished', 'start', 'place', 'repair', 'improve',
    'refit', 'proof', 'bound', 'core', 'mend', 'week', 'priority', 'classes', 'complete']) text
  UNION ALL VALUES ('taken over', 'takenOver'), ('best attempt', 'bestAttempt'), ('first timetable', 'firstTimetable'),
    ('rooms and standby', 'roomsAndStandby'), ('whole school', 'wholeSchool'), ('look-ahead', 'lookAhead'),
    ('days together', 'daysTogether')
), stages AS (
  SELECT stage, stage LIKE 'dead end in %' AS "isDeadEnd",
    regexp_replace(regexp_replace(stage, '^(dead end in .*?) for .*$', '\\1'), '^dead end in ', '') AS place
  FROM (SELECT DISTINCT stage FROM "run_event") stored
), details AS (
  SELECT stage, json_strip_nulls(json_build_object(
    'kind', coalesce(kind, 'day'),
    'day', substring(place FROM '^day (.*)'),
    'submodel', substring(place FROM '^(?:priority|classes) (\\d+)/')::int,
    'submodels', substring(place FROM '^(?:priority|classes) \\d+/(\\d+)')::int,
    'isMending', nullif(place ~ '^(priority|classes) .*, mend$', false),
    'freedSessions', substring(place FROM ', (\\d+) earlier sessions? freed$')::int,
    'deadEndFor', CASE WHEN "isDeadEnd" THEN string_to_array(substr(stage, length('dead end in ' || place || ' for ') + 1), ', ') END
  )) AS details
  FROM stages LEFT JOIN kinds ON text = regexp_replace(place, '^(priority|classes) .*', '\\1')
  WHERE kind IS NOT NULL OR place LIKE 'day %'
)
UPDATE "run_event" SET "stageDetails" = details FROM details WHERE details.stage = "run_event".stage;
`;
