import { fileTypeOf, isWholeFile } from '../bytes/file-types';
import type { SignatureCodec } from './codec';

/** The common kinds of file that no structure reads. */
export const fileSignatures: SignatureCodec = {
  kind: 'signature',
  id: 'file',
  label: 'File',
  typeOf: fileTypeOf,
  isWhole: isWholeFile,
};
