import { type Command, Option } from 'commander';
import { defineCommand, type LazyAction, repeated } from '../define.ts';
import { parsePort } from '../generic/address-flags.ts';

function addSignInCommands(program: Command, lazy: LazyAction): void {
  const module = () => import('./sign-in.ts');
  defineCommand(
    program,
    'sign-in [url]',
    'sign in and keep the token, by single sign-on or a password that is asked for',
    'sign-in http://localhost:3000',
    'sign-in --name admin < password.txt',
  )
    .alias('login')
    .option('--name <name>', 'your user name, to sign in by password')
    .option('--port <number>', 'the port on which single sign-on waits for the browser', parsePort)
    .action(lazy(async () => (await module()).signIn));
  defineCommand(program, 'sign-out', 'revoke the kept token', 'sign-out')
    .alias('logout')
    .action(lazy(async () => (await module()).signOut));
  defineCommand(program, 'whoami', 'show who you are signed in as', 'whoami').action(
    lazy(async () => (await module()).whoami),
  );
  defineCommand(
    program,
    'token <name>',
    'make a token for a program or an agent',
    'token agent --schema schema_a --read-only',
  )
    .option('--read-only', 'it cannot change anything')
    .option('--schema <name>', 'it sees only this schema')
    .option('--lifetime <seconds>', 'how long it works')
    .action(lazy(async () => (await module()).token));
}

const withSharedSettings = (command: Command) =>
  command
    .addOption(
      new Option(
        '--review <kind>',
        "combine the editors' changes, or adjudicate every place where they differ, which suits blind work",
      ).choices(['combine', 'adjudicate']),
    )
    .addOption(
      new Option(
        '--validation <when>',
        'content must always meet the schema, or only finals must, so that unfinished work can be saved',
      ).choices(['always', 'finals']),
    )
    .option('--separate-duties', 'one person works in only one line of a document')
    .option('--no-separate-duties', 'one person may work in several')
    .option('--reader <role>', 'a role that reads only what is published; give all of them', repeated)
    .option('--no-readers', 'it has no such role')
    .option('--public', 'anyone may read what is published, without signing in')
    .option('--no-public', 'only its team and its readers may')
    .option('--column <pointer>', 'a value that lists and the queue show; give all of them', repeated)
    .option('--no-columns', 'they show none');

const withSettings = (command: Command) =>
  withSharedSettings(command)
    .option('--role <name>', 'one of its roles; give all of them', repeated)
    .option('--decider <role>', 'the role that makes the final')
    .option('--blind', "editors do not see each other's work")
    .option('--no-blind', 'they do');

function addSchemaCommands(program: Command, lazy: LazyAction): void {
  const module = () => import('./schemas.ts');
  const schema = defineCommand(
    program,
    'schema',
    'add, show, change and remove schemas',
    'schema add notes notes.schema.json',
  );
  withSettings(
    defineCommand(
      schema,
      'add <name> <file>',
      'add a schema from a JSON or YAML file, with the files that it refers to',
      'schema add notes notes.schema.json --blind --review adjudicate',
    ),
  ).action(lazy(async () => (await module()).add));
  defineCommand(
    schema,
    'infer <files...>',
    'print a schema that the documents in these files and folders all meet',
    'schema infer samples/ > notes.schema.json',
  ).action(lazy(async () => (await import('./infer.ts')).infer));
  defineCommand(schema, 'show <name>', "print a schema's newest version", 'schema show notes').action(
    lazy(async () => (await module()).show),
  );
  withSharedSettings(
    defineCommand(
      schema,
      'update <name> <file>',
      'make a new version',
      'schema update notes notes.schema.json',
    ),
  )
    .option('--confirm', 'go on even if it makes saved content invalid')
    .option('--migration <file>', 'a JSON Patch for the open lines')
    .option('--migrate-finals', 'migrate the finals too, as new finals')
    .action(lazy(async () => (await module()).update));
  defineCommand(schema, 'migrate <name>', "go on with the newest version's migration", 'schema migrate notes')
    .option('--finals', 'migrate the finals too, as new finals')
    .action(lazy(async () => (await import('../queue/migration.ts')).migrate));
  withSettings(
    defineCommand(schema, 'set <name>', "change a schema's settings", 'schema set notes --no-blind'),
  )
    .option('--rename <name>', 'its new name')
    .action(lazy(async () => (await module()).set));
  defineCommand(
    schema,
    'remove <name>',
    'withdraw a schema; it can be restored',
    'schema remove notes',
  ).action(lazy(async () => (await module()).remove));
}

function addUserCommands(program: Command, lazy: LazyAction): void {
  const module = () => import('./users.ts');
  const user = defineCommand(program, 'user', 'list, add, change and remove users', 'user add editor');
  defineCommand(user, 'list', 'list the users', 'user list').action(lazy(async () => (await module()).list));
  defineCommand(user, 'add <name>', 'add a user; the password is asked for', 'user add editor')
    .option('--admin', 'an administrator')
    .action(lazy(async () => (await module()).add));
  defineCommand(user, 'set <name>', 'change a user', 'user set editor --disabled')
    .option('--rename <name>', 'their new name')
    .option('--admin', 'an administrator')
    .option('--no-admin', 'not an administrator')
    .option('--disabled', 'cannot sign in')
    .option('--no-disabled', 'can sign in')
    .action(lazy(async () => (await module()).set));
  defineCommand(user, 'password <name>', "change a user's password", 'user password editor').action(
    lazy(async () => (await module()).password),
  );
  defineCommand(user, 'remove <name>', 'withdraw a user', 'user remove editor').action(
    lazy(async () => (await module()).remove),
  );

  defineCommand(
    program,
    'invite <schema> <roles...>',
    'print a link by which one person joins with these roles',
    'invite schema_a editor_1',
  )
    .option('--name <name>', 'their user name, unless they may choose it')
    .option('--lifetime <seconds>', 'how long it works; a week by default')
    .action(lazy(async () => (await module()).invite));
  defineCommand(
    program,
    'assign <user> <role> <schema> [document]',
    'give a user a role',
    'assign editor editor_1 schema_a',
  ).action(lazy(async () => (await module()).assign));
  defineCommand(
    program,
    'unassign <user> <role> <schema> [document]',
    'take a role away',
    'unassign editor editor_1 schema_a',
  ).action(lazy(async () => (await module()).unassign));
  defineCommand(
    program,
    'assignments <schema> [document]',
    'list who holds which role',
    'assignments schema_a',
  ).action(lazy(async () => (await module()).assignments));
}

export function addAdminCommands(program: Command, lazy: LazyAction): void {
  addSignInCommands(program, lazy);
  addSchemaCommands(program, lazy);
  addUserCommands(program, lazy);
}
