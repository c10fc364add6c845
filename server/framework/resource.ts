import type { Phrase } from '../../language/phrase.ts';
import type { Document } from '../model/documents/documents.ts';
import type { Line } from '../model/documents/lines.ts';
import type { Revision } from '../model/documents/revisions.ts';
import type { User } from '../model/people/users.ts';
import type { Schema } from '../model/schemas/schemas.ts';
import type { Keys, Entity } from '../model/entity.ts';
import type { RequestContext } from './context.ts';
import type { Cookie, Reply } from './replies.ts';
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
  /** The default is POST. */
  method?: Form['method'];
  /** The default is the resource itself. */
  target?: Target;
  contentType?: string;
  fields?: readonly Field<Translatable>[];
  /** Marks a form as safe. A read-only token is offered only safe forms, and those that use GET. */
  changesNothing?: boolean;
}

export type Forms = Record<string, FormSpec | false | undefined>;

export interface Parts {
  state?: State;
  links?: Links;
  embedded?: Record<string, Item | readonly Item[] | undefined>;
  forms?: Forms;
}

export interface Redirect extends Target {
  cookies?: readonly Cookie[];
}

/** What the `brief` view keeps beside the content and `self`, by name. Without a list, it keeps all of that sort. */
export interface Essentials {
  state?: readonly string[];
  links?: readonly string[];
  forms?: readonly string[];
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
  /** The 410 response for a withdrawn entity. Only forms can be added to it. */
  withdrawn: Entity;
}

export interface Definition<S extends Subject> {
  /** The title of the resource and of links to it, unless its subject has a name. */
  title: Phrase;
  /** The prose of its profile page. */
  about: string;
  /** The prose for the `rec:` relations that lead to it, by their names without the prefix. */
  relations?: Record<string, string>;
  /** Whether it can be read without signing in. */
  isPublic?: boolean;
  /** A probe answers without authentication or rate limit, and also while the database is down. */
  isProbe?: boolean;
  isCollection?: boolean;
  /** Allows the reply cache. Set it only if the reply depends on nothing but rows read through the session. */
  cacheable?: boolean;
  /** Set when the resource is its content alone, with its links in a header. */
  bare?: 'instance' | 'schema';
  /** Set when its `description` is our own Markdown. Its page then has no forms, and other sites may frame it. */
  isDocumentation?: boolean;
  /** Its state, for the JSON Schema that its profile serves. */
  shape?: Shape;

  /** Loads the subject that the URI names. It throws NotFoundError for what this user may not see. */
  load(context: RequestContext): Awaitable<S>;
  /** Answers a GET by sending the client elsewhere. */
  redirect?(subject: S, context: RequestContext): Awaitable<Redirect | undefined>;
  /** The version for optimistic locking. ETags carry it, and `If-Match` is compared with it, or else with the body. */
  edition?(subject: S): string | number;

  /** The parts that every view has, and so also an item in a list. */
  summary?(subject: S, context: RequestContext): Awaitable<Parts>;
  /** Users' JSON as text. Lists show it in the `detail` view. */
  content?(subject: S, context: RequestContext): Promise<string | undefined>;
  /** The parts that are added when the resource itself is requested. */
  detail?(subject: S, context: RequestContext): Awaitable<Parts>;
  /** The resources that the `deep` view embeds. */
  children?(subject: S, context: RequestContext): Awaitable<Parts['embedded']>;
  /** Narrows the `brief` view to what the next step needs. */
  brief?(subject: S): Essentials;
  /** Media types that it writes by itself, such as a stream of events. */
  writers?: Record<string, (subject: S, context: RequestContext) => Awaitable<ResponseBody>>;
  /** The records to stream as JSON Lines and CSV. Each call starts again, since CSV reads once just for the columns. */
  records?: (subject: S, context: RequestContext) => AsyncIterable<State>;
  /** The file name of a download, without an extension. The default is the title. */
  fileName?(subject: S): string;
  /** `first` prefers the media types of `writers` and `records` to HAL, and `only` offers no others. */
  ownTypes?: 'first' | 'only';
  /** The kind that a browser is redirected to. `?format=html` still shows this resource's own page. */
  forBrowsers?: string;
  /** Links and forms to add to the detail of other resources, by which clients find this one. */
  extends?: { [Kind in keyof Hosts]?: (host: Hosts[Kind], context: RequestContext) => Awaitable<Parts> };
  /** Whether the detail of this subject takes what other resources' `extends` add. The default is true. */
  isExtended?(subject: S, context: RequestContext): boolean;

  methods?: Partial<Record<'POST' | 'PUT' | 'PATCH' | 'DELETE', Handler<S>>>;
  /** Further POSTs, which forms reach through `action(name, subject)`. */
  actions?: Record<string, Handler<S>>;
  /** Set when the POST, PUT and PATCH handlers check `If-Match` themselves, as a save does. `always` includes DELETE. */
  checksIfMatch?: boolean | 'always';
  /** Set when its POST overwrites, erases or gives rights. Its form then carries its target's id, as a PUT's does. */
  checksTarget?: boolean;
  /** Whether the URI stands for something that does not exist yet, so that `If-None-Match: *` holds for a PUT. */
  isPlaceholder?(subject: S, context: RequestContext): Awaitable<boolean>;
  /**
   * Handles a PUT whose path key `key` names nothing, or with `overWithdrawn` something withdrawn. Once it has checked
   * the rights, `run` must refuse an `ifMatch` that does not name the head of a save.
   */
  create?: { key: string; overWithdrawn?: boolean; run(context: RequestContext): Promise<Reply> };
  /** Headers for every response of this resource. */
  headers?: Record<string, string>;
  /** Headers for a read of this subject. They replace the usual ones of the same names. */
  headersFor?(subject: S, context: RequestContext): Record<string, string> | undefined;
}

export interface ResponseBody {
  body: string | Uint8Array | AsyncIterable<string | Uint8Array>;
  /** Stands for a streamed body in its entity tag. A stream without one gets no tag. */
  fingerprint?: string;
  fileName?: string;
  headers?: Record<string, string>;
}

/** The headers of our own prose, which is never translated. */
export const inEnglish = { 'Content-Language': 'en' };

export interface Resource extends Definition<Subject> {
  kind: string;
}

/** Defines the resource for the layout table's rows of this kind. */
export function resource<S extends Subject>(kind: string, definition: Definition<S>): Resource {
  // The cast is safe because hooks only ever get what `load` returned, or an item of this kind.
  return { kind, ...(definition as unknown as Definition<Subject>) };
}

export const topLevel: Subject = { keys: {} };
