import { t } from '../../../language/phrase.ts';
import { type Line, openLine } from '../../model/documents/lines.ts';
import { revisionIn } from '../../model/documents/revisions.ts';
import { NotFoundError } from '../../model/errors.ts';
import { fixedKey } from '../../model/entity.ts';
import { resource } from '../../framework/resource.ts';
import { a } from '../../shapes/shape.ts';
import { to } from '../../framework/target.ts';
import { putNumbered } from './numbered-saves.ts';
import { saveForm } from './save-forms.ts';

const slotIn = (line: Line, number: number) => ({
  keys: { ...line.keys, number: fixedKey(String(number)) },
  line,
  number,
});

export default resource('next', {
  title: t`Next revision`,
  about: `The place of a line's next revision. A PUT with the save form's fields saves there. The number is the
precondition, so repeating the PUT is harmless. Afterwards the URI is an alias of that revision.`,
  relations: { next: "Where a PUT with the save form's fields makes the line's next revision, once." },
  shape: { 'number?': a.count },
  async load({ session, params }) {
    const line = await openLine(session, params);
    if (!/^[1-9]\d{0,14}$/.test(params.number ?? '') || Number(params.number) > line.head.number + 1)
      throw new NotFoundError();
    return slotIn(line, Number(params.number));
  },
  redirect: async ({ line, number }, { session }) =>
    number > line.head.number ? undefined : to(await revisionIn(session, line, String(number))),
  edition: ({ line }) => line.head.id,
  checksIfMatch: true,
  isPlaceholder: ({ line, number }) => number > line.head.number,
  detail: ({ line, number }) => ({
    state: { number },
    links: { up: to(line) },
    forms: { default: line.canSave && { ...saveForm(line), method: 'PUT', target: undefined } },
  }),
  methods: { PUT: ({ line, number }, context) => putNumbered(line, number, context) },
  extends: {
    line: (line) => ({
      links: { 'rec:next': line.canSave && to('next', slotIn(line, line.head.number + 1)) },
    }),
  },
});
