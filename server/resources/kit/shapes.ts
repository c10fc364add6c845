import { statuses } from '../../model/documents/listing.ts';
import { settingDefinitions } from '../../model/settings.ts';
import { a, type Shape } from './shape.ts';

const named = { id: a.uuid, name: a.text };
const made = { ...named, created: a.time };
const status = a.choice(...statuses);
const texts = a.listOf(a.text);

const faults = a.listOf(
  a.object({ pointer: a.pointer, message: a.text, 'field?': a.text, 'line?': a.count, 'column?': a.count }),
);
const verdict = { 'valid?': a.flag, 'errors?': faults };
const counts = (...names: string[]): Shape => Object.fromEntries(names.map((name) => [name, a.count]));

const credit = {
  'revision?': a.uuid,
  'name?': a.text,
  'role?': a.text,
  'author?': a.text,
  'created?': a.time,
};
const side = { choice: a.text, ...credit };

/** Each is optional, since a user's preferences are only some of the settings. */
const settings: Shape = Object.fromEntries(
  Object.entries(settingDefinitions).map(([name, definition]) => [
    `${name}?`,
    'choices' in definition ? a.choice(...definition.choices) : a.count,
  ]),
);

/** By kind: the members that a resource's own `shape` does not declare. */
export const shapes: Readonly<Record<string, Shape | undefined>> = {
  schema: { 'counts?': a.object(counts(...statuses)), ...verdict },
  document: { ...made, schema: a.text, status },
  line: {
    ...named,
    schema: a.text,
    document: a.text,
    role: a.text,
    decider: a.flag,
    own: a.flag,
    number: a.count,
    final: a.flag,
    'author?': a.text,
    updated: a.time,
    ...verdict,
  },
  next: { 'number?': a.count },
  revision: {
    ...made,
    number: a.count,
    schema: a.text,
    document: a.text,
    'role?': a.text,
    'author?': a.text,
    message: a.nullOr(a.text),
    final: a.flag,
    version: a.count,
    parent: a.nullOr(a.uuid),
    merged: a.listOf(a.uuid),
  },

  diff: {
    revision: a.uuid,
    'against?': a.uuid,
    'changes?': a.listOf(
      a.object({
        op: a.choice('add', 'remove', 'replace', 'move'),
        pointer: a.pointer,
        'from?': a.pointer,
        'old?': a.json,
        'new?': a.json,
      }),
    ),
  },
  blame: { revision: a.uuid, 'values?': a.listOf(a.object({ pointer: a.pointer, ...credit })) },
  merge: {
    sides: a.listOf(a.object(side)),
    conflicts: a.listOf(
      a.object({
        pointer: a.pointer,
        field: a.text,
        'base?': a.json,
        sides: a.listOf(a.object({ ...side, 'value?': a.json })),
      }),
    ),
    errors: faults,
    content: a.json,
  },
  agreement: {
    schema: a.text,
    roles: texts,
    'documents?': a.count,
    'truncated?': a.flag,
    'fields?': a.listOf(
      a.object({
        pointer: a.text,
        ...counts('compared', 'agreed'),
        agreement: a.number,
        kappa: a.nullOr(a.number),
        'note?': a.text,
      }),
    ),
  },

  comment: {
    ...made,
    text: a.text,
    pointer: a.nullOr(a.pointer),
    thread: a.uuid,
    resolved: a.flag,
    'author?': a.text,
    schema: a.text,
    document: a.text,
    'role?': a.text,
    'revision?': a.text,
  },
  event: {
    id: a.text,
    name: a.text,
    type: a.text,
    kind: a.text,
    'subject?': a.text,
    subjectId: a.uuid,
    'changed?': texts,
    'author?': a.text,
    time: a.time,
    'schema?': a.text,
    'document?': a.text,
    'role?': a.text,
    'number?': a.count,
  },
  hit: {
    id: a.text,
    name: a.text,
    schema: a.text,
    document: a.text,
    role: a.text,
    status,
    'pointer?': a.pointer,
    'excerpt?': a.text,
  },

  role: made,
  user: { ...named, 'admin?': a.flag, 'disabled?': a.flag, 'created?': a.time },
  token: { ...made, expires: a.time, readOnly: a.flag, 'schema?': a.text, current: a.flag, 'token?': a.text },
  assignment: {
    ...named,
    user: a.text,
    role: a.text,
    schema: a.text,
    'document?': a.text,
    'created?': a.time,
  },
  settings,
  defaults: settings,
  setting: { name: a.text, value: a.json, default: a.json, isSet: a.flag },
  guide: { description: a.text },
};
