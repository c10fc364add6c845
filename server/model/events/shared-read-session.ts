import type { RevisionRow, Rows } from '../../store/rows.ts';
import { identify, type Identity } from '../people/identity.ts';
import { Session } from '../session.ts';

/** A user's view of rows that another session reads, so that a thousand streams cost the store as much as one. */
export class SharedReadSession extends Session {
  constructor(
    private readonly reader: Session,
    identity: Identity,
  ) {
    super(reader.workspace, reader.settings, identity);
  }

  override row<Name extends keyof Rows>(table: Name, id: string): Promise<Rows[Name] | undefined> {
    return this.reader.row(table, id);
  }

  override head(line: string): Promise<RevisionRow | undefined> {
    return this.reader.head(line);
  }
}

/** The session's user with today's rights, or undefined when the credentials that opened it no longer hold. */
export async function currentIdentity({
  workspace,
  store,
  user,
  token,
}: Session): Promise<Identity | undefined> {
  const identity = await workspace.identities.get(`stream ${token?.id ?? user.id}`, async () => {
    const [userNow, tokenNow] = await Promise.all([
      store.users.get(user.id),
      token && store.tokens.get(token.id),
    ]);
    return token && tokenNow?.withdrawn !== false ? undefined : identify(workspace, userNow, tokenNow);
  });
  const holds = identity?.token
    ? identity.token.expires > Date.now()
    : identity?.user.passwordHash === user.passwordHash;
  return holds ? identity : undefined;
}
