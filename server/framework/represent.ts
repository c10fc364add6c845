import { fieldsIn } from '../model/documents/contents.ts';
import { fixedKey, type Keys } from '../model/entity.ts';
import { abbreviate } from './brief.ts';
import type { RequestContext, View } from './context.ts';
import { withTargetField } from './form-target.ts';
import { type Field, type Form, type Link, RawJson, type Representation } from './representation.ts';
import type { Forms, Item, Links, Parts, Resource, Subject } from './resource.ts';
import type { Target, Translatable } from './target.ts';
import { joinUri, toUri } from './uri.ts';

/** How much of a resource to show. */
interface Projection {
  content: boolean;
  detail: boolean;
  brief?: boolean;
  /** Pointers that pick parts of the content. */
  fields?: readonly string[];
}

export function resourceOf(context: RequestContext, kind: string): Resource {
  const resource = context.resources.get(kind);
  if (!resource) throw new Error(`No resource is of the kind ${kind}.`);
  return resource;
}

function linkTo(context: RequestContext, target: Target): Link {
  return {
    href: context.href(target),
    templated: target.templated ?? (target.variables && true),
    title: context.translate(target.title ?? resourceOf(context, target.kind).title),
    name: target.name,
    type: target.type,
  };
}

const profileLink = (context: RequestContext, { kind, title }: Resource): Link =>
  linkTo(context, { kind: 'profile', keys: { profile: fixedKey(kind) }, title });

const isList = <T>(value: T | readonly T[]): value is readonly T[] => Array.isArray(value);

export function resolveLinks(
  context: RequestContext,
  links: Links = {},
  into: Representation['links'] = {},
): Representation['links'] {
  for (const relation in links) {
    const target = links[relation];
    if (!target) continue;
    if (!isList(target)) into[relation] = linkTo(context, target);
    else if (target.length > 0 || relation === 'item')
      into[relation] = target.map((one) => linkTo(context, one));
  }
  return into;
}

function resolveField(context: RequestContext, field: Field<Translatable>): Field {
  const { name, prompt, type, required, multiple, value, options } = field;
  return { name, prompt: context.translate(prompt), type, required, multiple, value, options };
}

/** `self` is where a form without a target goes. */
export function resolveForms(
  context: RequestContext,
  self: { href: string; kind?: string; keys?: Keys },
  forms: Forms = {},
  into: Record<string, Form> = {},
) {
  for (const name in forms) {
    const form = forms[name];
    if (!form || (context.session.rights.readOnly && !form.changesNothing && form.method !== 'GET')) continue;
    const { method = 'POST', target, fields = [] } = form;
    const { kind, keys = {} } = target ?? self;
    const isAction = target?.query?.action !== undefined;
    const href = target ? context.href(target) : self.href;
    const allFields =
      kind === undefined || form.changesNothing
        ? fields
        : withTargetField(fields, { resource: resourceOf(context, kind), keys, method, isAction, href });
    into[name] = {
      title: context.translate(form.title),
      method,
      target: href,
      contentType: form.contentType ?? 'application/json',
      fields: allFields.map((field) => resolveField(context, field)),
    };
  }
  return into;
}

const relationVariable = toUri('/{rel}');

export const curies = (context: RequestContext): Link[] => [
  {
    name: 'rec',
    href: joinUri(context.href({ kind: 'relations', keys: {} }), relationVariable),
    templated: true,
  },
];

type Extension = (host: Subject, context: RequestContext) => Parts | Promise<Parts>;
const extensionIndexes = new WeakMap<RequestContext['resources'], Map<string, Extension[]>>();

/** What other resources add to this kind. */
export function extensionsOf({ resources }: RequestContext, host: string): Extension[] {
  let byHost = extensionIndexes.get(resources);
  if (!byHost) {
    extensionIndexes.set(resources, (byHost = new Map<string, Extension[]>()));
    for (const resource of resources.values()) {
      for (const [kind, extend] of Object.entries((resource.extends ?? {}) as Record<string, Extension>))
        byHost.set(kind, [...(byHost.get(kind) ?? []), extend]);
    }
  }
  return byHost.get(host) ?? [];
}

async function embed(
  context: RequestContext,
  items: Parts['embedded'],
  projection: Projection,
  into: Representation['embedded'],
) {
  const show = (item: Item) => build(context, resourceOf(context, item.kind), item, projection);
  for (const [relation, item] of Object.entries(items ?? {})) {
    if (item) into[relation] = await (isList(item) ? Promise.all(item.map(show)) : show(item));
  }
}

async function build(
  context: RequestContext,
  resource: Resource,
  subject: Subject,
  projection: Projection,
): Promise<Representation> {
  const { kind } = resource;
  const isExtended = projection.detail && resource.isExtended?.(subject, context) !== false;
  const [text, ...parts] = await Promise.all([
    projection.content || projection.fields ? resource.content?.(subject, context) : undefined,
    resource.summary?.(subject, context),
    projection.detail ? resource.detail?.(subject, context) : undefined,
    ...(isExtended ? extensionsOf(context, kind).map((extend) => extend(subject, context)) : []),
  ]);
  const title = subject.name ?? context.translate(resource.title);
  const self = { href: context.href({ kind, keys: subject.keys, query: subject.query }), title };
  const representation: Representation = {
    kind,
    title,
    state: {},
    links: { self, profile: profileLink(context, resource) },
    embedded: {},
    forms: {},
  };

  for (const part of parts) {
    if (!part) continue;
    Object.assign(representation.state, part.state);
    resolveLinks(context, part.links, representation.links);
    if (part.forms)
      resolveForms(context, { href: self.href, kind, keys: subject.keys }, part.forms, representation.forms);
    if (part.embedded) {
      const ofItems = projectionOfItems(context, resource, projection);
      await embed(context, part.embedded, ofItems, representation.embedded);
    }
  }
  const shown = projection.brief ? abbreviate(representation, resource, subject) : representation;
  if (text === undefined) return shown;
  const { fields } = projection;
  Object.assign(
    shown.state,
    fields ? { fields: new RawJson(await fieldsIn(text, fields)) } : { content: new RawJson(text) },
  );
  return shown;
}

/** The names of the fields in all of a resource's forms. */
export async function offeredFields(
  context: RequestContext,
  resource: Resource,
  subject: Subject,
): Promise<Set<string>> {
  const { forms } = await build(context, resource, subject, { content: false, detail: true });
  return new Set(Object.values(forms).flatMap(({ fields }) => fields.map(({ name }) => name)));
}

/** How much a `deep` reply may still embed. Further children are only linked. */
interface Budget {
  items: number;
  characters: number;
}

const maxEmbedDepth = 2;
const deepBudget: Readonly<Budget> = { items: 100, characters: 4 * 1024 * 1024 };

/** Embeds children one at a time, so that the same ones fit the budget each time and the ETag is stable. */
async function embedChildren(
  context: RequestContext,
  parent: Resource,
  subject: Subject,
  representation: Representation,
  budget: Budget,
  depth = 1,
) {
  const children = await parent.children?.(subject, context);
  for (const [relation, child] of Object.entries(children ?? {})) {
    const built: Representation[] = [];
    for (const item of [child ?? []].flat()) {
      if (budget.items-- <= 0) break;
      const resource = resourceOf(context, item.kind);
      const one = await build(context, resource, item, { content: false, detail: false });
      const text = budget.characters > 0 ? await resource.content?.(item, context) : undefined;
      budget.characters -= text?.length ?? 0;
      if (text !== undefined && budget.characters >= 0)
        one.state = { ...one.state, content: new RawJson(text) };
      if (depth < maxEmbedDepth) await embedChildren(context, resource, item, one, budget, depth + 1);
      built.push(one);
    }
    const embedded = child && isList(child) ? built : built[0];
    if (embedded) representation.embedded[relation] = embedded;
  }
}

/** What an item of a list embeds is shown as that item is. */
function projectionOfItems(
  { view = 'summary', query }: RequestContext,
  { isCollection }: Resource,
  own: Projection,
): Projection {
  if (!isCollection) return own.detail ? { content: false, detail: false, brief: own.brief } : own;
  return { content: view !== 'summary', detail: false, brief: own.brief, fields: query.list('fields') };
}

/** Builds a resource's representation. For a collection, the view applies to its items. */
export async function represent(
  context: RequestContext,
  resource: Resource,
  subject: Subject,
  view: View = context.view ?? 'detail',
): Promise<Representation> {
  const whole = view !== 'summary' || resource.isCollection === true || resource.bare !== undefined;
  const projection = { content: whole, detail: whole, brief: view === 'brief' };
  const representation = await build(context, resource, subject, projection);
  if (view === 'deep') await embedChildren(context, resource, subject, representation, { ...deepBudget });
  representation.links.curies = curies(context);
  return representation;
}
