import { shorten } from './wording';

const LONGEST_NAME = 120;

/** A name from elsewhere as a mere suggestion: no path, nothing hidden, nothing that a file system would act on. */
export function safeFileName(name: unknown, fallback: string): string {
  const base = (typeof name === 'string' ? name : '').split(/[/\\]/).at(-1)!;
  const extension = /\.\w{1,10}$/.exec(base.slice(-11))?.[0] ?? '';
  const short = base.length > LONGEST_NAME ? shorten(base, LONGEST_NAME - 12) + extension : base;
  const plain = short.replace(/[\p{C}<>:"|?*]/gu, '_').replace(/^[.\s]+|[.\s]+$/g, '');
  return /^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/i.test(plain) ? `_${plain}` : plain || fallback;
}
