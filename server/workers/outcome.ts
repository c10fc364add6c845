// What a job came to, as plain data, since an error loses its class between threads.
import { JsonError } from '../../json/error.ts';
import { ApiError } from '../model/errors.ts';

export type Outcome =
  | { result: unknown }
  | { jsonError: Pick<JsonError, 'kind' | 'reason' | 'pointer' | 'line' | 'column'> }
  | { apiError: Pick<ApiError, 'code' | 'phrase' | 'details'> };

/** Packs an error that is the user's to read, and throws any other. */
export function outcomeOfError(error: unknown): Outcome {
  if (error instanceof JsonError) {
    const { kind, reason, pointer, line, column } = error;
    return { jsonError: { kind, reason, pointer, line, column } };
  }
  if (!(error instanceof ApiError)) throw error;
  const { code, phrase, details } = error;
  return { apiError: { code, phrase, details } };
}

/** Returns the job's result, or throws its error. */
export function resultOf(outcome: Outcome): unknown {
  if ('result' in outcome) {
    const { result } = outcome;
    // A `Buffer` arrives as a plain `Uint8Array`, which would be copied before it is sent.
    return result instanceof Uint8Array
      ? Buffer.from(result.buffer, result.byteOffset, result.length)
      : result;
  }
  if ('jsonError' in outcome) {
    const { kind, reason, ...place } = outcome.jsonError;
    throw new JsonError(kind, reason, place);
  }
  const { code, phrase, details } = outcome.apiError;
  throw new ApiError(code, phrase, details);
}
