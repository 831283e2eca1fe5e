import manifest from '../../package.json';
import { DecodeError } from '../core/errors';
import { formats } from '../index';
import { parseFlags, UsageError } from './arguments';
import { convertCommand, decodeCommand, encodeCommand } from './convert';
import { describeFileError } from './file-errors';
import { fountainCommand } from './fountain';
import { HELP, listFormats } from './help';
import { inspectCommand } from './inspect';
import { tell, writeJson, writeLine } from './io';

const COMMANDS = new Map<string, (args: string[]) => Promise<void>>([
  ['encode', encodeCommand],
  ['decode', decodeCommand],
  ['convert', convertCommand],
  ['inspect', inspectCommand],
  ['scan', async (args) => (await import('./scan')).scanCommand(args)],
  ['diff', async (args) => (await import('./diff')).diffCommand(args)],
  ['verify', async (args) => (await import('./keys')).verifyCommand(args)],
  ['export', async (args) => (await import('./keys')).exportCommand(args)],
  ['fountain', fountainCommand],
  ['formats', formatsCommand],
  ['--version', () => writeLine(manifest.version, {})],
]);

function formatsCommand(args: string[]): Promise<void> {
  const { flags } = parseFlags(args, { json: { type: 'boolean' } }, 0);
  return flags.json ? writeJson(JSON.stringify(formats, null, 2), {}) : writeLine(listFormats(), {});
}

async function run(args: string[]): Promise<void> {
  const flags = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  if (args.length === 0 || args[0] === 'help' || flags.includes('--help') || flags.includes('-h'))
    return writeLine(HELP, {});
  const command = COMMANDS.get(args[0]);
  if (!command) throw new UsageError(`There is no command "${args[0]}".`);
  return command(args.slice(1));
}

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? process.exitCode : 1),
);

run(process.argv.slice(2)).catch((error: NodeJS.ErrnoException) => {
  if (error instanceof UsageError) tell(`${error.message} See "decant --help".`);
  else if (error instanceof DecodeError) tell(error.message);
  else if (error.syscall) tell(`${error.path ?? 'The input'} ${describeFileError(error)}`);
  else throw error;
  process.exitCode = error instanceof UsageError ? 2 : 1;
});
