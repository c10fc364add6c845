import { JsonError } from '../../../../json/error.ts';
import { stringify } from '../../../../json/stringify.ts';
import { queryParam } from '../../components/index.ts';
import { setQuery } from '../../routing/router.ts';
import { codecFor } from './cell-codec.ts';
import type { Column } from './columns.ts';

/** A pointer, an operator and a JSON value as text. The API takes them with spaces between. */
export type Condition = [pointer: string, operator: string, value: string];

const isCondition = (parts: unknown): parts is Condition =>
  Array.isArray(parts) && parts.length === 3 && parts.every((part) => typeof part === 'string');

/** The conditions in the address. One that was mistyped by hand is neither shown nor applied. */
export function currentConditions(): Condition[] {
  try {
    const listed: unknown = JSON.parse(queryParam('where'));
    return Array.isArray(listed) ? listed.filter(isCondition) : [];
  } catch {
    return [];
  }
}

export const setConditions = (conditions: readonly Condition[]): void =>
  setQuery({ where: conditions.length > 0 ? JSON.stringify(conditions) : undefined });

/** The JSON text of a typed value, read as a cell reads it. What is not JSON is taken as text. */
export function operandFrom(column: Column, typed: string): string {
  try {
    const value = codecFor(column, undefined).decode(typed);
    return stringify(value === undefined ? typed : value);
  } catch (error) {
    if (error instanceof JsonError) return stringify(typed);
    throw error;
  }
}
