import type { Elimination } from './elimination';
import type { PeelingDecoder } from './peeling';
import type { Slices } from './slices';
import { ROW_WORDS, Workspace } from './workspace';

/** Rows are taken four at a time, from a table of their 16 sums (the "method of four Russians"). */
const GROUP = 4;
const SUMS = 2 ** GROUP;

/**
 * Turns the data of the blocks into the slices, in place. All that came before was done on paper.
 *
 * In the workspace, each block has a row, which becomes the slice that it gives. The inactive slices follow,
 * and then the tables.
 */
export function solve(data: Slices, peeling: PeelingDecoder, elimination: Elimination | undefined): void {
  const { inactive = [], pivots = peeling.solved.view(), givers = peeling.givers } = elimination?.plan ?? {};
  const blockCount = peeling.blocks;
  const firstTable = blockCount + inactive.length;
  const rowOf = givers.slice();
  inactive.forEach((slice, i) => (rowOf[slice] = blockCount + i));

  const tableRows = SUMS * Math.ceil(inactive.length / GROUP);
  const triangleSteps = inactive.length * (Math.ceil(inactive.length / GROUP / 2) + GROUP + 2) + 3 * tableRows;
  const steps = peeling.slices.length + 2 * blockCount + 2 * triangleSteps;
  const workspace = new Workspace(firstTable + tableRows, steps, (steps * data.words) / ROW_WORDS);

  const [starts, slices] = [peeling.starts.items, peeling.slices.items];
  const takeSlicesOut = (block: number): void => {
    workspace.take(block);
    for (let edge = starts[block]; edge < starts[block + 1]; edge++)
      if (rowOf[slices[edge]] !== block) workspace.take(rowOf[slices[edge]]);
    workspace.put(block);
  };
  const peel = workspace.record(() => pivots.forEach((slice) => takeSlicesOut(givers[slice])));
  const eliminate =
    elimination &&
    workspace.record(() => {
      const { blocks, used, echelon } = elimination;
      blocks.forEach(takeSlicesOut);
      const targets = blocks.map((_, i) => blockCount + i);
      substitute(workspace, { sources: blocks, targets: blocks, bits: used, firstTable }, 'forward');
      substitute(workspace, { sources: blocks, targets, bits: echelon.rows as Int32Array[], firstTable }, 'back');
    });

  const { rows } = workspace;
  const received = new Int32Array(eliminate ? blockCount * ROW_WORDS : 0);
  for (let column = 0; column < data.words; column += ROW_WORDS) {
    data.readStripe(column, rows, blockCount);
    if (eliminate) {
      // Peeling as if the inactive slices were zero leaves equations for them alone. Then it is done again.
      received.set(rows.subarray(0, received.length));
      rows.fill(0, received.length, firstTable * ROW_WORDS);
      workspace.run(peel);
      workspace.run(eliminate);
      rows.set(received);
    }
    workspace.run(peel);
    data.writeStripe(column, rows, rowOf);
  }
}

/** Target i is source i and the other targets that `bits[i]` names, which are all lower, or all higher. */
interface Triangle {
  sources: Int32Array;
  targets: Int32Array;
  bits: readonly Int32Array[];
  firstTable: number;
}

function substitute(workspace: Workspace, triangle: Triangle, direction: 'forward' | 'back'): void {
  const { sources, targets, bits, firstTable } = triangle;
  const groups = Math.ceil(targets.length / GROUP);
  for (let step = 0; step < targets.length; step++) {
    const i = direction === 'forward' ? step : targets.length - 1 - step;
    const own = Math.floor(i / GROUP);
    const row = bits[i];
    const [from, to] = direction === 'forward' ? [0, own] : [own + 1, groups];
    workspace.take(sources[i]);
    for (let group = from; group < to; group++) {
      const sum = (row[group >>> 3] >>> (GROUP * group)) & (SUMS - 1);
      if (sum !== 0) workspace.take(firstTable + SUMS * group + sum);
    }
    const members = targets.subarray(GROUP * own, GROUP * (own + 1));
    members.forEach((member, j) => {
      if (member !== targets[i] && (row[own >>> 3] >>> (GROUP * own + j)) & 1) workspace.take(member);
    });
    workspace.put(targets[i]);
    if (i % GROUP === (direction === 'forward' ? GROUP - 1 : 0)) tabulate(workspace, members, firstTable + SUMS * own);
  }
}

/** Each sum is a smaller one and one more member. Sum 0 is never written, and so stays zero. */
function tabulate(workspace: Workspace, members: Int32Array, table: number): void {
  for (let sum = 1; sum < 2 ** members.length; sum++) {
    const highest = 31 - Math.clz32(sum);
    workspace.take(table + sum - 2 ** highest);
    workspace.take(members[highest]);
    workspace.put(table + sum);
  }
}
