import { t } from '../../language/phrase.ts';
import { ApiError } from '../model/errors.ts';
import { isRepeated, type QueryValues } from './target.ts';

function decode(text: string): string {
  if (!/[%+]/.test(text)) return text;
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
  readonly #asked = new Set<string>();
  readonly #askedAsText = new Set<string>();
  readonly #askedAsList = new Set<string>();

  constructor(text: string) {
    for (const pair of text ? text.split('&') : []) {
      const end = pair.indexOf('=');
      if (end < 0 || end === pair.length - 1) continue;
      const name = decode(pair.slice(0, end));
      this.#values.set(name, [...(this.#values.get(name) ?? []), pair.slice(end + 1)]);
    }
  }

  /** The names that have been asked for so far, whether or not they were sent. */
  get asked(): ReadonlySet<string> {
    return this.#asked;
  }

  /** The names that were sent, and that nothing has asked for. */
  unread(): string[] {
    return [...this.#values.keys()].filter((name) => !this.#asked.has(name));
  }

  /** Whether the variable was sent, and has at most been carried into links. */
  isOnlyCarried(name: string): boolean {
    return this.#values.has(name) && !this.#askedAsText.has(name) && !this.#askedAsList.has(name);
  }

  /** The members of lists that hold an encoded comma, each with its variable's name. */
  membersWithCommas(): [name: string, member: string][] {
    return [...this.#askedAsList].flatMap((name) =>
      (this.#members(name) ?? [])
        .filter((member) => member.includes(','))
        .map((member): [string, string] => [name, member]),
    );
  }

  text(name: string): string | undefined {
    this.#askedAsText.add(name);
    const values = this.#ask(name);
    const value = values?.[0];
    if (values?.some((other) => other !== value))
      throw new ApiError('malformed', t`“${name}” takes only one value.`);
    return value === undefined ? undefined : decode(value);
  }

  list(name: string): string[] | undefined {
    this.#askedAsList.add(name);
    return this.#members(name);
  }

  /** Every value of a variable that is sent once for each. */
  repeated(name: string): string[] {
    this.#askedAsText.add(name);
    return this.#members(name) ?? [];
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
    const picked: Record<string, string[]> = {};
    for (const name of names) {
      const members = this.#members(name);
      if (members) picked[name] = members;
    }
    return picked;
  }

  #ask(name: string): string[] | undefined {
    this.#asked.add(name);
    return this.#values.get(name);
  }

  #members(name: string): string[] | undefined {
    const values = this.#ask(name);
    return values && (isRepeated(name) ? values : values.join().split(',')).map(decode);
  }
}
