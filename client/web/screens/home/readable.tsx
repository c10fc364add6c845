import type { Schema } from '../../../resources.ts';
import { Section } from '../../components/index.ts';
import { t, tr } from '../../language.ts';
import { publishedAddress } from '../published/published-data.ts';

/** The schemas of which the user may read only what is published. */
export function Readable({ schemas }: { schemas: readonly Schema[] }) {
  if (schemas.length === 0) return null;
  return (
    <Section title={tr(t`Published for you to read`)}>
      <ul class="rows">
        {schemas.map(({ id, name }) => (
          <li key={id}>
            <a href={publishedAddress(name)}>
              <strong>{name}</strong>
            </a>
          </li>
        ))}
      </ul>
    </Section>
  );
}
