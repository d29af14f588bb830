import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Initial1797750000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(STATEMENTS);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward; restore a backup instead.'));
  }
}

const STATEMENTS = `
CREATE TABLE "planner" (
  "id" uuid NOT NULL,
  "name" text NOT NULL,
  "createdAt" TIMESTAMP WITH TIME ZONE NOT NULL DEFAULT now(),
  CONSTRAINT "PK_16e08828ce9029b89c6d517bb6c" PRIMARY KEY ("id")
);
CREATE TABLE "token" (
  "id" uuid NOT NULL,
  "plannerId" uuid NOT NULL,
  "hash" text NOT NULL,
  "label" text NOT NULL,
  "createdAt" TIMESTAMP WITH TIME ZONE NOT NULL DEFAULT now(),
  "revokedAt" TIMESTAMP WITH TIME ZONE,
  CONSTRAINT "UQ_5acad6a940ef8aae4eb1308fc22" UNIQUE ("hash"),
  CONSTRAINT "PK_82fae97f905930df5d62a702fc9" PRIMARY KEY ("id")
);
CREATE INDEX "IDX_619b79f1fd59b38bc866702c9f" ON "token"  ("plannerId");
CREATE TABLE "school" (
  "id" uuid NOT NULL,
  "revision" integer NOT NULL,
  "createdAt" TIMESTAMP WITH TIME ZONE NOT NULL DEFAULT now(),
  CONSTRAINT "PK_57836c3fe2f2c7734b20911755e" PRIMARY KEY ("id")
);
CREATE TABLE "member" (
  "schoolId" uuid NOT NULL,
  "plannerId" uuid NOT NULL,
  "role" text NOT NULL,
  CONSTRAINT "PK_17e34603a876b43afe836b1432e" PRIMARY KEY ("schoolId", "plannerId")
);
CREATE INDEX "IDX_494e16e8ee1b155a3725a253ea" ON "member"  ("plannerId");
CREATE TABLE "invitation" (
  "id" uuid NOT NULL,
  "schoolId" uuid NOT NULL,
  "role" text NOT NULL,
  "hash" text NOT NULL,
  "expiresAt" TIMESTAMP WITH TIME ZONE NOT NULL,
  CONSTRAINT "UQ_a73e2bfd89c3e9f8975b43c7f75" UNIQUE ("hash"),
  CONSTRAINT "PK_beb994737756c0f18a1c1f8669c" PRIMARY KEY ("id")
);
CREATE INDEX "IDX_51510d2a71ed56844f64a11e8c" ON "invitation"  ("schoolId");
CREATE TABLE "presence" (
  "schoolId" uuid NOT NULL,
  "plannerId" uuid NOT NULL,
  "client" text NOT NULL,
  "lookingAt" text NOT NULL,
  "seenAt" TIMESTAMP WITH TIME ZONE NOT NULL DEFAULT now(),
  CONSTRAINT "PK_3c8354d0043d831d2f7e354d43e" PRIMARY KEY ("schoolId", "plannerId", "client")
);
CREATE TABLE "settings" (
  "id" uuid NOT NULL,
  "schoolId" uuid NOT NULL,
  "version" integer NOT NULL,
  "position" integer NOT NULL,
  "revision" integer NOT NULL,
  "name" text NOT NULL,
  "week" jsonb NOT NULL,
  "rules" jsonb NOT NULL,
  "weights" jsonb NOT NULL,
  "relax" jsonb NOT NULL,
  CONSTRAINT "PK_0669fe20e252eb692bf4d344975" PRIMARY KEY ("id")
);
CREATE INDEX "IDX_87d4ca13a9d2376d589389e1aa" ON "settings"  ("schoolId");
CREATE TABLE "building" (
  "id" uuid NOT NULL,
  "schoolId" uuid NOT NULL,
  "key" text NOT NULL,
  "version" integer NOT NULL,
  "position" integer NOT NULL,
  "revision" integer NOT NULL,
  "name" text,
  CONSTRAINT "UQ_37c438824c100732fefe366f8d9" UNIQUE ("schoolId", "key") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT "PK_bbfaf6c11f141a22d2ab105ee5f" PRIMARY KEY ("id")
);
CREATE TABLE "room_group" (
  "id" uuid NOT NULL,
  "schoolId" uuid NOT NULL,
  "key" text NOT NULL,
  "version" integer NOT NULL,
  "position" integer NOT NULL,
  "revision" integer NOT NULL,
  "buildingId" uuid,
  "name" text,
  CONSTRAINT "UQ_69cc368a13d7c73df96601ba95b" UNIQUE ("schoolId", "key") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT "PK_51deaf350b62788307d392d899a" PRIMARY KEY ("id")
);
CREATE INDEX "IDX_093a436208479332ab0e008b04" ON "room_group"  ("buildingId");
CREATE TABLE "room" (
  "id" uuid NOT NULL,
  "schoolId" uuid NOT NULL,
  "key" text NOT NULL,
  "version" integer NOT NULL,
  "position" integer NOT NULL,
  "revision" integer NOT NULL,
  "groupId" uuid,
  "name" text,
  "capacity" integer,
  "blocked" jsonb NOT NULL,
  CONSTRAINT "UQ_50e8a35be70d34cce8ba1a05fd7" UNIQUE ("schoolId", "key") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT "PK_c6d46db005d623e691b2fbcba23" PRIMARY KEY ("id")
);
CREATE INDEX "IDX_c02f55b5049f2045b4414354a6" ON "room"  ("groupId");
CREATE TABLE "subject" (
  "id" uuid NOT NULL,
  "schoolId" uuid NOT NULL,
  "key" text NOT NULL,
  "version" integer NOT NULL,
  "position" integer NOT NULL,
  "revision" integer NOT NULL,
  "name" text,
  "family" text,
  CONSTRAINT "UQ_e4e36d8d1637eacff680dded33b" UNIQUE ("schoolId", "key") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT "PK_12eee115462e38d62e5455fc054" PRIMARY KEY ("id")
);
CREATE TABLE "teacher" (
  "id" uuid NOT NULL,
  "schoolId" uuid NOT NULL,
  "key" text NOT NULL,
  "version" integer NOT NULL,
  "position" integer NOT NULL,
  "revision" integer NOT NULL,
  "name" text,
  "blocked" jsonb NOT NULL,
  "timeWishes" jsonb NOT NULL,
  "limits" jsonb NOT NULL,
  "freeDays" integer,
  "maxGaps" integer,
  "maxExtraGaps" integer,
  "maxPeriodsPerDay" integer,
  CONSTRAINT "UQ_7f5e1d5db97f3deb279b2ccb9b8" UNIQUE ("schoolId", "key") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT "PK_2f807294148612a9751dacf1026" PRIMARY KEY ("id")
);
CREATE TABLE "teacher_home_room" (
  "ownerId" uuid NOT NULL,
  "position" integer NOT NULL,
  "targetId" uuid NOT NULL,
  "price" double precision,
  CONSTRAINT "PK_86d95dcf043376ab051f3399181" PRIMARY KEY ("ownerId", "position")
);
CREATE INDEX "IDX_460ce51423b66ffbeb5ec64ce5" ON "teacher_home_room"  ("targetId");
CREATE TABLE "school_class" (
  "id" uuid NOT NULL,
  "schoolId" uuid NOT NULL,
  "key" text NOT NULL,
  "version" integer NOT NULL,
  "position" integer NOT NULL,
  "revision" integer NOT NULL,
  "name" text,
  "blocked" jsonb NOT NULL,
  "timeWishes" jsonb NOT NULL,
  "limits" jsonb NOT NULL,
  "size" integer,
  "minDayLength" integer,
  "maxDayLength" integer,
  "latestStart" integer,
  CONSTRAINT "UQ_d0ce1a38e9b54abdc54e04b2ebf" UNIQUE ("schoolId", "key") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT "PK_c2db13fe0f6e127a4aae70bfd35" PRIMARY KEY ("id")
);
CREATE TABLE "class_home_room" (
  "ownerId" uuid NOT NULL,
  "position" integer NOT NULL,
  "targetId" uuid NOT NULL,
  "price" double precision,
  CONSTRAINT "PK_0d21131fdcbde9b1d1897ec77fe" PRIMARY KEY ("ownerId", "position")
);
CREATE INDEX "IDX_c19b5ca03154e6fb614b23d3c6" ON "class_home_room"  ("targetId");
CREATE TABLE "pupil_group" (
  "id" uuid NOT NULL,
  "schoolId" uuid NOT NULL,
  "key" text NOT NULL,
  "version" integer NOT NULL,
  "position" integer NOT NULL,
  "revision" integer NOT NULL,
  "classId" uuid NOT NULL,
  "name" text,
  "blocked" jsonb NOT NULL,
  "timeWishes" jsonb NOT NULL,
  "limits" jsonb NOT NULL,
  "division" text,
  "size" integer,
  CONSTRAINT "UQ_cf54b5578f1a2c2b5d4dab9bf63" UNIQUE ("schoolId", "key") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT "PK_ebc159a309e45b461cc52a18ef7" PRIMARY KEY ("id")
);
CREATE INDEX "IDX_9a7f99eef2ce8ebd4921402c96" ON "pupil_group"  ("classId");
CREATE TABLE "lesson" (
  "id" uuid NOT NULL,
  "schoolId" uuid NOT NULL,
  "key" text NOT NULL,
  "version" integer NOT NULL,
  "position" integer NOT NULL,
  "revision" integer NOT NULL,
  "name" text,
  "sessions" jsonb NOT NULL,
  "blocked" jsonb NOT NULL,
  "size" integer,
  "edge" boolean NOT NULL,
  "split" jsonb,
  "fetIds" jsonb NOT NULL,
  CONSTRAINT "UQ_dd9e6209466b15434453dfd567e" UNIQUE ("schoolId", "key") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT "PK_0ef25918f0237e68696dee455bd" PRIMARY KEY ("id")
);
CREATE TABLE "lesson_subject" (
  "ownerId" uuid NOT NULL,
  "position" integer NOT NULL,
  "targetId" uuid NOT NULL,
  CONSTRAINT "PK_be6b30ca0d0528e46b70881f71a" PRIMARY KEY ("ownerId", "position")
);
CREATE INDEX "IDX_91067d2fa585a354ecdfba50ea" ON "lesson_subject"  ("targetId");
CREATE TABLE "lesson_class" (
  "ownerId" uuid NOT NULL,
  "position" integer NOT NULL,
  "targetId" uuid NOT NULL,
  CONSTRAINT "PK_7c85bd36d0ef47e565c7777f78f" PRIMARY KEY ("ownerId", "position")
);
CREATE INDEX "IDX_e6bc00b3c5c2378ca282dba57a" ON "lesson_class"  ("targetId");
CREATE TABLE "lesson_pupil_group" (
  "ownerId" uuid NOT NULL,
  "position" integer NOT NULL,
  "targetId" uuid NOT NULL,
  CONSTRAINT "PK_7c043b74bab7a5d5452e1c28de8" PRIMARY KEY ("ownerId", "position")
);
CREATE INDEX "IDX_81388f8266d790e1f01aabc86e" ON "lesson_pupil_group"  ("targetId");
CREATE TABLE "lesson_teacher" (
  "ownerId" uuid NOT NULL,
  "position" integer NOT NULL,
  "targetId" uuid NOT NULL,
  CONSTRAINT "PK_132b3bbd6c011dd8bd65619cf1e" PRIMARY KEY ("ownerId", "position")
);
CREATE INDEX "IDX_300775433f5cd436db70bb26f7" ON "lesson_teacher"  ("targetId");
CREATE TABLE "lesson_room_group" (
  "ownerId" uuid NOT NULL,
  "position" integer NOT NULL,
  "targetId" uuid NOT NULL,
  "amount" integer NOT NULL,
  CONSTRAINT "PK_dae4d89b179fe1df4ea555a84a7" PRIMARY KEY ("ownerId", "position")
);
CREATE INDEX "IDX_9dc9f8145c6b933d8753969fcb" ON "lesson_room_group"  ("targetId");
CREATE TABLE "lesson_room_choice" (
  "ownerId" uuid NOT NULL,
  "position" integer NOT NULL,
  "targetId" uuid NOT NULL,
  "choice" integer NOT NULL,
  "session" integer,
  "optional" boolean,
  CONSTRAINT "PK_b06f152176b792c1e31769485fc" PRIMARY KEY ("ownerId", "position")
);
CREATE INDEX "IDX_97cf3823a3d8b2920eaa62458c" ON "lesson_room_choice"  ("targetId");
CREATE TABLE "session_rule" (
  "id" uuid NOT NULL,
  "schoolId" uuid NOT NULL,
  "key" text NOT NULL,
  "version" integer NOT NULL,
  "position" integer NOT NULL,
  "revision" integer NOT NULL,
  "rule" text NOT NULL,
  "price" double precision,
  "value" integer,
  "slots" jsonb,
  CONSTRAINT "UQ_c6e8fbbfb64ec967bfd03d9aeaa" UNIQUE ("schoolId", "key") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT "PK_16bf0967f4d35ec153a4b76f0ac" PRIMARY KEY ("id")
);
CREATE TABLE "session_rule_session" (
  "ownerId" uuid NOT NULL,
  "position" integer NOT NULL,
  "targetId" uuid NOT NULL,
  "session" integer,
  CONSTRAINT "PK_34bd89d6de0e3878785e5303ace" PRIMARY KEY ("ownerId", "position")
);
CREATE INDEX "IDX_027ee37f617740126bacb06bb2" ON "session_rule_session"  ("targetId");
CREATE TABLE "session_rule_room" (
  "ownerId" uuid NOT NULL,
  "position" integer NOT NULL,
  "targetId" uuid NOT NULL,
  CONSTRAINT "PK_b35603a46f39773f7f4af7329f4" PRIMARY KEY ("ownerId", "position")
);
CREATE INDEX "IDX_7ef969d09727b2b34e491b5b09" ON "session_rule_room"  ("targetId");
CREATE TABLE "fixing" (
  "id" uuid NOT NULL,
  "schoolId" uuid NOT NULL,
  "version" integer NOT NULL,
  "position" integer NOT NULL,
  "revision" integer NOT NULL,
  "lessonId" uuid NOT NULL,
  "length" integer NOT NULL,
  "session" integer,
  "day" text,
  "period" integer,
  CONSTRAINT "PK_2b5badd9ea6beb60dae87e11ebd" PRIMARY KEY ("id")
);
CREATE INDEX "IDX_c258aaf27686f1895b130a66e6" ON "fixing"  ("schoolId");
CREATE INDEX "IDX_1c120cb47410337380fa1768b0" ON "fixing"  ("lessonId");
CREATE TABLE "fixing_room" (
  "ownerId" uuid NOT NULL,
  "position" integer NOT NULL,
  "targetId" uuid NOT NULL,
  CONSTRAINT "PK_5a3e655a66f02bc59fa16b20fd4" PRIMARY KEY ("ownerId", "position")
);
CREATE INDEX "IDX_444fd7c50f0b29681e8459667e" ON "fixing_room"  ("targetId");
CREATE TABLE "standby_need" (
  "id" uuid NOT NULL,
  "schoolId" uuid NOT NULL,
  "version" integer NOT NULL,
  "position" integer NOT NULL,
  "revision" integer NOT NULL,
  "day" text NOT NULL,
  "period" integer NOT NULL,
  "wanted" integer NOT NULL,
  "maxShortfall" integer,
  CONSTRAINT "PK_c01332358c7424ec58cdedcca64" PRIMARY KEY ("id")
);
CREATE INDEX "IDX_6b80a446067a5a7d8146a2a437" ON "standby_need"  ("schoolId");
CREATE TABLE "placement" (
  "id" uuid NOT NULL,
  "schoolId" uuid NOT NULL,
  "version" integer NOT NULL,
  "position" integer NOT NULL,
  "revision" integer NOT NULL,
  "lessonId" uuid NOT NULL,
  "session" integer NOT NULL,
  "day" text NOT NULL,
  "period" integer NOT NULL,
  CONSTRAINT "PK_4f8b29ee2db5213bcb38b6c71c4" PRIMARY KEY ("id")
);
CREATE INDEX "IDX_9f7f7fddea0c6e26b58b260015" ON "placement"  ("schoolId");
CREATE INDEX "IDX_08e16ea0aef369a2ad5f8b0ef3" ON "placement"  ("lessonId");
CREATE TABLE "placement_room" (
  "ownerId" uuid NOT NULL,
  "position" integer NOT NULL,
  "targetId" uuid NOT NULL,
  CONSTRAINT "PK_b791368808ee4543d7672b2f095" PRIMARY KEY ("ownerId", "position")
);
CREATE INDEX "IDX_e7eafb676d36a0dae8549f05ec" ON "placement_room"  ("targetId");
CREATE TABLE "duty" (
  "id" uuid NOT NULL,
  "schoolId" uuid NOT NULL,
  "version" integer NOT NULL,
  "position" integer NOT NULL,
  "revision" integer NOT NULL,
  "teacherId" uuid NOT NULL,
  "day" text NOT NULL,
  "period" integer NOT NULL,
  CONSTRAINT "PK_16bc289cd1d422d96af276d4927" PRIMARY KEY ("id")
);
CREATE INDEX "IDX_dae20ea196ca5cc01b91502c74" ON "duty"  ("schoolId");
CREATE INDEX "IDX_edef0fe33518ad4dfbfdb06779" ON "duty"  ("teacherId");
CREATE TABLE "change" (
  "schoolId" uuid NOT NULL,
  "revision" integer NOT NULL,
  "authorId" uuid NOT NULL,
  "authorName" text NOT NULL,
  "at" TIMESTAMP WITH TIME ZONE NOT NULL DEFAULT now(),
  "action" text NOT NULL,
  "summary" text NOT NULL,
  "consequences" json NOT NULL,
  "entities" json NOT NULL,
  "keys" json NOT NULL,
  "subjectId" uuid,
  "reverts" integer,
  "undone" boolean NOT NULL,
  "idempotencyKey" text,
  "requestHash" text,
  CONSTRAINT "UQ_f8cf68ff6037c0a931050536700" UNIQUE ("schoolId", "authorId", "idempotencyKey"),
  CONSTRAINT "PK_9229060b3be3706b120d781d10d" PRIMARY KEY ("schoolId", "revision")
);
CREATE TABLE "run" (
  "id" uuid NOT NULL,
  "schoolId" uuid NOT NULL,
  "revision" integer NOT NULL,
  "snapshot" json NOT NULL,
  "settings" json NOT NULL,
  "authorId" uuid NOT NULL,
  "authorName" text NOT NULL,
  "status" text NOT NULL,
  "stopRequested" boolean NOT NULL,
  "attempt" integer NOT NULL,
  "heartbeatAt" TIMESTAMP WITH TIME ZONE,
  "sequence" integer NOT NULL,
  "iterations" integer NOT NULL,
  "elapsed" double precision NOT NULL,
  "bound" double precision,
  "bestId" uuid,
  "explanation" json,
  "error" text,
  "createdAt" TIMESTAMP WITH TIME ZONE NOT NULL DEFAULT now(),
  "finishedAt" TIMESTAMP WITH TIME ZONE,
  CONSTRAINT "PK_804c38ffba92002c6d2c646dd46" PRIMARY KEY ("id")
);
CREATE INDEX "IDX_8e034c5e65ebcbcf423d037f7a" ON "run"  ("schoolId", "createdAt");
CREATE INDEX "IDX_7ee192dfb50365337ffd336d58" ON "run"  ("status");
CREATE TABLE "candidate" (
  "id" uuid NOT NULL,
  "runId" uuid NOT NULL,
  "sequence" integer NOT NULL,
  "iteration" integer NOT NULL,
  "valid" boolean NOT NULL,
  "cost" double precision NOT NULL,
  "objective" double precision NOT NULL,
  "breaches" integer NOT NULL,
  "timetable" json NOT NULL,
  CONSTRAINT "PK_b0ddec158a9a60fbc785281581b" PRIMARY KEY ("id")
);
CREATE INDEX "IDX_7bbf1dc1fd6cacec6b08a5ea26" ON "candidate"  ("runId", "sequence");
CREATE TABLE "run_event" (
  "runId" uuid NOT NULL,
  "sequence" integer NOT NULL,
  "status" text NOT NULL,
  "iteration" integer NOT NULL,
  "stage" text NOT NULL,
  "elapsed" double precision NOT NULL,
  "bestCost" double precision,
  "breaches" integer,
  "bound" double precision,
  "model" json,
  "candidateId" uuid,
  CONSTRAINT "PK_a75f94add245ffdf9338db88fa1" PRIMARY KEY ("runId", "sequence")
);
ALTER TABLE "token" ADD CONSTRAINT "FK_619b79f1fd59b38bc866702c9f8"
  FOREIGN KEY ("plannerId") REFERENCES "planner"("id") ON DELETE CASCADE;
ALTER TABLE "member" ADD CONSTRAINT "FK_4d00e845566aad906257e0d9056"
  FOREIGN KEY ("schoolId") REFERENCES "school"("id") ON DELETE CASCADE;
ALTER TABLE "member" ADD CONSTRAINT "FK_494e16e8ee1b155a3725a253ea7"
  FOREIGN KEY ("plannerId") REFERENCES "planner"("id") ON DELETE CASCADE;
ALTER TABLE "invitation" ADD CONSTRAINT "FK_51510d2a71ed56844f64a11e8c0"
  FOREIGN KEY ("schoolId") REFERENCES "school"("id") ON DELETE CASCADE;
ALTER TABLE "presence" ADD CONSTRAINT "FK_7a14525d11be1176b75424a724e"
  FOREIGN KEY ("schoolId") REFERENCES "school"("id") ON DELETE CASCADE;
ALTER TABLE "presence" ADD CONSTRAINT "FK_d2141536a85adcd7fbcfe06ef60"
  FOREIGN KEY ("plannerId") REFERENCES "planner"("id") ON DELETE CASCADE;
ALTER TABLE "settings" ADD CONSTRAINT "FK_87d4ca13a9d2376d589389e1aa0"
  FOREIGN KEY ("schoolId") REFERENCES "school"("id") ON DELETE CASCADE;
ALTER TABLE "building" ADD CONSTRAINT "FK_483c28a69c7d4e264ae5847cf50"
  FOREIGN KEY ("schoolId") REFERENCES "school"("id") ON DELETE CASCADE;
ALTER TABLE "room_group" ADD CONSTRAINT "FK_d316caaa08020229fc359395da9"
  FOREIGN KEY ("schoolId") REFERENCES "school"("id") ON DELETE CASCADE;
ALTER TABLE "room_group" ADD CONSTRAINT "FK_093a436208479332ab0e008b04c"
  FOREIGN KEY ("buildingId") REFERENCES "building"("id") DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE "room" ADD CONSTRAINT "FK_d8156fb22a49f19d865b324ba72"
  FOREIGN KEY ("schoolId") REFERENCES "school"("id") ON DELETE CASCADE;
ALTER TABLE "room" ADD CONSTRAINT "FK_c02f55b5049f2045b4414354a6c"
  FOREIGN KEY ("groupId") REFERENCES "room_group"("id") DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE "subject" ADD CONSTRAINT "FK_c59658ffb3910e021a307b44b3c"
  FOREIGN KEY ("schoolId") REFERENCES "school"("id") ON DELETE CASCADE;
ALTER TABLE "teacher" ADD CONSTRAINT "FK_0394b0bd47c97294d331bb5f960"
  FOREIGN KEY ("schoolId") REFERENCES "school"("id") ON DELETE CASCADE;
ALTER TABLE "teacher_home_room" ADD CONSTRAINT "FK_b66a48cf8214b377e061740424c"
  FOREIGN KEY ("ownerId") REFERENCES "teacher"("id") ON DELETE CASCADE;
ALTER TABLE "teacher_home_room" ADD CONSTRAINT "FK_460ce51423b66ffbeb5ec64ce50"
  FOREIGN KEY ("targetId") REFERENCES "room"("id") DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE "school_class" ADD CONSTRAINT "FK_51303d0f4cb20abaf4d1c3ca7d1"
  FOREIGN KEY ("schoolId") REFERENCES "school"("id") ON DELETE CASCADE;
ALTER TABLE "class_home_room" ADD CONSTRAINT "FK_37c041156d6170688ee2c91b0f2"
  FOREIGN KEY ("ownerId") REFERENCES "school_class"("id") ON DELETE CASCADE;
ALTER TABLE "class_home_room" ADD CONSTRAINT "FK_c19b5ca03154e6fb614b23d3c63"
  FOREIGN KEY ("targetId") REFERENCES "room"("id") DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE "pupil_group" ADD CONSTRAINT "FK_dc610253ee1eb1a91dd3d362407"
  FOREIGN KEY ("schoolId") REFERENCES "school"("id") ON DELETE CASCADE;
ALTER TABLE "pupil_group" ADD CONSTRAINT "FK_9a7f99eef2ce8ebd4921402c963"
  FOREIGN KEY ("classId") REFERENCES "school_class"("id") DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE "lesson" ADD CONSTRAINT "FK_f70b29d4ea7ad9c59fdca5a51fa"
  FOREIGN KEY ("schoolId") REFERENCES "school"("id") ON DELETE CASCADE;
ALTER TABLE "lesson_subject" ADD CONSTRAINT "FK_85729821f1ebef39f928aee2d98"
  FOREIGN KEY ("ownerId") REFERENCES "lesson"("id") ON DELETE CASCADE;
ALTER TABLE "lesson_subject" ADD CONSTRAINT "FK_91067d2fa585a354ecdfba50ea3"
  FOREIGN KEY ("targetId") REFERENCES "subject"("id") DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE "lesson_class" ADD CONSTRAINT "FK_8737d3da1465a1517a85739d88d"
  FOREIGN KEY ("ownerId") REFERENCES "lesson"("id") ON DELETE CASCADE;
ALTER TABLE "lesson_class" ADD CONSTRAINT "FK_e6bc00b3c5c2378ca282dba57ad"
  FOREIGN KEY ("targetId") REFERENCES "school_class"("id") DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE "lesson_pupil_group" ADD CONSTRAINT "FK_671e050760d8afcbdd60259dd6f"
  FOREIGN KEY ("ownerId") REFERENCES "lesson"("id") ON DELETE CASCADE;
ALTER TABLE "lesson_pupil_group" ADD CONSTRAINT "FK_81388f8266d790e1f01aabc86e8"
  FOREIGN KEY ("targetId") REFERENCES "pupil_group"("id") DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE "lesson_teacher" ADD CONSTRAINT "FK_ad516f5aa502bd63d605dce4b01"
  FOREIGN KEY ("ownerId") REFERENCES "lesson"("id") ON DELETE CASCADE;
ALTER TABLE "lesson_teacher" ADD CONSTRAINT "FK_300775433f5cd436db70bb26f7b"
  FOREIGN KEY ("targetId") REFERENCES "teacher"("id") DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE "lesson_room_group" ADD CONSTRAINT "FK_58da3b86547bdb4f5b7614e958b"
  FOREIGN KEY ("ownerId") REFERENCES "lesson"("id") ON DELETE CASCADE;
ALTER TABLE "lesson_room_group" ADD CONSTRAINT "FK_9dc9f8145c6b933d8753969fcb6"
  FOREIGN KEY ("targetId") REFERENCES "room_group"("id") DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE "lesson_room_choice" ADD CONSTRAINT "FK_5920e3772f035011381e77312c9"
  FOREIGN KEY ("ownerId") REFERENCES "lesson"("id") ON DELETE CASCADE;
ALTER TABLE "lesson_room_choice" ADD CONSTRAINT "FK_97cf3823a3d8b2920eaa62458cb"
  FOREIGN KEY ("targetId") REFERENCES "room"("id") DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE "session_rule" ADD CONSTRAINT "FK_d54cc98a32a4de38f4d89024b75"
  FOREIGN KEY ("schoolId") REFERENCES "school"("id") ON DELETE CASCADE;
ALTER TABLE "session_rule_session" ADD CONSTRAINT "FK_96fc41615162f8f45f740ef9740"
  FOREIGN KEY ("ownerId") REFERENCES "session_rule"("id") ON DELETE CASCADE;
ALTER TABLE "session_rule_session" ADD CONSTRAINT "FK_027ee37f617740126bacb06bb20"
  FOREIGN KEY ("targetId") REFERENCES "lesson"("id") DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE "session_rule_room" ADD CONSTRAINT "FK_ca9a2f65926ef3c176ab6655a68"
  FOREIGN KEY ("ownerId") REFERENCES "session_rule"("id") ON DELETE CASCADE;
ALTER TABLE "session_rule_room" ADD CONSTRAINT "FK_7ef969d09727b2b34e491b5b092"
  FOREIGN KEY ("targetId") REFERENCES "room"("id") DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE "fixing" ADD CONSTRAINT "FK_c258aaf27686f1895b130a66e64"
  FOREIGN KEY ("schoolId") REFERENCES "school"("id") ON DELETE CASCADE;
ALTER TABLE "fixing" ADD CONSTRAINT "FK_1c120cb47410337380fa1768b00"
  FOREIGN KEY ("lessonId") REFERENCES "lesson"("id") DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE "fixing_room" ADD CONSTRAINT "FK_f481dbff8280c09f40becb523b7"
  FOREIGN KEY ("ownerId") REFERENCES "fixing"("id") ON DELETE CASCADE;
ALTER TABLE "fixing_room" ADD CONSTRAINT "FK_444fd7c50f0b29681e8459667ea"
  FOREIGN KEY ("targetId") REFERENCES "room"("id") DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE "standby_need" ADD CONSTRAINT "FK_6b80a446067a5a7d8146a2a4376"
  FOREIGN KEY ("schoolId") REFERENCES "school"("id") ON DELETE CASCADE;
ALTER TABLE "placement" ADD CONSTRAINT "FK_9f7f7fddea0c6e26b58b2600152"
  FOREIGN KEY ("schoolId") REFERENCES "school"("id") ON DELETE CASCADE;
ALTER TABLE "placement" ADD CONSTRAINT "FK_08e16ea0aef369a2ad5f8b0ef31"
  FOREIGN KEY ("lessonId") REFERENCES "lesson"("id") DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE "placement_room" ADD CONSTRAINT "FK_59d182b3cf9d0131654f9ae4881"
  FOREIGN KEY ("ownerId") REFERENCES "placement"("id") ON DELETE CASCADE;
ALTER TABLE "placement_room" ADD CONSTRAINT "FK_e7eafb676d36a0dae8549f05ec1"
  FOREIGN KEY ("targetId") REFERENCES "room"("id") DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE "duty" ADD CONSTRAINT "FK_dae20ea196ca5cc01b91502c742"
  FOREIGN KEY ("schoolId") REFERENCES "school"("id") ON DELETE CASCADE;
ALTER TABLE "duty" ADD CONSTRAINT "FK_edef0fe33518ad4dfbfdb067799"
  FOREIGN KEY ("teacherId") REFERENCES "teacher"("id") DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE "change" ADD CONSTRAINT "FK_75375a9d941e7a9c157f853d6f1"
  FOREIGN KEY ("schoolId") REFERENCES "school"("id") ON DELETE CASCADE;
ALTER TABLE "change" ADD CONSTRAINT "FK_c09701ea52f5b2f9b9824780862"
  FOREIGN KEY ("authorId") REFERENCES "planner"("id") DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE "run" ADD CONSTRAINT "FK_ecc55bd933f37e55e2e66b37222"
  FOREIGN KEY ("schoolId") REFERENCES "school"("id") ON DELETE CASCADE;
ALTER TABLE "run" ADD CONSTRAINT "FK_4b6caf7a5592af849fa36e30167"
  FOREIGN KEY ("authorId") REFERENCES "planner"("id") DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE "candidate" ADD CONSTRAINT "FK_9e2181111d99d979929b24c48ac"
  FOREIGN KEY ("runId") REFERENCES "run"("id") ON DELETE CASCADE;
ALTER TABLE "run_event" ADD CONSTRAINT "FK_ce218bb5aefc46d11b92405bf3c"
  FOREIGN KEY ("runId") REFERENCES "run"("id") ON DELETE CASCADE;
`;
