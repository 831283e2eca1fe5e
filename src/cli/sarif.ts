import manifest from '../../package.json';
import { CHECKS } from '../core/overview/checks/registry';
import type { Listed } from '../core/overview/listing';

// SARIF 2.1.0, which code scanning takes. Its columns count UTF-16 units unless it is told otherwise, as ours do.

const LEVELS = { problem: 'error', hint: 'note' };

export function sarifResults(file: string, { from, to, remarks = [] }: Listed): object[] {
  const artifactLocation = { uri: file.split('/').map(encodeURIComponent).join('/') };
  const region = {
    startLine: from.line + 1,
    startColumn: from.column + 1,
    endLine: to.line + 1,
    endColumn: to.column + 1,
  };
  return remarks.map(({ code, level, message }) => ({
    ruleId: code,
    level: LEVELS[level],
    // Brackets would make a link of a name.
    message: { text: message.replace(/[[\]]/g, '\\$&') },
    locations: [{ physicalLocation: { artifactLocation, region } }],
  }));
}

export function sarifLog(results: readonly object[]): object {
  const rules = CHECKS.map(({ code, title, level }) => ({
    id: code,
    shortDescription: { text: title },
    defaultConfiguration: { level: LEVELS[level] },
  }));
  const driver = { name: 'Decant', version: manifest.version, rules };
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [{ tool: { driver }, columnKind: 'utf16CodeUnits', results }],
  };
}
