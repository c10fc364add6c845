// The `brief` view has only the content and the next steps. It is for programs that pay for every byte, such as agents.
import type { Field, Form, Representation } from './representation.ts';
import type { Resource, Subject } from './resource.ts';
import { withVariable } from './uri.ts';

function pick<Value>(all: Readonly<Record<string, Value>>, names: readonly string[] | undefined) {
  return Object.entries(all).filter(([name]) => names?.includes(name) ?? true);
}

/** Drops the field that repeats the content as source text. */
const withoutSource = (fields: readonly Field[]) =>
  fields.some(({ name }) => name === 'content') ? fields.filter(({ name }) => name !== 'text') : fields;

/** A POST is made to answer in brief too. Other targets stay, since clients send `If-Match` only to the URI that they read. */
const briefTarget = ({ method, target }: Form) =>
  method !== 'POST' || /[?&]view=/.test(target) ? target : withVariable(target, 'view=brief');

/** Cuts a representation down to what its resource calls essential. `self` leads to the whole. */
export function abbreviate(whole: Representation, resource: Resource, subject: Subject): Representation {
  const essentials = resource.brief?.(subject) ?? {};
  const links = pick(whole.links, essentials.links && ['self', ...essentials.links]).filter(
    ([relation]) => relation !== 'profile',
  );
  const forms = pick(whole.forms, essentials.forms).map(([name, form]) => {
    const fields = resource.content ? withoutSource(form.fields) : form.fields;
    return [name, { ...form, target: briefTarget(form), fields }] as const;
  });
  return {
    ...whole,
    state: Object.fromEntries(pick(whole.state, essentials.state)),
    links: Object.fromEntries(links),
    forms: Object.fromEntries(forms),
  };
}
