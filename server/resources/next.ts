import { t } from '../../language/phrase.ts';
import { type Line, openLine } from '../model/documents/lines.ts';
import { revisionIn } from '../model/documents/revisions.ts';
import { NotFound } from '../model/refusal.ts';
import { fixedKey } from '../model/thing.ts';
import { resource } from './kit/resource.ts';
import { a } from './kit/shape.ts';
import { to } from './kit/target.ts';
import { putNumbered } from './parts/numbered-saves.ts';
import { saveForm } from './parts/save-forms.ts';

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
  async load({ session, wanted }) {
    const line = await openLine(session, wanted);
    if (!/^[1-9]\d{0,14}$/.test(wanted.number ?? '') || Number(wanted.number) > line.head.number + 1)
      throw new NotFound();
    return slotIn(line, Number(wanted.number));
  },
  redirect: async ({ line, number }, { session }) =>
    number > line.head.number ? undefined : to(await revisionIn(session, line, String(number))),
  edition: ({ line }) => line.head.id,
  checksTags: true,
  isVacancy: true,
  detail: ({ line, number }) => ({
    state: { number },
    links: { up: to(line) },
    forms: { default: line.canSave && { ...saveForm(line), method: 'PUT', target: undefined } },
  }),
  methods: { PUT: ({ line, number }, call) => putNumbered(line, number, call) },
  extends: {
    line: (line) => ({
      links: { 'rec:next': line.canSave && to('next', slotIn(line, line.head.number + 1)) },
    }),
  },
});
