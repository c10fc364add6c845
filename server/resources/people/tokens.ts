import { t } from '../../../language/phrase.ts';
import { idempotently } from '../../model/idempotency.ts';
import { isId } from '../../model/ids.ts';
import { createToken, listTokens, openToken, openTokenOwner, tokenOf } from '../../model/people/tokens.ts';
import { schemaFromField } from '../../model/schemas/schemas.ts';
import { collection } from '../../framework/collection.ts';
import { findOnly } from '../../framework/find.ts';
import { nameField } from '../../framework/fields.ts';
import { created } from '../../framework/replies.ts';
import { to } from '../../framework/target.ts';

export default collection('tokens', {
  title: t`Tokens`,
  about: `A user's tokens that still work. A new one's secret is in the reply as \`token\`, and is never shown again.
A token can be read-only or limited to one schema, which suits an agent.`,
  relations: { tokens: "A user's tokens, with the form that makes one." },
  scope: ({ session, params }) => openTokenOwner(session, params),
  filters: () => ['q'],
  sort: 'time',
  list: (owner, request, { session }) => listTokens(session, owner, request),
  async find(owner, key, { session }) {
    if (isId(key)) return openToken(session, { user: owner.id, token: key });
    const { items } = await listTokens(session, owner, {
      limit: 1000,
      sort: 'time',
      descending: true,
      nameContains: key,
    });
    return findOnly(items, key);
  },
  detail: (owner) => ({
    links: { up: to(owner) },
    forms: {
      default: {
        title: t`Make a token`,
        fields: [
          nameField(),
          { name: 'lifetime', prompt: t`Lifetime, in seconds`, type: 'number' },
          { name: 'readOnly', prompt: t`Read-only`, type: 'checkbox' },
          { name: 'schema', prompt: t`Limit it to this schema` },
        ],
      },
    },
  }),
  methods: {
    async POST({ scope: owner }, { session, body }) {
      const input = await body.input();
      const schema = input.text('schema');
      const options = {
        name: input.required('name'),
        lifetime: input.integer('lifetime'),
        readOnly: input.flag('readOnly'),
        schema: schema === undefined ? undefined : (await schemaFromField(session, schema)).id,
      };
      const token = await idempotently(
        session,
        'tokens',
        (stamped) => createToken(stamped, owner, options),
        (row) => tokenOf(owner, row),
      );
      return created(token, { token: token.secret });
    },
  },
});
