import type { ComponentChildren } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { Resource } from '../../../core/index.ts';
import type { Schema } from '../../../resources.ts';
import { navigate } from '../../routing/router.ts';
import { publishedAddress } from './published-data.ts';

export const isOnlyReadable = (schema: Resource<Schema>): boolean => !schema.has('documents');

/** Shows a screen to those who work in the schema, and takes its readers to what it has published. */
export function OnlyForTeam({ schema, children }: { schema: Resource<Schema>; children: ComponentChildren }) {
  const target = isOnlyReadable(schema) ? publishedAddress(schema.data.name) : undefined;
  useLayoutEffect(() => {
    if (target) navigate(target, { replace: true });
  }, [target]);
  return target ? null : <>{children}</>;
}
