// A client of the Debug Adapter Protocol, for adapters that VS Code does not ship.
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { connect } from 'node:net';

/** What VS Code says of itself, as far as it changes how variables are given. */
const CLIENT = {
  adapterID: 'test',
  pathFormat: 'path',
  linesStartAt1: true,
  columnsStartAt1: true,
  supportsVariableType: true,
  supportsVariablePaging: true,
  supportsMemoryReferences: true,
};

export class PausedProgram {
  /** Each request that was sent since the program stopped. */
  requests = [];
  #events = new EventEmitter();
  #sequence = 0;

  /** Runs a program up to a line. An adapter that does not speak on its standard streams says on which port it does. */
  static async at({ command, env, listens, launch, file, line }) {
    const program = new PausedProgram();
    const options = { env: { ...process.env, ...env }, cwd: launch.cwd, detached: true };
    const child = (program.child = spawn(command[0], command.slice(1), options));
    const port = listens && /:(\d+)\s*$/m.exec((await once(child.stdout, 'data'))[0])[1];
    const socket = port && connect(port, '127.0.0.1').on('error', () => {});
    program.output = socket || child.stdin;
    program.#listen(socket || child.stdout);

    const [initialized, stopped] = ['initialized', 'stopped'].map((name) => once(program.#events, name));
    await program.request('initialize', CLIENT);
    const launched = program.request('launch', launch);
    await Promise.race([initialized, launched.then(() => initialized)]);
    await program.request('setBreakpoints', { source: { path: file }, breakpoints: [{ line }] });
    await program.request('configurationDone', {});
    const [{ threadId }] = await stopped;
    program.frameId = (await program.request('stackTrace', { threadId })).stackFrames[0].id;
    const { scopes } = await program.request('scopes', { frameId: program.frameId });
    program.locals = scopes.find(({ name }) => /local/i.test(name));
    program.requests = [];
    return program;
  }

  request = async (command, args) => {
    const seq = ++this.#sequence;
    this.requests.push({ command, args });
    const json = JSON.stringify({ seq, type: 'request', command, arguments: args });
    this.output.write(`Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`);
    const [{ success, message, body }] = await once(this.#events, seq);
    if (!success) throw new Error(body?.error?.format ?? message);
    return body;
  };

  async stop() {
    await this.request('disconnect', { terminateDebuggee: true });
    if (this.child.exitCode === null) process.kill(-this.child.pid, 'SIGKILL');
  }

  #listen(input) {
    let buffer = Buffer.alloc(0);
    input.on('data', (chunk) => {
      buffer = Buffer.concat([buffer, chunk]);
      for (let header; (header = /Content-Length: (\d+)\r\n\r\n/.exec(buffer.toString('latin1', 0, 200)));) {
        const start = header.index + header[0].length;
        const end = start + Number(header[1]);
        if (buffer.length < end) return;
        const message = JSON.parse(buffer.subarray(start, end));
        buffer = buffer.subarray(end);
        if (message.type === 'response') this.#events.emit(message.request_seq, message);
        else if (message.type === 'event') this.#events.emit(message.event, message.body);
      }
    });
  }
}
