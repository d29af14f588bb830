import { ArgsType, GraphQLISODateTime, ID, Int } from 'type-graphql';
import { AUDIT_ACTIONS } from '../../planning/access/audit';
import { enumOf, Maybe, One, Type } from '../decorators';
import { Planner } from './access';

const AuditAction = enumOf('AuditAction', 'What an entry of the audit trail records.', AUDIT_ACTIONS);

@Type('One entry of the audit trail. Nobody can change it, and it holds no secret.')
export class AuditEntry {
  @One(() => ID, 'Pass it as `before` for the next page.') id!: string;
  @One(() => GraphQLISODateTime, 'When.') at!: Date;
  @One(() => AuditAction, 'What happened.') action!: string;
  @One(() => Planner, 'Who did it.') actor!: Planner;
  @Maybe(() => ID, 'The school that it is about.') schoolId!: string | null;
  @Maybe(() => String, 'That school’s name, unless it has been deleted.') schoolName!: string | null;
  @Maybe(() => String, 'Today’s name or key of whom it is about, unless they are gone.') subject!:
    string | null;
  @Maybe(() => String, 'Such as a role or a format.') detail!: string | null;
}

@ArgsType()
export class AuditPage {
  @Maybe(() => Int, 'How many; 20 by default and 500 at most.') first?: number | null;
  @Maybe(() => ID, 'Only entries before this one.') before?: string | null;
}
