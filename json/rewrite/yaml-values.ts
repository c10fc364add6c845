import { toYaml } from '../to-yaml.ts';
import { type Container, isContainer, type Json } from '../value.ts';
import { type OldScalar, type Place, writeString } from './yaml-strings.ts';

/** How a YAML text is laid out, for the values that are new in it. */
export interface YamlStyle {
  /** How much deeper than its key a mapping is indented. */
  mappingStep: number;
  /** The same for a sequence, which may be 0. */
  sequenceStep: number;
  blockScalars: boolean;
}

/** YAML 1.2 §7.4.2 limits a key without a `?` to 1,024 characters. */
const MAX_KEY_LENGTH = 1000;

export const needsBlock = (value: Json): value is Container =>
  value instanceof Map ? value.size > 0 : Array.isArray(value) && value.length > 0;

/** Writes values that have no old text to start from. Lines end in line feeds. */
export class YamlValues {
  constructor(private readonly style: YamlStyle) {}

  /** A scalar or a flow collection. */
  inline(value: Json, { column, inFlow }: Place, old?: OldScalar): string {
    const { blockScalars, mappingStep } = this.style;
    const blockIndent = blockScalars && !inFlow ? ' '.repeat(column + mappingStep) : undefined;
    if (typeof value === 'string') return writeString(value, { column, inFlow, blockIndent }, old);
    if (!isContainer(value)) return toYaml(value).trimEnd();
    const entries = [...value.entries()].map(([key, child]) => this.flowEntry(key, child));
    return Array.isArray(value) ? `[${entries.join(', ')}]` : `{${entries.join(', ')}}`;
  }

  flowEntry(key: string | number | undefined, value: Json, sibling?: OldScalar): string {
    const place = { column: 0, inFlow: true };
    return (
      (typeof key === 'string' ? `${writeString(key, place)}: ` : '') + this.inline(value, place, sibling)
    );
  }

  /** A member or an item of a block collection at `column`, without the indentation of its first line. */
  blockEntry(key: string | number | undefined, value: Json, column: number, sibling?: OldScalar): string {
    if (typeof key !== 'string') return `-${this.afterIndicator('-', value, column, sibling)}`;
    const name = writeString(key, { column, inFlow: false });
    const lead = name.length > MAX_KEY_LENGTH ? `? ${name}\n${' '.repeat(column)}` : name;
    return `${lead}:${this.afterIndicator(':', value, column)}`;
  }

  /** What follows the colon of a member or the dash of an item, in a block collection at `column`. */
  afterIndicator(indicator: ':' | '-', value: Json, column: number, old?: OldScalar): string {
    if (!needsBlock(value)) return ` ${this.inline(value, { column, inFlow: false }, old)}`;
    if (indicator === '-') return ` ${this.block(value, column + 2)}`;
    const deeper = column + (Array.isArray(value) ? this.style.sequenceStep : this.style.mappingStep);
    return `\n${' '.repeat(deeper)}${this.block(value, deeper)}`;
  }

  block(value: Container, column: number): string {
    return [...value.entries()]
      .map(([key, child]) => this.blockEntry(key, child, column))
      .join(`\n${' '.repeat(column)}`);
  }
}
