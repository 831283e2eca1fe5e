import type { Value } from '../../codecs/model';
import type { Declared, Replacement, Span } from '../../codecs/recognition';
import type { Description } from '../../describe/describe';
import type { Broken } from '../../recognise/broken';

/** An outermost value, as the checks see it. */
export interface Checked extends Span, Pick<Description, 'damage' | 'certificates'> {
  /** With its tree. Only that of a value with a key or a certificate in it is kept, since others may be huge. */
  value?: Value;
}

export interface CheckedDocument {
  text: string;
  values: readonly Checked[];
  broken: readonly Broken[];
  /** The places that demand an encoding. */
  declared: readonly Declared[];
  /** A certificate that expires within so many days is a problem. */
  expiringDays: number;
}

export interface Fix {
  title: string;
  edits: Replacement[];
}

export interface Remark extends Span {
  /** It holds nothing decoded but the names of certificates. */
  message: string;
  /** For the editor, where there is room to say more. */
  details?: string[];
  /** The one character that is wrong, when that is proved. */
  culprit?: number;
  fixes?: Fix[];
  /** All is well, and a hover may say so. */
  isConfirmation?: boolean;
}

/** The values of a document in, and remarks on them out. */
export interface Check {
  readonly code: string;
  /** What it finds, for a report that lists its rules. */
  readonly title: string;
  /** A `problem` fails `scan --check`, and a `hint` does not. */
  readonly level: 'problem' | 'hint';
  /** Samples are cut short on purpose, so some things are not worth a wavy line. The hover says them. */
  readonly isQuiet?: boolean;
  run(document: CheckedDocument): Remark[] | Promise<Remark[]>;
}

export interface Verdict extends Remark, Pick<Check, 'code' | 'level' | 'isQuiet'> {}
