// An extension whose debug adapter has what Node's has not: a pointer, a cut value, and a list that never arrives.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** It runs in the extension, from its source text. */
function activate(vscode) {
  const variables = [
    { name: 'pointer', value: '0x1000', type: 'char *', memoryReference: '0x1000', variablesReference: 0 },
    { name: 'cut', value: '"The start"...', type: 'char [300]', variablesReference: 0 },
    { name: 'slow', value: 'size=9000', indexedVariables: 9000, variablesReference: 2 },
  ];
  const answers = {
    threads: () => ({ threads: [{ id: 1, name: 'main' }] }),
    stackTrace: () => ({ stackFrames: [{ id: 1, name: 'main', line: 1, column: 1 }] }),
    scopes: () => ({ scopes: [{ name: 'Locals', variablesReference: 1 }] }),
    variables: () => ({ variables }),
    readMemory: ({ offset, count }) => ({ data: btoa('What the pointer points at'.substr(offset, count)) }),
  };
  const sent = new vscode.EventEmitter();
  function handleMessage({ seq, command, arguments: args }) {
    if (args?.variablesReference === 2) return;
    sent.fire({ type: 'response', request_seq: seq, command, success: true, body: answers[command]?.(args) ?? {} });
    if (command === 'launch') sent.fire({ type: 'event', event: 'stopped', body: { reason: 'entry', threadId: 1 } });
  }
  const adapter = { onDidSendMessage: sent.event, handleMessage, dispose() {} };
  vscode.debug.registerDebugAdapterDescriptorFactory('slow', {
    createDebugAdapterDescriptor: () => new vscode.DebugAdapterInlineImplementation(adapter),
  });
  vscode.debug.startDebugging(undefined, { type: 'slow', request: 'launch', name: 'Slow' });
}

/** Once it is loaded from that folder, it starts its program and pauses it. */
export function writeSlowDebugger(folder) {
  const contributes = { debuggers: [{ type: 'slow', label: 'Slow' }] };
  const manifest = {
    name: 'slow',
    publisher: 'test',
    version: '1.0.0',
    engines: { vscode: '^1.100.0' },
    main: 'main.js',
  };
  mkdirSync(folder);
  writeFileSync(
    join(folder, 'package.json'),
    JSON.stringify({ ...manifest, activationEvents: ['onStartupFinished'], contributes }),
  );
  writeFileSync(join(folder, 'main.js'), `exports.activate = () => (${activate})(require('vscode'));`);
}
