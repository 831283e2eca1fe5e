import type { StructureCodec } from '../../codec';
import { treeJson } from '../tree-json';

/** A shape is five or more tags and lengths that agree. It holds whether or not the rest can be read. */
export const SHAPE_BITS = 64;

/** A structure that `accepts` knows by the shape of its first elements. */
export function shapedCodec(
  parts: Pick<StructureCodec, 'id' | 'label' | 'extension' | 'accepts' | 'read'>,
): StructureCodec {
  return { kind: 'structure', ...parts, notations: [treeJson(parts.read)], evidence: () => SHAPE_BITS };
}
