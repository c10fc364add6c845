import { t } from '../../language/phrase.ts';
import { ApiError } from '../model/errors.ts';
import type { QueryValues } from './target.ts';

function decode(text: string): string {
  try {
    return decodeURIComponent(text.replaceAll('+', ' '));
  } catch {
    throw new ApiError('malformed', t`The query is not percent-encoded UTF-8.`);
  }
}

/** A URI's variables. A blank one counts as absent, since that is how forms send the fields that were left empty. */
export class Query {
  /** The values stay encoded, because only a bare comma separates the members of a list (RFC 6570 §3.2.8). */
  readonly #values = new Map<string, string[]>();

  constructor(text: string) {
    for (const pair of text ? text.split('&') : []) {
      const [name = '', ...rest] = pair.split('=');
      const value = rest.join('=');
      if (value !== '') this.#values.set(decode(name), [...(this.#values.get(decode(name)) ?? []), value]);
    }
  }

  text(name: string): string | undefined {
    const [value, ...others] = this.#values.get(name) ?? [];
    if (others.some((other) => other !== value))
      throw new ApiError('malformed', t`“${name}” takes only one value.`);
    return value === undefined ? undefined : decode(value);
  }

  list(name: string): string[] | undefined {
    return this.#values.get(name)?.flatMap((value) => value.split(',').map(decode));
  }

  choices<Choice extends string>(name: string, choices: readonly Choice[]): Choice[] | undefined {
    return this.list(name)?.map((value) => {
      const choice = choices.find((candidate) => candidate === value);
      if (choice !== undefined) return choice;
      throw new ApiError('malformed', t`“${name}” must be one of ${choices.join(', ')}, not “${value}”.`);
    });
  }

  choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
    return this.text(name) === undefined ? undefined : this.choices(name, choices)?.[0];
  }

  flag(name: string): boolean | undefined {
    const value = this.choice(name, ['true', 'false']);
    return value && value === 'true';
  }

  /** The named variables, to be carried into a link. */
  pick(names: readonly string[]): QueryValues {
    return Object.fromEntries(
      names.filter((name) => this.#values.has(name)).map((name) => [name, this.list(name)]),
    );
  }
}
