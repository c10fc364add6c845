import { t } from '../../language/phrase.ts';
import { demand } from '../model/refusal.ts';
import { mostFindings } from '../model/schemas/findings.ts';
import { type Impact, preview } from '../model/schemas/impact.ts';
import { openSchema, type Schema } from '../model/schemas/schemas.ts';
import { demandSameKeys } from './kit/contradictions.ts';
import { notesOn, ok } from './kit/replies.ts';
import { type Item, resource } from './kit/resource.ts';
import { a } from './kit/shape.ts';
import { to } from './kit/target.ts';
import { linesShape, reportLinks, reportState } from './parts/reports.ts';
import { schemaDraftFrom } from './parts/schema-forms.ts';
import { versionForms } from './parts/version-forms.ts';

export default resource<Item & { schema: Schema; impact?: Impact }>('impact', {
  title: t`Impact of a new version`,
  about: `Answers a schema's \`preview\` form, and changes nothing. Of the lines \`checked\`, it counts those whose newest
revision would become \`invalid\`, the \`invalidFinals\` among them, those that are \`alreadyInvalid\` and those that would be
\`migrated\`. \`lines\` explains the first ${mostFindings} that would become invalid.`,
  shape: {
    'checked?': a.count,
    'invalid?': a.count,
    'invalidFinals?': a.count,
    'alreadyInvalid?': a.count,
    'migrated?': a.count,
    'lines?': linesShape,
  },
  async load({ session, wanted }) {
    const schema = await openSchema(session, wanted);
    return { kind: 'impact', keys: schema.keys, schema };
  },
  summary: ({ schema, impact }, call) => ({
    state: impact && reportState(impact, call),
    links: { up: to(schema), ...(impact && reportLinks(impact)) },
  }),
  detail: async ({ schema }, call) => ({
    forms: { default: schema.managed && (await versionForms(schema, call)).preview },
  }),
  methods: {
    async POST(subject, call) {
      const { schema } = subject;
      demand(schema.managed);
      const input = await call.body.input();
      demandSameKeys(input, schema.keys);
      const draft = schemaDraftFrom(input);
      const previewed = { ...subject, impact: await preview(call.session, schema, draft, call.signal) };
      return { ...ok(previewed, notesOn(draft.source, call)), view: 'summary' };
    },
  },
});
