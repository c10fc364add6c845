import { type Phrase, t } from '../../../language/phrase.ts';
import { measureAgreement } from '../../model/agreement/agreement.ts';
import { levels } from '../../model/agreement/alpha.ts';
import { editorsOf, pairOf } from '../../model/agreement/editors.ts';
import { openSchema } from '../../model/schemas/schemas.ts';
import { countsShape } from '../common-shapes.ts';
import { RawJson } from '../../framework/representation.ts';
import { resource } from '../../framework/resource.ts';
import { a } from '../../shapes/shape.ts';
import { to } from '../../framework/target.ts';

const pairShape = { ...countsShape('compared', 'agreed'), agreement: a.nullOr(a.number) };
const alphaShape = { alpha: a.nullOr(a.number), 'alphaNote?': a.text };

const jsonOf = (text: string | undefined) => (text === undefined ? undefined : new RawJson(text));

export default resource('agreement', {
  title: t`Agreement`,
  about: `How far editors agree, across the finals that you may see. For two \`roles\` and the \`documents\` that both have
finished, each of the \`fields\` has the pairs of values \`compared\`, how many \`agreed\`, their share as \`agreement\`,
Cohen's \`kappa\` and a \`confusion\` table. For all editors and the documents \`rated\` by at least two, it has
Krippendorff's \`alpha\` at the \`level\` nominal, ordinal or interval. A set has an alpha for each of its \`tags\`, \`lists\`
of objects have \`f1\`, and \`people\` compares each author with the others. An undefined figure is null, and a \`note\` or
\`alphaNote\` says why. In blind work, finals saved after the document's first are \`excluded\`.`,
  relations: {
    agreement: "How far the editors' finals agree, field by field, across this schema's documents.",
  },
  shape: {
    schema: a.text,
    roles: a.listOf(a.text),
    level: a.choice(...levels),
    'documents?': a.count,
    'rated?': a.count,
    'excluded?': a.count,
    'truncated?': a.flag,
    'fields?': a.listOf(
      a.object({
        pointer: a.text,
        ...pairShape,
        kappa: a.nullOr(a.number),
        'note?': a.text,
        'confusion?': a.listOf(a.object({ 'first?': a.json, 'second?': a.json, count: a.count })),
        ...alphaShape,
        'tags?': a.listOf(a.object({ tag: a.json, used: a.count, ...alphaShape })),
        'f1?': a.number,
      }),
    ),
    'lists?': a.listOf(a.object({ pointer: a.text, f1: a.number })),
    'people?': a.listOf(a.object({ user: a.text, documents: a.count, ...pairShape })),
  },
  async load({ session, params, query }) {
    const schema = await openSchema(session, params);
    const level = query.choice('level', levels) ?? 'nominal';
    return {
      keys: schema.keys,
      query: query.pick(['roles', 'level']),
      level,
      ...pairOf(schema, query.list('roles')),
    };
  },
  summary: ({ schema, roles, level }) => ({
    state: { schema: schema.name, roles: roles.map(({ name }) => name), level },
    links: {
      up: to(schema),
      search: to('agreement', schema, { templated: true, title: t`Compare other roles` }),
    },
  }),
  async detail(editors, context) {
    const measured = await measureAgreement(context.session, editors, editors.level, context.signal);
    const roles = context.query.pick(['roles']);
    // A request that names its pair is about that pair, and gets no field that only other editors have.
    const fields = measured.fields.filter(({ compared }) => compared > 0 || !('roles' in roles));
    const disputed = fields.filter(({ agreed, compared }) => agreed < compared);
    const translate = (note: Phrase | undefined) => note && context.translate(note);
    return {
      state: {
        ...measured,
        fields: fields.map((field) => ({
          ...field,
          note: translate(field.note),
          alphaNote: translate(field.alphaNote),
          confusion: field.confusion?.map(({ first, second, count }) => ({
            first: jsonOf(first),
            second: jsonOf(second),
            count,
          })),
          tags: field.tags?.map((tag) => ({
            ...tag,
            tag: new RawJson(tag.tag),
            alphaNote: translate(tag.alphaNote),
          })),
        })),
      },
      links: {
        'rec:disagreements': disputed.map(({ pointer }) =>
          to('disagreements', editors.schema, {
            query: { ...roles, field: pointer },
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
