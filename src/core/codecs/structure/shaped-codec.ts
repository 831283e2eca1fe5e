import type { StructureCodec } from '../codec';
import { treeJson } from './tree-json';

/** A shape is several tags and lengths that agree, or a long magic. It holds whether or not the rest can be read. */
export const SHAPE_BITS = 64;

type Parts = Pick<StructureCodec, 'id' | 'label' | 'extension' | 'accepts' | 'read' | 'credentials'>;

/** A structure that `accepts` knows for sure by the shape of its first bytes, as keys and certificates are known. */
export function shapedCodec(parts: Parts): StructureCodec {
  return {
    kind: 'structure',
    ...parts,
    isNotable: true,
    notations: [treeJson(parts.read)],
    evidence: SHAPE_BITS,
  };
}
