import type { Context } from 'koa';
import readAll from 'raw-body';
import { readSource } from '../../json/read.ts';
import type { Source } from '../../json/source.ts';
import { t } from '../../language/phrase.ts';
import { Refusal } from '../model/refusal.ts';
import type { Settings } from '../model/settings.ts';
import type { Body } from '../resources/kit/call.ts';
import { Input, type Submitted } from '../resources/kit/input.ts';
import { readMultipart, readUrlEncoded } from './form-encodings.ts';

const jsonOrYaml = /^(?:application|text)\/(?:[\w.-]+\+|x-)?(?:json|yaml)$/;

export const unsupported = (mediaType: string, supported: string): Refusal =>
  new Refusal(
    'unsupported-media-type',
    t`A body of the type “${mediaType}” is not taken here. Send ${supported}.`,
  );

/** Reads a request's body when it is first needed, so a request that is refused early costs nothing. */
export class RequestBody implements Body {
  #bytes?: Promise<Uint8Array>;
  #input?: Promise<Input>;

  constructor(
    private readonly ctx: Context,
    private readonly settings: Settings,
  ) {}

  get mediaType(): string {
    return this.ctx.request.type.trim().toLowerCase();
  }

  get charset(): string | undefined {
    return this.ctx.request.charset || undefined;
  }

  stream(): AsyncIterable<Uint8Array> {
    const encoding = this.ctx.get('Content-Encoding');
    if (encoding && encoding !== 'identity') throw unsupported(encoding, 'identity');
    return this.ctx.req;
  }

  bytes(): Promise<Uint8Array> {
    return (this.#bytes ??= this.#read());
  }

  async source(maxDepth = this.settings.maxDepth): Promise<Source> {
    const { mediaType, charset } = this;
    if (!jsonOrYaml.test(mediaType) || (mediaType.includes('patch') && this.ctx.method !== 'PATCH')) {
      throw unsupported(mediaType, 'application/json, application/yaml');
    }
    return readSource(await this.bytes(), { mediaType, charset, maxDepth });
  }

  input(): Promise<Input> {
    return (this.#input ??= this.#submitted().then(
      (submitted) => new Input(submitted, this.settings.maxDepth),
    ));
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
    const whole = await this.source(this.settings.maxDepth + 1);
    if (whole.value instanceof Map) return { fields: whole.value, whole };
    throw new Refusal('invalid', t`The body must be an object with the form's fields.`);
  }

  async #read(): Promise<Uint8Array> {
    // Source text is indented and escaped, so it is allowed to be longer than the content that it holds.
    const limit = 3 * this.settings.maxContentBytes;
    this.stream();
    try {
      return await readAll(this.ctx.req, { limit, length: this.ctx.get('Content-Length') || null });
    } catch (error) {
      if ((error as { status?: number }).status !== 413)
        throw new Refusal('malformed', t`The body was cut off.`);
      throw new Refusal('too-large', t`A request's body can have at most ${limit} bytes.`);
    }
  }
}
