import type { RevisionRow, Rows } from '../../store/rows.ts';
import { identify, type Identity } from '../people/identity.ts';
import { Session } from '../session.ts';

/**
 * A session with its own user's rights that reads rows through a shared session, so that many streams cost the
 * store one read.
 */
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

/**
 * Reloads the session's user and rights. Returns undefined when the token or password that opened it is no longer
 * valid.
 */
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
  const isValid = identity?.token
    ? identity.token.expires > Date.now()
    : identity?.user.passwordHash === user.passwordHash;
  return isValid ? identity : undefined;
}
