import { t } from '../../../language/phrase.ts';
import type { UserRow } from '../../store/rows.ts';
import { ApiError, ifPresent } from '../errors.ts';
import { isId } from '../ids.ts';
import { rowNamed } from '../names.ts';
import { allOf } from '../paging.ts';
import { openSchema } from '../schemas/schemas.ts';
import { Session } from '../session.ts';
import type { Workspace } from '../workspace.ts';
import { insert, update } from '../writes.ts';
import { storeAssignment } from './assignments.ts';
import { lookUpRole } from './roles.ts';
import type { GroupRole, JoinRule, Person, SingleSignOn } from './sign-in-policy.ts';
import { externalIdOf, newUserFields } from './users.ts';

function meets({ subject, email, groups }: Person, rule: JoinRule): boolean {
  switch (rule.type) {
    case 'anyone':
      return true;
    case 'group':
      return groups.includes(rule.value);
    case 'subject':
      return subject === rule.value;
    case 'domain':
      return email?.toLowerCase().endsWith(`@${rule.value.toLowerCase()}`) ?? false;
  }
}

async function userFor({ store }: Session, person: Person): Promise<UserRow | undefined> {
  const [user] = await store.users.find({
    where: { externalId: externalIdOf(person.issuer, person.subject) },
    limit: 1,
  });
  return user;
}

/** The provider's name for a person, made valid here. From the second `attempt` on it has a number. */
function candidateName({ settings }: Session, wanted: string, attempt: number): string {
  const suffix = attempt > 1 ? ` (${attempt})` : '';
  const characters = Array.from(wanted.toWellFormed().replace(/\p{Cc}/gu, ''));
  const stem = characters.slice(0, Math.max(1, settings.maxNameLength - suffix.length)).join('');
  return (/^[\s.]*$/.test(stem) || isId(stem) ? 'user' : stem.trim()) + suffix;
}

async function addUser(session: Session, person: Person): Promise<UserRow> {
  const fields = { ...newUserFields, externalId: externalIdOf(person.issuer, person.subject) };
  for (let attempt = 1; ; attempt++) {
    const name = candidateName(session, person.name, attempt);
    const isFree = !(await rowNamed(session, { table: 'users' }, name));
    const added = isFree ? await insert(session, 'users', { ...fields, name }) : undefined;
    // Another process may be signing in the same person.
    const user = added ?? (await userFor(session, person));
    if (user) return user;
  }
}

/** A rule's schema and role as ids. A rule gives nothing while its schema is absent or lacks the role. */
async function resolve(session: Session, rule: GroupRole) {
  const schema = await ifPresent(openSchema(session, { schema: rule.schema }));
  const role = await lookUpRole(session, rule.role);
  const isListed = schema && [...schema.roles, ...schema.readers].some(({ id }) => id === role?.id);
  return isListed && role ? [{ schema: schema.id, role: role.id }] : [];
}

/** Makes what groups have given the user match their groups now. What an administrator gave by hand stays. */
async function applyGroups(
  session: Session,
  { adminGroups, roles }: SingleSignOn,
  user: string,
  groups: readonly string[],
): Promise<UserRow> {
  const rules = roles.filter(({ group }) => groups.includes(group));
  const due = (await Promise.all(rules.map((rule) => resolve(session, rule)))).flat();
  const held = await allOf(session.store.assignments, { user, document: '', withdrawn: false });
  const isAmong = (list: typeof due, { schema, role }: (typeof due)[number]) =>
    list.some((other) => other.schema === schema && other.role === role);

  for (const { id } of held.filter((row) => row.byGroup && !isAmong(due, row)))
    await update(session, 'assignments', id, 'withdrawn', (row) => (row.byGroup ? { withdrawn: true } : {}));
  for (const grant of due.filter((one) => !isAmong(held, one)))
    await storeAssignment(session, { ...grant, user, document: '' }, { byGroup: true });

  const admin = adminGroups.some((group) => groups.includes(group));
  return update(session, 'users', user, 'changed', (row) =>
    (admin ? !row.admin : row.adminByGroup) ? { admin, adminByGroup: admin } : {},
  );
}

/** Finds or adds the user who is this person, and brings their rights up to date. Throws if they may not come in. */
export async function admit(workspace: Workspace, rules: SingleSignOn, person: Person): Promise<UserRow> {
  const session = await Session.ofServer(workspace);
  const known = await userFor(session, person);
  if (!rules.join.some((rule) => meets(person, rule))) {
    // Their earlier tokens must not keep what their groups gave.
    if (known) await applyGroups(session, rules, known.id, []);
    throw new ApiError(
      'forbidden',
      t`Your provider knows you, but this server does not admit you. Ask an administrator.`,
    );
  }
  const user = known ?? (await addUser(session, person));
  if (user.disabled || user.withdrawn)
    throw new ApiError('forbidden', t`Your account here is disabled. Ask an administrator.`);
  return applyGroups(session, rules, user.id, person.groups);
}
