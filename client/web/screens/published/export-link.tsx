import { expand, type Resource } from '../../../core/index.ts';
import { Icon } from '../../components/index.ts';
import { t, tr } from '../../language.ts';

/** Downloads a release or what is published, as JSON Lines. A plain link lets the browser stream it to the disk. */
export function ExportLink({ owner }: { owner: Resource<unknown> }) {
  const link = owner.link('export');
  if (!link) return null;
  return (
    <a class="button quiet" href={expand(link)} download>
      <Icon name="download" />
      {tr(t`Export`)}
    </a>
  );
}
