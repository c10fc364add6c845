import { JsonError } from '../../../json/error.ts';
import { parsePointer } from '../../../json/pointer.ts';
import { t } from '../../../language/phrase.ts';
import type { RequestContext } from '../../framework/context.ts';
import type { Input } from '../../framework/input.ts';
import { invalidField } from '../../model/errors.ts';
import type { Schema } from '../../model/schemas/schemas.ts';
import type { ImportOptions } from '../../model/transfer/importing.ts';
import type { RecordOptions } from '../../model/transfer/records.ts';
import { roleNamed } from './export.ts';

/** An import's options, each from the form's field or the query. One that is in both must be the same. */
export class ImportFields {
  constructor(
    private readonly context: RequestContext,
    private readonly input: Input | undefined,
  ) {}

  async importOptions(schema: Schema): Promise<ImportOptions> {
    const role = await roleNamed(this.context.session, schema, this.#text('role'));
    const final = this.#flag('final');
    if (final && !role) throw invalidField('role', t`“final” needs a “role”, in whose lines to save.`);
    return { role, final, dryRun: this.#flag('dryRun'), message: this.#text('message') };
  }

  recordOptions(): RecordOptions {
    return {
      name: this.#pointer('name'),
      content: this.#pointer('content'),
      generateNames: this.#flag('generateNames'),
      updates: this.#text('role') !== undefined,
    };
  }

  #text(field: string): string | undefined {
    const [sent, queried] = [this.input?.text(field), this.context.query.text(field)];
    if (sent && queried && sent !== queried)
      throw invalidField(field, t`“${field}” is “${sent}” in the body but “${queried}” in the address.`);
    return sent ?? queried;
  }

  #flag(field: string): boolean {
    return [this.input?.flag(field), this.context.query.flag(field)].includes(true);
  }

  #pointer(field: string): string | undefined {
    const pointer = this.#text(field);
    try {
      parsePointer(pointer ?? '');
    } catch (error) {
      throw error instanceof JsonError ? invalidField(field, error.reason) : error;
    }
    return pointer;
  }
}
