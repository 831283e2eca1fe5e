import { fileTypeOf, isWholeFile } from '../bytes/file-types';
import type { SignatureCodec } from './codec';

/** Names the common kinds of file, whether or not a structure reads them. */
export const fileSignatures: SignatureCodec = {
  kind: 'signature',
  id: 'file',
  label: 'File',
  typeOf: fileTypeOf,
  isWhole: isWholeFile,
};
