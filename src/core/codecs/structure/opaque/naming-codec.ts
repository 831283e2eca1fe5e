import { phrases } from '../../../wording';
import type { StructureCodec } from '../../codec';
import type { Field } from '../../model';
import { type Cursor, readTree } from '../cursor';
import { SHAPE_BITS } from '../shaped-codec';

type Parts = Pick<StructureCodec, 'id' | 'label' | 'extension' | 'accepts'> & {
  /** What can be said beside its name. */
  describe: (cursor: Cursor, root: Field) => string | false | undefined;
};

/** A structure that is known by its first bytes and named, but whose content is not read. */
export function namingCodec({ describe, ...parts }: Parts): StructureCodec {
  return {
    kind: 'structure',
    ...parts,
    evidence: SHAPE_BITS,
    read: (bytes, { budget }) =>
      readTree(parts.label, bytes, budget, (cursor, root) => {
        if (!parts.accepts(bytes)) cursor.fail('malformed', 'The bytes do not start as such a value does');
        root.summary = parts.label;
        root.summary = phrases(parts.label, describe(cursor, root));
      }),
  };
}
