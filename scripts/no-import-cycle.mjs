// An ESLint rule. The published ones overlook imports of types, which knot the source just as well.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import typescript from 'typescript';

/** The project's own modules that a text imports, each with the offset of its name. */
function importsIn(file, text) {
  return typescript.preProcessFile(text).importedFiles.flatMap(({ fileName, pos }) => {
    const stem = resolve(dirname(file), fileName);
    const path = fileName.startsWith('.') && [`${stem}.ts`, `${stem}.tsx`].find(existsSync);
    return path ? [{ path, pos }] : [];
  });
}

/** An editor keeps the linter running, so a file is parsed again when its text has changed. */
const parsed = new Map();
function importsOf(file) {
  const text = readFileSync(file, 'utf8');
  if (parsed.get(file)?.text !== text) parsed.set(file, { text, imports: importsIn(file, text) });
  return parsed.get(file).imports;
}

function wayTo(goal, from, seen) {
  if (from === goal) return [goal];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const { path } of importsOf(from)) {
    const way = wayTo(goal, path, seen);
    if (way) return [from, ...way];
  }
  return undefined;
}

export const noImportCycle = {
  create: ({ filename, sourceCode, report }) => ({
    Program() {
      const seen = new Set();
      for (const { path, pos } of importsIn(filename, sourceCode.text)) {
        const way = wayTo(filename, path, seen)?.map((step) => relative(dirname(filename), step));
        if (way)
          report({ loc: sourceCode.getLocFromIndex(pos), message: `This import leads back: ${way.join(' › ')}.` });
      }
    },
  }),
};
