const FILE_PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: 'does not exist',
  EEXIST: 'exists; add --force to overwrite it',
  EISDIR: 'is a folder',
  EACCES: 'may not be opened',
};

/** What is wrong with a file, to follow its name. Nothing, if the error is not the file system's. */
export function describeFileError(error: unknown): string | undefined {
  const { syscall, code, message } = error as NodeJS.ErrnoException;
  return syscall && `${FILE_PROBLEMS[code!] ?? `failed: ${message}`}.`;
}
