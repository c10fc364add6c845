import type { Phrase } from '../../language/phrase.ts';
import type { Document } from '../model/documents/documents.ts';
import type { Line } from '../model/documents/lines.ts';
import type { Revision } from '../model/documents/revisions.ts';
import type { User } from '../model/people/users.ts';
import type { Schema } from '../model/schemas/schemas.ts';
import type { Keys, Entity } from '../model/entity.ts';
import type { RequestContext } from './context.ts';
import type { Reply } from './replies.ts';
import type { Field, Form, State } from './representation.ts';
import type { Shape } from '../shapes/shape.ts';
import type { QueryValues, Target, Translatable } from './target.ts';

type Awaitable<T> = T | Promise<T>;

/** What a resource has loaded. Its keys and query give its canonical URI. */
export interface Subject {
  readonly keys: Keys;
  readonly query?: QueryValues;
  readonly name?: string;
}

/** A subject that says which resource shows it. */
export interface Item extends Subject {
  readonly kind: string;
}

/** A link or form that is false or undefined is left out. */
export type Links = Record<string, Target | readonly Target[] | false | undefined>;

export interface FormSpec {
  title: Translatable;
  /** POST when absent. */
  method?: Form['method'];
  /** The resource itself when absent. */
  target?: Target;
  contentType?: string;
  fields?: readonly Field<Translatable>[];
  /** A read-only token is offered only the forms that are marked so, and those that use GET. */
  changesNothing?: boolean;
}

export type Forms = Record<string, FormSpec | false | undefined>;

export interface Parts {
  state?: State;
  links?: Links;
  embedded?: Record<string, Item | readonly Item[] | undefined>;
  forms?: Forms;
}

export type Handler<S> = (subject: S, context: RequestContext) => Awaitable<Reply>;

/** The resources that others can add their links and forms to. */
interface Hosts {
  root: Subject;
  user: User;
  schema: Schema;
  documents: Subject & { scope: Schema | Subject };
  document: Document;
  line: Line;
  revision: Revision;
  /** The 410 that stands in for a withdrawn thing. It takes only forms. */
  withdrawn: Entity;
}

export interface Definition<S extends Subject> {
  /** Titles the resource and the links to it, unless it has a name. */
  title: Phrase;
  /** The prose of its profile page. */
  about: string;
  /** The prose for the `rec:` relations that lead to it, by their names without the prefix. */
  relations?: Record<string, string>;
  /** Whether it can be had without signing in. */
  isPublic?: boolean;
  isCollection?: boolean;
  /** Set when it shows nothing but rows that it reads through the session, so that its replies can be kept. */
  cacheable?: boolean;
  /** Set when the resource is its content alone, with its links in a header. */
  bare?: 'instance' | 'schema';
  /** Set when its `description` is our own Markdown. Its page then has no forms, and other sites may frame it. */
  isDocumentation?: boolean;
  /** Its state, for the JSON Schema that its profile serves. */
  shape?: Shape;

  /** Refuses with NotFound what this user may not see. */
  load(context: RequestContext): Awaitable<S>;
  /** Answers a GET by sending the client elsewhere. */
  redirect?(subject: S, context: RequestContext): Awaitable<Target | undefined>;
  /** What its entity tags name, and `If-Match` is compared with. */
  edition?(subject: S): string | number;

  /** Shown in every view, and so in lists. */
  summary?(subject: S, context: RequestContext): Awaitable<Parts>;
  /** Users' JSON as text. Lists show it in the `detail` view. */
  content?(subject: S, context: RequestContext): Promise<string | undefined>;
  /** Shown only when the resource itself is asked for. */
  detail?(subject: S, context: RequestContext): Awaitable<Parts>;
  /** Embedded by the `deep` view. */
  children?(subject: S, context: RequestContext): Awaitable<Parts['embedded']>;
  /** Media types that it writes by itself, such as a stream of events. */
  writers?: Record<string, (subject: S, context: RequestContext) => Awaitable<ResponseBody>>;
  /** What it streams as JSON Lines and CSV. Each call starts again, since CSV reads once just for the columns. */
  records?: (subject: S, context: RequestContext) => AsyncIterable<State>;
  /** Names its downloads, without an extension. Its title does when this is absent. */
  fileName?(subject: S): string;
  /** Puts the types of `writers` and `records` before HAL for a client that takes anything, or offers no others. */
  ownTypes?: 'first' | 'only';
  /** The kind that a browser is sent on to, if there is one. Its own page is then had by the `format` variable. */
  forBrowsers?: string;
  /** What it adds to the detail of other resources, which is how it comes to be found. */
  extends?: { [Kind in keyof Hosts]?: (host: Hosts[Kind], context: RequestContext) => Awaitable<Parts> };

  methods?: Partial<Record<'POST' | 'PUT' | 'PATCH' | 'DELETE', Handler<S>>>;
  /** Further POSTs, which forms reach through `action(name, subject)`. */
  actions?: Record<string, Handler<S>>;
  /** Set when its POST, PUT and PATCH weigh `If-Match` by themselves, as a save does. `always` adds its DELETE. */
  checksIfMatch?: boolean | 'always';
  /** Set when it stands for a place that is still empty, so that a PUT with `If-None-Match: *` may fill it. */
  isPlaceholder?: boolean;
  /** Takes a PUT when the key of this name leads to nothing, or with `overWithdrawn` to something withdrawn. */
  create?: { key: string; overWithdrawn?: boolean; run(context: RequestContext): Promise<Reply> };
  /** Headers that come with every answer about it. */
  headers?: Record<string, string>;
}

export interface ResponseBody {
  body: string | Uint8Array | AsyncIterable<string>;
  fileName?: string;
  headers?: Record<string, string>;
}

/** The headers of our own prose, which is never translated. */
export const inEnglish = { 'Content-Language': 'en' };

export interface Resource extends Definition<Subject> {
  kind: string;
}

/** Defines what is at the rows of the layout table that have this kind. */
export function resource<S extends Subject>(kind: string, definition: Definition<S>): Resource {
  // Only what `load` gave, or an item of this kind, is ever passed back in.
  return { kind, ...(definition as unknown as Definition<Subject>) };
}

export const topLevel: Subject = { keys: {} };
