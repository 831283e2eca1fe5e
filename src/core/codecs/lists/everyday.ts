import type { Codec } from '../codec';
import { base45 } from '../text/base45';
import { ascii85, base85, z85 } from '../text/base85/base85';
import { entities } from '../text/escapes/entities';
import { escapes } from '../text/escapes/escapes';
import { mimeWord } from '../text/mail/mime-word';
import { quotedPrintable } from '../text/mail/quoted-printable';

export const everyday: readonly Codec[] = [escapes, entities, quotedPrintable, mimeWord, ascii85, base85, z85, base45];
