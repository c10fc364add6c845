import { t } from '../../../language/phrase.ts';
import {
  canConfigure,
  type Configuration,
  configure,
  definitionOf,
  openConfiguration,
} from '../../model/configuring.ts';
import { NotFoundError } from '../../model/errors.ts';
import { settingDefinitions, shapeOfSetting } from '../../model/settings.ts';
import { fixedKey } from '../../model/entity.ts';
import type { RequestContext } from '../../framework/context.ts';
import { assertMatchesUri } from '../../framework/uri-agreement.ts';
import { ok } from '../../framework/replies.ts';
import type { Field } from '../../framework/representation.ts';
import { resource } from '../../framework/resource.ts';
import { a, type Shape } from '../../shapes/shape.ts';
import { action, to, type Translatable } from '../../framework/target.ts';

/** Each setting is optional, since a user's preferences are only some of the settings. */
const settingsShape: Shape = Object.fromEntries(
  Object.entries(settingDefinitions).map(([name, definition]) => [`${name}?`, shapeOfSetting(definition)]),
);

const valuesOf = ({ defaults, chosen }: Configuration) => ({ ...defaults, ...chosen });

const settingIn = (configuration: Configuration, name: string) => ({
  kind: 'setting',
  id: name,
  name,
  keys: { ...configuration.keys, setting: fixedKey(name) },
  configuration,
});

function fieldFor(configuration: Configuration, name: string): Field<Translatable> {
  const definition = definitionOf(configuration, name);
  const value = valuesOf(configuration)[name];
  // Sending the form must not turn a default into a preference, which would outrank the browser's language.
  const selected = configuration.user && !(name in configuration.chosen) ? [] : [String(value)];
  return 'choices' in definition
    ? { name, prompt: definition.title, options: { values: definition.choices, selected } }
    : { name, prompt: definition.title, type: 'listOf' in definition ? undefined : 'number', value };
}

const change =
  (replace: boolean) =>
  async (configuration: Configuration, { session, body, ifMatch }: RequestContext) => {
    const given = (await body.input()).all();
    // Settings that were read and are sent back may have the notes of that reply.
    given.delete('notes');
    return ok(await configure(session, configuration, given, { replace, editions: ifMatch }));
  };

const settings = resource('settings', {
  title: t`Settings`,
  about: `The server's settings, or one user's preferences. PATCH changes those that it names, and PUT replaces all.
A blank or missing one goes back to its default. \`reset\` restores the one that it names, or all.`,
  relations: {
    settings: "From the root, the server's settings, for administrators. From a user, their preferences.",
  },
  headers: { 'Accept-Patch': 'application/merge-patch+json, application/json' },
  shape: settingsShape,
  load: ({ session, params }) => openConfiguration(session, params),
  edition: ({ edition }) => edition,
  summary: (configuration) => ({
    state: valuesOf(configuration),
    links: { up: configuration.user ? to(configuration.user) : to('root') },
  }),
  detail(configuration, { session }) {
    const names = [...configuration.definitions.keys()];
    const fields = names.map((name) => fieldFor(configuration, name));
    return {
      links: {
        'rec:defaults': to('defaults', configuration),
        item: names.map((name) => to(settingIn(configuration, name))),
      },
      forms: {
        default: canConfigure(session) && { title: t`Change the settings`, method: 'PATCH', fields },
        reset: canConfigure(session) && {
          title: t`Restore the defaults`,
          target: action('reset', configuration),
          fields: [{ name: 'name', prompt: t`Only this setting`, options: { values: names } }],
        },
      },
    };
  },
  methods: { PATCH: change(false), PUT: change(true) },
  actions: {
    async reset(configuration, { session, body, ifMatch }) {
      const name = (await body.input()).text('name');
      const blanks = new Map(name === undefined ? [] : [[name, null]]);
      return ok(
        await configure(session, configuration, blanks, { replace: name === undefined, editions: ifMatch }),
      );
    },
  },
  extends: {
    root: (_, { session }) => ({ links: { 'rec:settings': session.rights.admin && to('settings') } }),
    user: (user) => ({
      links: { 'rec:settings': user.showsDetails && to('settings', user, { title: t`Preferences` }) },
    }),
  },
});

const defaults = resource('defaults', {
  title: t`Defaults`,
  about: "The value that each setting has until it is set. A user's defaults are the server's settings.",
  relations: { defaults: 'The values that these settings have until they are set.' },
  shape: settingsShape,
  load: ({ session, params }) => openConfiguration(session, params),
  summary: (configuration) => ({
    state: configuration.defaults,
    links: { up: to('settings', configuration) },
  }),
});

const setting = resource('setting', {
  title: t`Setting`,
  about: 'One setting. PUT takes its `value`, and DELETE restores its default.',
  shape: { name: a.text, value: a.json, default: a.json, isSet: a.flag },
  async load({ session, params }) {
    const configuration = await openConfiguration(session, params);
    const { setting: name = '' } = params;
    if (!configuration.definitions.has(name)) throw new NotFoundError();
    return settingIn(configuration, name);
  },
  edition: ({ configuration }) => configuration.edition,
  summary: ({ name, configuration }) => ({
    state: {
      name,
      value: valuesOf(configuration)[name],
      default: configuration.defaults[name],
      isSet: name in configuration.chosen,
    },
    links: { up: to('settings', configuration) },
  }),
  detail: ({ name, configuration }, { session }) => ({
    forms: {
      default: canConfigure(session) && {
        title: t`Change this setting`,
        method: 'PUT',
        fields: [{ ...fieldFor(configuration, name), name: 'value', required: true }],
      },
    },
  }),
  methods: {
    async PUT({ name, configuration }, { session, body, ifMatch }) {
      const input = await body.input();
      assertMatchesUri('name', input.text('name'), fixedKey(name));
      const given = new Map([[name, input.required('value')]]);
      return ok(settingIn(await configure(session, configuration, given, { editions: ifMatch }), name));
    },
    DELETE: async ({ name, configuration }, { session, ifMatch }) =>
      ok(
        settingIn(
          await configure(session, configuration, new Map([[name, null]]), { editions: ifMatch }),
          name,
        ),
      ),
  },
});

export default [settings, defaults, setting];
