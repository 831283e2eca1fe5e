// Runs inside the extension host, and times the hover as the editor asks for it.
import * as vscode from 'vscode';
import { activate, execute, open, writeFile } from '../test/host/helpers.mjs';

const RUNS = 101;

async function medianMs(size) {
  const filler = '{"n":12345},'.repeat(size / 24);
  const { document, selection } = await open(`${filler}"c2FtcG‸xlCg==",${filler}`);
  const times = [];
  while (times.length < RUNS) {
    const start = performance.now();
    const hovers = await execute('vscode.executeHoverProvider', document.uri, selection.active);
    times.push(performance.now() - start);
    if (!hovers[0].contents[1].value.includes('sample')) throw new Error(`No hover in ${document.uri}.`);
  }
  return times.sort((a, b) => a - b)[RUNS >> 1];
}

export async function run() {
  await activate();
  await medianMs(1e3);
  const times = {
    version: vscode.version,
    small: await medianMs(1e3),
    tenth: await medianMs(1e6),
    large: await medianMs(1e7),
  };
  await writeFile('result.json', JSON.stringify(times));
}
