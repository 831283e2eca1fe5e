// What the inspector's tree costs the extension host, beside cbor2's decoding of the same bytes.
import * as cbor2 from 'cbor2';
import { cpuMs, importSources, median, printTable } from './shared.mjs';

const { firstTree, valueOfBytes, Outline, rowOf, spansIn, stagesOf, wholeTree } = await importSources(
  ...['relayer', 'outline', 'rows', 'stages', 'stage-tree'].map((name) => `src/core/inspect/${name}`),
);

const RECORDS = 80_000;

/** Written in pieces, because cbor2 is slow to write this much. */
function messageOf(length) {
  const records = Array.from({ length }, (_, i) =>
    cbor2.encode({
      id: i,
      customer: `customer ${i}`,
      note: `Leave parcel ${i} with the neighbour if nobody answers the door.`,
      tags: ['lamp', 'desk fan'],
    }),
  );
  return new Uint8Array(Buffer.concat([Buffer.of(0x9f), ...records, Buffer.of(0xff)]));
}

function timeOf(run, runs = 3) {
  const once = () => {
    const before = cpuMs();
    run();
    return cpuMs() - before;
  };
  return median(Array.from({ length: runs }, once));
}

/** The rows and the colours that the page asks for after any change. */
function screenOf(outline) {
  const first = Math.max(0, outline.selectedRow);
  outline.rows.slice(first, first + 230).forEach((id) => rowOf(outline, id, []));
  spansIn(outline.table, { start: outline.table.start[outline.selected ?? 0], length: 8 * 6144 });
}

function measure(bytes) {
  const stageOf = () => stagesOf(valueOfBytes(bytes)).at(-1);
  const { table } = wholeTree(stageOf());
  const outline = new Outline(table);
  outline.move({ kind: 'unfoldAll' });
  const after = (change) => timeOf(() => (change(), screenOf(outline)), 7);
  const times = {
    'First screen': timeOf(() => screenOf(new Outline(firstTree(stageOf(), {}).table))),
    'Whole tree, in the worker': timeOf(() => wholeTree(stageOf())),
    'Taking it from the worker': timeOf(() => new Outline(structuredClone(table))),
    'Picking the last byte, all unfolded': after(() => outline.revealBit(8 * (bytes.length - 2))),
    'An arrow key there': after(() => outline.move({ kind: 'step', rows: -1 })),
    'A filter that every record matches': after(() => outline.filter('parcel')),
  };
  return { times, size: `${(bytes.length / 1e6).toFixed(1)} MB, ${table.next.length.toLocaleString('en')} fields` };
}

const [tenth, whole] = [RECORDS / 10, RECORDS].map(messageOf);
const [small, large] = [tenth, whole].map(measure);
const peer = timeOf(() => cbor2.decode(whole), 1);
printTable(
  ['Step', small.size, large.size, `In times cbor2's ${peer.toFixed(0)} ms`],
  Object.entries(large.times).map(([step, ms]) => [
    step,
    `${small.times[step].toFixed(1)} ms`,
    `${ms.toFixed(1)} ms`,
    (ms / peer).toFixed(3),
  ]),
);
