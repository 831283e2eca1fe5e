import ignore, { type Ignore } from 'ignore';

/** Globs as the settings `files.exclude` and `search.exclude` hold them. */
export type Excludes = Readonly<Record<string, boolean | { when?: string }>>;

/** One ignore file, and the folder that it speaks of, with its final slash. */
interface Rules {
  base: string;
  matcher: Ignore;
}

const BRACES = /\{([^{}]*)\}/;

// A matcher remembers every path that it is asked about, so each folder gets a fresh copy.
const matcherOf = (...rules: (string | Ignore)[]): Ignore =>
  ignore({ ignorecase: false, allowRelativePaths: true }).add(rules);

/** The ignore files that hold in one folder. Paths start at the top of the walk, and a folder's ends in a slash. */
export class IgnoreFiles {
  constructor(private readonly rules: readonly Rules[] = []) {}

  /** The deepest file that speaks of the path decides. */
  ignores(path: string): boolean {
    for (const { base, matcher } of this.rules.toReversed()) {
      const { ignored, unignored } = matcher.test(path.slice(base.length));
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  /** The rules inside a folder, which is entered even if some of them ignore it, with those of its own files. */
  inside(folder: string, files: readonly string[]): IgnoreFiles {
    const inherited = this.rules.map(({ base, matcher }) => {
      const path = folder.slice(base.length);
      const exception = matcher.ignores(path) ? [`!/${path.replace(/[*?[\\]/g, '\\$&')}`] : [];
      return { base, matcher: matcherOf(matcher, ...exception) };
    });
    const own = files.map((text) => ({ base: folder, matcher: matcherOf(...text.split(/\r?\n/)) }));
    return new IgnoreFiles([...inherited, ...own]);
  }
}

/** Says whether a path matches one of these patterns, which are as in `.gitignore` and may have braces too. */
export function patternTest(patterns: readonly string[]): (path: string) => boolean {
  const matcher = matcherOf(...patterns.flatMap(withoutBraces).map((pattern) => pattern.replace(/^\.\//, '/')));
  return (path) => patterns.length > 0 && matcherOf(matcher).ignores(path);
}

/** Says of the entries of one folder whether the settings exclude them. */
export function excludeTest(excludes: Excludes): (siblings: readonly string[]) => (path: string) => boolean {
  const rules = Object.entries(excludes).flatMap(([glob, condition]) => {
    // These globs differ from git's in having braces, and in always starting at the top.
    const patterns = withoutBraces(glob).map((pattern) => `/${pattern.replace(/^\.?\/|\/(?:\*\*)?$/g, '')}`);
    return condition
      ? [{ matcher: matcherOf(...patterns), when: condition === true ? undefined : condition.when }]
      : [];
  });
  return (siblings) => {
    const fresh = rules.map(({ matcher, when }) => ({ matcher: matcherOf(matcher), when }));
    return (path) => {
      const stem = path.slice(path.lastIndexOf('/') + 1).replace(/(?<=.)\.[^.]*$/, '');
      const hasSibling = (when: string): boolean => siblings.includes(when.replace('$(basename)', () => stem));
      return fresh.some(({ matcher, when }) => matcher.ignores(path) && (when === undefined || hasSibling(when)));
    };
  };
}

function withoutBraces(glob: string): string[] {
  const choices = BRACES.exec(glob)?.[1].split(',');
  return choices?.flatMap((choice) => withoutBraces(glob.replace(BRACES, () => choice))) ?? [glob];
}
