import { t } from '../../../language/phrase.ts';
import { assertAllowed } from '../../model/errors.ts';
import { maxFindings } from '../../model/schemas/findings.ts';
import { type Impact, previewImpact } from '../../model/schemas/impact.ts';
import { openSchema, type Schema } from '../../model/schemas/schemas.ts';
import { assertKeysMatchUri } from '../../framework/uri-agreement.ts';
import { ok } from '../../framework/replies.ts';
import { type Item, resource } from '../../framework/resource.ts';
import { a } from '../../shapes/shape.ts';
import { to } from '../../framework/target.ts';
import { groupsShape, linesShape, reportLinks, reportState } from './reports.ts';
import { addedRuleNotes, fieldRulesState, fieldRulesType, schemaDraftFrom } from './schema-forms.ts';
import { notesOnSchema } from './schema-notes.ts';
import { versionForms } from './version-forms.ts';
import { withNotes } from '../notes.ts';

export default resource<Item & { schema: Schema; impact?: Impact }>('impact', {
  title: t`Impact of a new version`,
  about: `Answers a schema's \`preview\` form, and changes nothing. Of the lines \`checked\`, it counts those whose newest
revision would become \`invalid\`, the \`invalidFinals\` among them, those that are \`alreadyInvalid\` and those that would be
\`migrated\`. \`lines\` explains the first ${maxFindings} that would become invalid, and \`groups\` counts equal errors.
\`addedRules\` are the field rules that follow protected values to the places where the migration puts them.`,
  shape: {
    'checked?': a.count,
    'invalid?': a.count,
    'invalidFinals?': a.count,
    'alreadyInvalid?': a.count,
    'migrated?': a.count,
    'addedRules?': fieldRulesType.shape,
    'groups?': groupsShape,
    'lines?': linesShape,
  },
  async load({ session, params }) {
    const schema = await openSchema(session, params);
    return { kind: 'impact', keys: schema.keys, schema };
  },
  summary: ({ schema, impact }, context) => ({
    state: impact && {
      ...reportState(impact, context),
      addedRules: fieldRulesState(schema, impact.addedRules),
    },
    links: { up: to(schema), ...(impact && reportLinks(impact)) },
  }),
  detail: async ({ schema }, context) => ({
    forms: { default: schema.managed && (await versionForms(schema, context)).preview },
  }),
  methods: {
    async POST(subject, context) {
      const { schema } = subject;
      assertAllowed(schema.managed);
      const input = await context.body.input();
      assertKeysMatchUri(input, schema.keys);
      const draft = schemaDraftFrom(input);
      const previewed = {
        ...subject,
        impact: await previewImpact(context.session, schema, draft, context.signal),
      };
      const notes = addedRuleNotes(schema, previewed.impact.addedRules);
      return {
        ...ok(previewed, withNotes(await notesOnSchema(draft, context), notes, context)),
        view: 'summary',
      };
    },
  },
});
