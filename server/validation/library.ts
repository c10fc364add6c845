import { parse } from '../../json/parse.ts';
import { childOf, isPointer, parsePointer } from '../../json/pointer.ts';
import type { Json } from '../../json/value.ts';
import { type Phrase, t } from '../../language/phrase.ts';
import {
  customDialect,
  defaultDialect,
  type Dialect,
  standardDialect,
  standardMetaschema,
} from './dialects.ts';
import { type Place, resolveUri, Source } from './resources.ts';

export interface Rules {
  text: string;
  assertFormat: boolean;
  references: { uri: string; text: string }[];
}

/** A stored schema that is needed and was not given. `referrer` is the name of the reference that needs it. */
export interface Wanted {
  uri: string;
  referrer: string | undefined;
}

/**
 * A reference is named by its URI. Two schemas may be pinned to different versions of a third, though,
 * and then the later one's name also says who refers to it.
 */
export const qualifiedName = ({ uri, referrer = '' }: Wanted) => `${uri}#${referrer}`;

/** How deep users may nest is decided where their text comes in. */
export const anyDepth = { maxDepth: Infinity };

/** A schema and the texts that it may refer to. Nothing else is ever consulted, least of all the network. */
export class Library {
  readonly main: Source;
  readonly wanted: Wanted[] = [];
  readonly problems: { source: Source; pointer: string; message: Phrase }[] = [];
  /** The main schema's own metaschema, if that is a stored one. */
  metaschema?: Place;
  private readonly texts: Map<string, string>;
  /** A source is undefined while it is being read, which ends a circle of metaschemas. */
  private readonly sources = new Map<string, Source | undefined>();

  constructor({ text, references }: Rules) {
    this.texts = new Map(references.map(({ uri, text }) => [uri, text]));
    this.main = this.read(undefined, '', text);
  }

  /** What a reference at some place leads to. */
  resolve({ resource }: Place, reference: string): Place | undefined {
    const { uri, fragment } = resolveUri(resource.uri, reference);
    const own = uri === resource.uri ? resource.anchors.get(fragment) : undefined;
    if (own && !fragment.startsWith('/')) return own;
    const root = resource.source.resources.get(uri) ?? this.open(uri, resource.source) ?? this.embedded(uri);
    if (!root || fragment === '') return root;
    return (
      (fragment.startsWith('/') ? follow(root, fragment) : undefined) ?? root.resource.anchors.get(fragment)
    );
  }

  private open(uri: string, referrer: Source): Place | undefined {
    const wanted = { uri, referrer: referrer.name };
    const name = this.texts.has(qualifiedName(wanted)) ? qualifiedName(wanted) : uri;
    if (!standardMetaschema(uri)) this.wanted.push(wanted);
    if (!this.sources.has(name)) {
      const text = standardMetaschema(uri) ?? this.texts.get(name);
      if (text === undefined) return undefined;
      this.sources.set(name, undefined);
      this.sources.set(name, this.read(name, uri, text));
    }
    return this.sources.get(name)?.root;
  }

  private embedded(uri: string): Place | undefined {
    return [this.main, ...this.sources.values()]
      .find((source) => source?.resources.has(uri))
      ?.resources.get(uri);
  }

  private read(name: string | undefined, address: string, text: string): Source {
    return new Source(name, address, parse(text, anyDepth), defaultDialect, (schema, at) =>
      this.dialectOf(schema, at),
    );
  }

  private dialectOf(
    schema: Json,
    { source, pointer }: { source: Source; pointer: string },
  ): Dialect | undefined {
    const named = schema instanceof Map ? schema.get('$schema') : undefined;
    if (named === undefined) return undefined;
    const refuse = (message: Phrase) =>
      this.problems.push({ source, pointer: `${pointer}/$schema`, message });
    if (typeof named !== 'string') return void refuse(t`Expected a string.`);
    const standard = standardDialect(named);
    if (standard) return standard;

    const metaschema = this.open(resolveUri('', named).uri, source);
    if (!metaschema) {
      refuse(
        t`The dialect ${named} is unknown. Use draft 4, 6, 7, 2019-09 or 2020-12, or store its metaschema first.`,
      );
      return undefined;
    }
    if (source.name === undefined && pointer === '') this.metaschema = metaschema;
    const dialect = customDialect(metaschema.schema, metaschema.resource.dialect);
    for (const uri of dialect.unknown)
      refuse(t`The dialect ${named} requires the unknown vocabulary ${uri}.`);
    return dialect;
  }
}

/** RFC 6901 §4, noting each `$id` on the way, since it changes the base of what lies inside. */
function follow(root: Place, pointer: string): Place | undefined {
  if (!isPointer(pointer)) return undefined;
  const { source } = root.resource;
  let [nearest, value, path]: [Place, Json | undefined, string[]] = [root, root.schema, []];
  for (const token of parsePointer(pointer)) {
    value = childOf(value, token);
    const known = value instanceof Map ? source.places.get(value) : undefined;
    [nearest, path] = known ? [known, []] : [nearest, [...path, token]];
  }
  return value === undefined ? undefined : source.within(nearest, value, path);
}
