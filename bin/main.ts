import { Command } from 'commander';
import { addServerCommands } from './server-commands.ts';

const program = new Command('recension').description('Edit schema-checked JSON together, through a HAL API.');
addServerCommands(program);
await program.parseAsync();
