import { fieldsIn } from '../model/documents/contents.ts';
import { abbreviate } from './brief.ts';
import type { RequestContext, View } from './context.ts';
import { curies, profileLink, resolveForms, resolveLinks, resourceOf } from './controls.ts';
import { type Data, isList, type Link, RawJson, type Representation } from './representation.ts';
import type { Item, Parts, Resource, Subject } from './resource.ts';

/** How much of a resource to show. */
interface Projection {
  content: boolean;
  detail: boolean;
  brief?: boolean;
  /** Pointers that pick parts of the content. */
  fields?: readonly string[];
}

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

/** The items of a list are mostly of one kind, and share the link to its profile. */
function buildItems(context: RequestContext, items: readonly Item[], projection: Projection) {
  const profiles = new Map<string, Link>();
  return Promise.all(
    items.map((item) => {
      const resource = resourceOf(context, item.kind);
      const profile = profiles.get(item.kind) ?? profileLink(context, resource);
      profiles.set(item.kind, profile);
      return build(context, resource, item, projection, profile);
    }),
  );
}

async function embed(
  context: RequestContext,
  items: Parts['embedded'],
  projection: Projection,
  into: Representation['embedded'],
) {
  for (const [relation, item] of Object.entries(items ?? {})) {
    if (!item) continue;
    into[relation] = await (isList(item)
      ? buildItems(context, item, projection)
      : build(context, resourceOf(context, item.kind), item, projection));
  }
}

/** Reads the content and all parts at once, so that on MongoDB they share a round trip. */
function loadDetail(context: RequestContext, resource: Resource, subject: Subject, withContent: boolean) {
  const extensions =
    resource.isExtended?.(subject, context) === false ? [] : extensionsOf(context, resource.kind);
  return Promise.all([
    withContent ? resource.content?.(subject, context) : undefined,
    resource.summary?.(subject, context),
    resource.detail?.(subject, context),
    ...extensions.map((extend) => extend(subject, context)),
  ]);
}

async function build(
  context: RequestContext,
  resource: Resource,
  subject: Subject,
  projection: Projection,
  profile = profileLink(context, resource),
): Promise<Representation> {
  const { kind } = resource;
  const withContent = projection.content || projection.fields !== undefined;
  // A list's items share their round trips with each other, so they can do without the cost of `Promise.all`.
  const [text, ...parts] = projection.detail
    ? await loadDetail(context, resource, subject, withContent)
    : [
        withContent ? await resource.content?.(subject, context) : undefined,
        await resource.summary?.(subject, context),
      ];
  const title = subject.name ?? context.translate(resource.title);
  const self = { href: context.href({ kind, keys: subject.keys, query: subject.query }), title };
  const representation: Representation = {
    kind,
    title,
    state: {},
    links: { self, profile },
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
  const state: Record<string, Data | undefined> = shown.state;
  if (projection.fields) state.fields = new RawJson(await fieldsIn(text, projection.fields));
  else state.content = new RawJson(text);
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
