import { JsonError } from '../../../json/error.ts';
import { parsePointer } from '../../../json/pointer.ts';
import { t } from '../../../language/phrase.ts';
import type { RequestContext } from '../../framework/context.ts';
import type { Input } from '../../framework/input.ts';
import { invalidField } from '../../model/errors.ts';
import type { Schema } from '../../model/schemas/schemas.ts';
import type { ImportOptions } from '../../model/transfer/importing.ts';
import type { RecordOptions } from '../../model/transfer/records.ts';
import {
  dateOrders,
  decimalMarks,
  delimiters,
  type SheetOptions,
} from '../../model/transfer/sheets/sheet.ts';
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
    return {
      role,
      final,
      dryRun: this.#flag('dryRun') || this.#flag('preview'),
      message: this.#text('message'),
    };
  }

  /** In a spreadsheet, `name` can also be a header. */
  recordOptions({ hasHeaders }: { hasHeaders: boolean }): RecordOptions {
    return {
      name: hasHeaders ? this.#text('name') : this.#pointer('name'),
      content: this.#pointer('content'),
      generateNames: this.#flag('generateNames'),
      updates: this.#text('role') !== undefined,
    };
  }

  sheetOptions(): SheetOptions {
    const headerRow = this.#text('headerRow');
    if (headerRow !== undefined && !/^[1-9]\d{0,8}$/.test(headerRow))
      throw invalidField('headerRow', t`“headerRow” must be the number of a row, counted from 1.`);
    return {
      decimal: this.#choice('decimal', decimalMarks),
      dateOrder: this.#choice('dateOrder', dateOrders),
      delimiter: delimiters.get(this.#choice('delimiter', [...delimiters.keys()]) ?? ''),
      timeZone: this.#text('timeZone'),
      encoding: this.#text('encoding'),
      sheet: this.#text('sheet'),
      headerRow: headerRow === undefined ? undefined : Number(headerRow),
      preview: this.#flag('preview'),
    };
  }

  #choice<Choice extends string>(field: string, choices: readonly Choice[]): Choice | undefined {
    const text = this.#text(field);
    const choice = choices.find((candidate) => candidate === text?.toLowerCase());
    if (text === undefined || choice !== undefined) return choice;
    throw invalidField(field, t`“${field}” must be one of ${choices.join(', ')}, not “${text}”.`);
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
