// Finds what a request sent in vain. A name is known if the handler asked for it, so no resource has to list its names.
import { distance } from 'fastest-levenshtein';
import { type Phrase, t } from '../../language/phrase.ts';
import { parse } from '../../json/parse.ts';
import type { RequestContext } from './context.ts';
import type { Input } from './input.ts';
import { offeredFields } from './represent.ts';
import { RawJson, type Representation } from './representation.ts';
import type { Resource, Subject } from './resource.ts';

const maxNotes = 10;
const maxNameLength = 40;

/** The variables that every resource takes, though not every reply depends on them. */
const commonVariables = ['format', 'view', 'fragment'];

/** Names that begin with `_` are left to clients, for such things as HAL's own members and cache busters. */
const isSpared = (name: string) => name.startsWith('_');

const shortened = (name: string) =>
  (name.length > maxNameLength ? `${name.slice(0, maxNameLength)}…` : name).toWellFormed();

const simplified = (name: string) => name.toLowerCase().replace(/[-_ ]|\[\]$/g, '');

/** The known name that is at most two slips away, or one for a short name. Case and separators do not count. */
function likelyMeaning(name: string, known: Iterable<string>): string | undefined {
  const sent = simplified(shortened(name));
  const [best] = [...known]
    .filter((candidate) => !isSpared(candidate) && candidate !== name)
    .map((candidate) => ({ candidate, slips: distance(sent, simplified(candidate)) }))
    .filter(({ candidate, slips }) => slips <= Math.min(2, Math.max(sent.length, candidate.length) / 2))
    .sort((a, b) => a.slips - b.slips);
  return best?.candidate;
}

export const unknownVariables = ({ query }: RequestContext): string[] =>
  query.unread().filter((name) => !isSpared(name) && !commonVariables.includes(name));

/** Notes on the query's variables that nothing has asked for. `input` is the form that came with the query. */
export function notesOnQuery(context: RequestContext, input?: Input): Phrase[] {
  // A list knows `final` as a filter, and yet a save that is posted to it takes only the field of that name.
  const misplaced = [...(input?.asked ?? [])].filter(
    (name) => !isSpared(name) && context.query.isOnlyCarried(name),
  );
  const unknown = unknownVariables(context);
  if (misplaced.length + unknown.length === 0) return [];
  return [...new Set([...misplaced, ...unknown])].slice(0, maxNotes).map((sent) => {
    const name = shortened(sent);
    if (misplaced.includes(sent))
      return t`The variable “${name}” was ignored. Send it as a field of the form.`;
    const meant = likelyMeaning(sent, [...context.query.asked, ...commonVariables]);
    return meant === undefined
      ? t`The variable “${name}” is not known here, and was ignored.`
      : t`The variable “${name}” is not known here, and was ignored. Did you mean “${meant}”?`;
  });
}

function hasPicked({ state: { fields } }: Representation, pointer: string): boolean {
  const picked = fields instanceof RawJson ? parse(fields.text) : undefined;
  return picked instanceof Map && picked.has(pointer);
}

/** Notes on values with `%2C` that found nothing in a list. URL libraries write that for a comma that was to separate. */
export function notesOnCommas({ query }: RequestContext, { embedded: { item } }: Representation): Phrase[] {
  if (!Array.isArray(item)) return [];
  return query
    .membersWithCommas()
    .filter(([name, value]) => !item.some((one) => name !== 'fields' || hasPicked(one, value)))
    .slice(0, maxNotes)
    .map(
      ([name, value]) =>
        t`In “${name}”, “${shortened(value)}” is one value, since its comma is written as %2C, and it matches nothing. Did you mean several? Separate them with a bare comma.`,
    );
}

const membersOf = ({ shape = {} }: Resource) => Object.keys(shape).map((name) => name.replace(/\?$/, ''));

/** The members of a resource that was read and is sent back: the target's, and those of any kind that was sent whole. */
function membersSentBack({ resources }: RequestContext, target: Resource, input: Input): string[] {
  const wasSentWhole = ({ shape = {} }: Resource) => {
    const required = Object.keys(shape).filter((name) => !name.endsWith('?'));
    return required.length > 1 && required.every((name) => input.submitted.fields.has(name));
  };
  const whole = [...resources.values()].filter(wasSentWhole);
  return [
    ...membersOf(target),
    ...whole.flatMap((kind) => [...membersOf(kind), 'content', 'fields', 'notes']),
  ];
}

/** Notes on the form's fields that the handler has not asked for, and that none of the resource's forms offers. */
export async function notesOnFields(
  context: RequestContext,
  resource: Resource,
  subject: Subject | undefined,
  input: Input,
): Promise<Phrase[]> {
  let unknown = input.unread().filter((name) => !isSpared(name));
  if (unknown.length > 0) {
    const sentBack = membersSentBack(context, resource, input);
    unknown = unknown.filter((name) => !sentBack.includes(name));
  }
  if (unknown.length === 0) return [];

  const offered = subject ? await offeredFields(context, resource, subject) : new Set<string>();
  return unknown
    .filter((name) => !offered.has(name))
    .slice(0, maxNotes)
    .map((sent) => {
      const name = shortened(sent);
      const isStrayFile =
        input.submitted.uploads?.some((upload) => upload.name === sent) && offered.has('text');
      const meant = likelyMeaning(sent, [...input.asked, ...offered]) ?? (isStrayFile ? 'file' : undefined);
      return meant === undefined
        ? t`The field “${name}” is not known here, and was ignored.`
        : t`The field “${name}” is not known here, and was ignored. Did you mean “${meant}”?`;
    });
}
