import type { Resource } from '../../core/index.ts';
import { Page } from '../parts/index.ts';
import type { SchemaData } from '../shapes.ts';

export function Table({ schema }: { schema: Resource<SchemaData> }) {
  return <Page title={schema.data.name}>{null}</Page>;
}
