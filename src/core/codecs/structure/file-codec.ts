import { fileTypeAmong, kindOf } from '../../bytes/file-types';
import type { StructureCodec } from '../codec';
import type { Field } from '../model';
import { type Cursor, readTree } from './cursor';
import { SHAPE_BITS } from './shaped-codec';

type Parts = Pick<StructureCodec, 'id' | 'label' | 'isText' | 'isNotable' | 'hasEntries' | 'preview'> & {
  /** Those of the types of file that it reads. */
  extensions: string[];
  /** The root is named for the type of file. */
  read: (cursor: Cursor, root: Field) => void;
};

/** A structure for files that are known by their signature. */
export function fileCodec({ extensions, read, ...parts }: Parts): StructureCodec {
  const typeOf = fileTypeAmong(...extensions);
  return {
    kind: 'structure',
    ...parts,
    extension: extensions[0],
    typeOf,
    accepts: (bytes) => typeOf(bytes) !== undefined,
    evidence: SHAPE_BITS,
    read(bytes, { budget }) {
      const type = typeOf(bytes);
      return readTree(type ? kindOf(type) : parts.label, bytes, budget, (cursor, root) => {
        if (!type) cursor.fail('malformed', 'The bytes do not start as such a file does');
        read(cursor, root);
      });
    },
  };
}
