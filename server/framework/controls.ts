// Turns the links and forms that resources declare into those of a representation, with URIs and in one language.
import { fixedKey, type Keys } from '../model/entity.ts';
import type { RequestContext } from './context.ts';
import { withTargetField } from './form-target.ts';
import { type Field, type Form, isList, type Link, type Representation } from './representation.ts';
import type { Forms, Links, Resource } from './resource.ts';
import type { Target, Translatable } from './target.ts';
import { joinUri, toUri, type Uri } from './uri.ts';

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

export const profileLink = (context: RequestContext, { kind, title }: Resource): Link =>
  linkTo(context, { kind: 'profile', keys: { profile: fixedKey(kind) }, title });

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
  self: { href: Uri; kind?: string; keys?: Keys },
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
