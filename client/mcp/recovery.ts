import { NetworkError, NotOffered, Problem } from '../core/index.ts';

const stale =
  'It changed after you read it, or it clashes with what exists. Follow a link above, or open your ref again, and redo your change on what is there now. Sending the same again will not help.';
const invalid = 'Nothing was changed. Correct what the errors name, and send it again with the same ref.';

const byStatus: Record<number, string> = {
  400: invalid,
  401: 'The token is missing or no longer works. Ask the user to give the bridge a new one in RECENSION_TOKEN.',
  403: 'This user may not do that. The forms of a resource show what is allowed.',
  404: 'It does not exist, or this user may not see it. List its collection, or start again from the root.',
  405: 'That method is not taken here. Use one of the forms of the resource.',
  409: stale,
  410: 'It was removed. If there is a form above, it can be brought back.',
  412: stale,
  422: invalid,
  428: 'Open the resource itself, and write with the ref that you get.',
  429: 'Wait a little, then try again.',
};

const byKind: Record<NotOffered['kind'], string> = {
  link: 'Follow one of those.',
  form: 'Submit one of those. A form that is missing is not allowed now; links may lead to one that is.',
  item: 'Use one of those names, or open an item by its ref.',
  variable: 'Use only those variables.',
};

/** What an agent should do after an error. */
export function recoveryAdvice(error: unknown): string | undefined {
  if (error instanceof Problem)
    return byStatus[error.status] ?? 'Read the resource again to see its state, then retry once.';
  if (error instanceof NotOffered) return byKind[error.kind];
  if (error instanceof NetworkError)
    return 'The API did not answer. A write may still have been made, so read before you repeat it.';
  return undefined;
}
