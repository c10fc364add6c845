import { t } from '../../../language/phrase.ts';
import { openDocument } from '../../model/documents/documents.ts';
import { listDisagreements } from '../../model/agreement/disagreements.ts';
import { pairOf } from '../../model/agreement/editors.ts';
import { openSchema } from '../../model/schemas/schemas.ts';
import { collection } from '../../framework/collection.ts';
import { to } from '../../framework/target.ts';

export default collection('disagreements', {
  title: t`Disagreements`,
  about: "The documents in which two editors' finals differ: in one `field`, or without that filter in any.",
  relations: {
    disagreements: "The documents in which the editors' finals differ. The link is named by the field.",
  },
  scope: ({ session, params }) => openSchema(session, params),
  filters: () => ['field', 'roles'],
  sort: 'name',
  list(schema, request, { session, query, signal }) {
    const editors = { ...pairOf(schema, query.list('roles')), field: query.text('field') };
    return listDisagreements(session, editors, request, signal);
  },
  find: (schema, document, { session }) => openDocument(session, { schema: schema.id, document }),
  detail: (schema, { query }) => ({
    links: { up: to('agreement', schema, { query: query.pick(['roles']) }) },
  }),
});
