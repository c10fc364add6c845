import { t } from '../../../language/phrase.ts';
import { ApiError } from '../../model/errors.ts';
import type { Session } from '../../model/session.ts';

/** For the parts of a public resource that are not public. Signing in may help there, so the answer is 401 and not 403. */
export function assertSignedIn({ identity }: Session): void {
  if (!identity) throw new ApiError('unauthenticated', t`Sign in first.`);
}
