import { t } from '../../../language/phrase.ts';
import { editorsOf, measureAgreement, pairOf } from '../../model/review/agreement.ts';
import { openSchema } from '../../model/schemas/schemas.ts';
import { countsShape } from '../common-shapes.ts';
import { resource } from '../../framework/resource.ts';
import { a } from '../../shapes/shape.ts';
import { to } from '../../framework/target.ts';

export default resource('agreement', {
  title: t`Agreement`,
  about: `How far two editors agree, across the \`documents\` that both have finished and that you may see. Each of the
\`fields\` has its \`pointer\`, the pairs of values \`compared\`, how many \`agreed\`, their share as \`agreement\`, and Cohen's
\`kappa\`. Where kappa is undefined it is null, and a \`note\` says why. \`search\` picks another two \`roles\`.`,
  relations: {
    agreement: "How far the editors' finals agree, field by field, across this schema's documents.",
  },
  shape: {
    schema: a.text,
    roles: a.listOf(a.text),
    'documents?': a.count,
    'truncated?': a.flag,
    'fields?': a.listOf(
      a.object({
        pointer: a.text,
        ...countsShape('compared', 'agreed'),
        agreement: a.number,
        kappa: a.nullOr(a.number),
        'note?': a.text,
      }),
    ),
  },
  async load({ session, params, query }) {
    const schema = await openSchema(session, params);
    return { keys: schema.keys, query: query.pick(['roles']), ...pairOf(schema, query.list('roles')) };
  },
  summary: ({ schema, roles }) => ({
    state: { schema: schema.name, roles: roles.map(({ name }) => name) },
    links: {
      up: to(schema),
      search: to('agreement', schema, { templated: true, title: t`Compare other roles` }),
    },
  }),
  async detail(editors, context) {
    const { documents, fields, truncated } = await measureAgreement(context.session, editors, context.signal);
    const disputed = fields.filter(({ agreed, compared }) => agreed < compared);
    return {
      state: {
        documents,
        truncated,
        fields: fields.map((field) => ({ ...field, note: field.note && context.translate(field.note) })),
      },
      links: {
        'rec:disagreements': disputed.map(({ pointer }) =>
          to('disagreements', editors.schema, {
            query: { ...editors.query, field: pointer },
            name: pointer,
            title: t`Disagreements at “${pointer}”`,
          }),
        ),
      },
    };
  },
  extends: {
    schema: (schema) => ({
      links: { 'rec:agreement': editorsOf(schema).length > 1 && to('agreement', schema) },
    }),
  },
});
