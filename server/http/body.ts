import type { Context } from 'koa';
import { readSource } from '../../json/read.ts';
import type { Source } from '../../json/source.ts';
import { t } from '../../language/phrase.ts';
import { ApiError } from '../model/errors.ts';
import type { Session } from '../model/session.ts';
import { maxSourceLength, type Settings } from '../model/settings.ts';
import type { Body } from '../framework/context.ts';
import { Input, type Submitted } from '../framework/input.ts';
import { readMultipart, readUrlEncoded } from './form-encodings.ts';
import { isLargeSource, type ParsedBody, readLargeSource, withSourceReadAhead } from './large-sources.ts';
import { receive, tooLarge } from './receiving.ts';

/** An anonymous caller only needs to sign in. */
const maxAnonymousBodyBytes = 64 * 1024;
/** A longer body waits in a queue, because parsing it takes many times as much memory. */
const largeBody = 256 * 1024;

const jsonOrYaml = /^(?:application|text)\/(?:[\w.-]+\+|x-)?(?:json|yaml)$/;

const unsupported = (mediaType: string, supported: string): ApiError =>
  new ApiError(
    'unsupported-media-type',
    t`A body of the type “${mediaType}” is not taken here. Send ${supported}.`,
  );

/** Reads a request's body when it is first needed, so a request that is refused early costs nothing. */
export class RequestBody implements Body {
  private readonly settings: Settings;
  #slot?: Promise<() => void>;
  #bytes?: Promise<Uint8Array>;
  #input?: Promise<Input>;
  #form?: Input;

  constructor(
    private readonly ctx: Context,
    private readonly session: Session,
  ) {
    this.settings = session.settings;
  }

  get mediaType(): string {
    return this.ctx.request.type.trim().toLowerCase();
  }

  get charset(): string | undefined {
    return this.ctx.request.charset || undefined;
  }

  /** The form that has been read from the body, if any. */
  get form(): Input | undefined {
    return this.#form;
  }

  stream(): AsyncIterable<Uint8Array> {
    return receive(this.ctx, this.settings);
  }

  bytes(): Promise<Uint8Array> {
    return (this.#bytes ??= this.#read());
  }

  async source(): Promise<Source> {
    return (await this.#parse(0)).whole;
  }

  input(): Promise<Input> {
    return (this.#input ??= this.#submitted()
      .then((submitted) => withSourceReadAhead(submitted, this.settings.maxDepth))
      .then((submitted) => this.inputFrom(submitted)));
  }

  inputFrom(submitted: Submitted): Input {
    return (this.#form = new Input(submitted, this.settings.maxDepth));
  }

  /** Frees this body's slot in the queue of large bodies. Call it once the request has been answered. */
  release(): void {
    this.#slot?.then(
      (release) => release(),
      () => undefined,
    );
  }

  async #parse(wrapperLevels: number): Promise<ParsedBody> {
    const { mediaType, charset } = this;
    if (!jsonOrYaml.test(mediaType) || (mediaType.includes('patch') && this.ctx.method !== 'PATCH')) {
      throw unsupported(mediaType, 'application/json, application/yaml');
    }
    const bytes = await this.bytes();
    const options = { mediaType, charset, maxDepth: this.settings.maxDepth, wrapperLevels };
    return isLargeSource(bytes, options)
      ? readLargeSource(bytes, options)
      : { whole: readSource(bytes, options) };
  }

  async #submitted(): Promise<Submitted> {
    const { mediaType, charset, ctx } = this;
    const bytes = await this.bytes();
    if (bytes.length === 0) return { fields: new Map() };
    if (mediaType === 'application/x-www-form-urlencoded') return readUrlEncoded(bytes, charset);
    if (mediaType === 'multipart/form-data') return readMultipart(bytes, ctx.get('Content-Type'));
    if (mediaType === 'application/schema+json') return { fields: new Map(), bare: await this.source() };
    if (!jsonOrYaml.test(mediaType)) {
      throw unsupported(
        mediaType,
        'application/json, application/x-www-form-urlencoded, multipart/form-data',
      );
    }
    // The content lies one level down in the form.
    const { whole, unparsed } = await this.#parse(1);
    if (whole.value instanceof Map) return { fields: whole.value, whole, unparsed };
    throw new ApiError('invalid', t`The body must be an object with the form's fields.`);
  }

  async #read(): Promise<Uint8Array> {
    const { ctx, settings, session } = this;
    const limit = session.identity ? maxSourceLength(settings) : maxAnonymousBodyBytes;
    const declared = Number(ctx.get('Content-Length'));
    if (declared > limit) throw tooLarge(limit);
    if (declared > largeBody) await this.#waitForSlot();
    const chunks = [];
    let length = 0;
    for await (const chunk of receive(ctx, settings, limit)) {
      chunks.push(chunk);
      if ((length += chunk.length) > largeBody) await this.#waitForSlot();
    }
    return Buffer.concat(chunks, length);
  }

  async #waitForSlot(): Promise<void> {
    const { session, settings } = this;
    const options = { concurrency: settings.maxLargeBodies, timeout: settings.bodyTimeout * 1000 };
    await (this.#slot ??= session.workspace.largeBodies.acquire(session.user.id, options));
  }
}
