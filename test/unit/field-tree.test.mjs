import assert from 'node:assert/strict';
import { generateKeyPairSync } from 'node:crypto';
import { rootCertificates } from 'node:tls';
import { encode as cbor } from 'cbor2';
import fc from 'fast-check';
import { fieldAt, pathOf, placeOf, textsOf } from '../../src/core/inspect/field-table';
import { maskedBytes, Secrets } from '../../src/core/inspect/mask';
import { Outline } from '../../src/core/inspect/outline';
import { valueOfBytes, valueOfText } from '../../src/core/inspect/relayer';
import { rowOf, spansIn } from '../../src/core/inspect/rows';
import { firstTree, structureByName, wholeTree } from '../../src/core/inspect/stage-tree';
import { firstStageToShow, stagesOf } from '../../src/core/inspect/stages';
import { forAll, fromHex, noise, toBase64, toHex, utf8 } from './helpers.mjs';

const stageOf = (input) => {
  const stages = stagesOf(typeof input === 'string' ? valueOfText(input) : valueOfBytes(new Uint8Array(input)));
  return stages[firstStageToShow(stages)];
};
const tableOf = (input, structure) => wholeTree(stageOf(input), { structure }).table;
const outlineOf = (data, earlier) => new Outline(tableOf(cbor(data), 'cbor'), earlier);
const rowsOf = (outline, mask = []) => outline.rows.map((id) => rowOf(outline, id, mask));
const paths = ({ table, rows }) => rows.slice(1).map((id) => pathOf(table, id));
const selectedPath = ({ table, selected }) => pathOf(table, selected);

const ORDER = { customer: { 'first name': 'Ada', city: 'London' }, items: [7, 8], note: 'by noon' };
const records = (length) => Array.from({ length }, (_, id) => ({ id, name: `user ${id}` }));

describe('the field tree', () => {
  it('opens a small value whole, and names each field by its path', () =>
    assert.deepEqual(paths(outlineOf(ORDER)), [
      'customer',
      'customer["first name"]',
      'customer.city',
      'items',
      'items[0]',
      'items[1]',
      'note',
    ]));

  it('opens a long value by one level, and down to where it broke', () => {
    assert.equal(outlineOf(records(100)).rows.length, 101);
    const broken = new Outline(tableOf(cbor(records(100)).slice(0, -2), 'cbor'));
    assert.equal(paths(broken).at(-1), '[99].name');
    assert.equal(rowsOf(broken).at(-1).problem.code, 'cut-short');
    broken.move({ kind: 'foldAll' });
    assert.equal(rowsOf(broken).at(-1).hidesProblem, true);
  });

  it('moves as a tree of VS Code does', () => {
    const outline = outlineOf(ORDER);
    const after = (...kinds) => {
      for (const kind of kinds) outline.move(typeof kind === 'number' ? { kind: 'step', rows: kind } : { kind });
      return [selectedPath(outline), outline.rows.length];
    };
    assert.deepEqual(after(1, 1, 'in'), ['customer["first name"]', 8]);
    assert.deepEqual(after('in', 'out'), ['customer', 8]);
    assert.deepEqual(after('out', 1), ['items', 6]);
    assert.deepEqual(after(-1, 'in'), ['customer', 8]);
    assert.deepEqual(after(99), ['note', 8]);
  });

  it('finds the field of any byte, and colours each byte once at most', () =>
    forAll(fc.array(fc.jsonValue({ maxDepth: 3 }), { minLength: 1 }), fc.nat(), (data, place) => {
      const bytes = cbor(data);
      const table = tableOf(bytes, 'cbor');
      const bit = place % (8 * bytes.length);
      const holding = [...table.next.keys()].filter(
        (id) => table.start[id] <= bit && bit < table.start[id] + table.length[id],
      );
      assert.equal(placeOf(table, fieldAt(table, bit)).length, Math.min(...holding.map((id) => table.length[id])));
      assert.ok(spansIn(table, { start: bit, length: 1 }).length <= 1);
    }));

  it('filters by name or value, takes the text literally, and gives the folds back', () => {
    const outline = outlineOf(records(100));
    outline.filter('USER 42');
    assert.deepEqual([paths(outline), outline.matchCount], [['[42]', '[42].name'], 1]);
    outline.filter('user .');
    assert.deepEqual([outline.rows, outline.matchCount], [[], 0]);
    outline.filter('');
    assert.equal(outline.rows.length, 101);
  });

  it('keeps folds and selection through an edit that moves the fields', () => {
    const before = outlineOf(records(100));
    before.revealBit(8 * (Buffer.from(cbor(records(100))).indexOf('user 50') + 1));
    const after = outlineOf([{ id: 0, name: '', more: [1, 2] }, ...records(100).slice(1)], before);
    assert.deepEqual([selectedPath(after), after.rows.length], ['[50].name', 103]);
  });

  it('gives the first fields of a long value with no false problem, and then all', () => {
    const stage = stageOf(cbor(records(5000)));
    const { table, isPartial } = firstTree(stage, {});
    assert.deepEqual([isPartial, table.next.length <= 2001, table.problems.size], [true, true, 0]);
    assert.equal(wholeTree(stage).table.next.length, 15_001);
    assert.equal(firstTree(stageOf(cbor(records(50))), {}).isPartial, false);
  });

  it('shows a nested value in place: exactly if its bytes stand there, and else at its holder', () => {
    const inner = cbor({ message: 'deep inside the value', sender: 'someone else' });
    const bytes = cbor({ raw: inner, encoded: toBase64(inner) });
    const outline = new Outline(tableOf(bytes, 'cbor'));
    outline.filter('deep inside');
    assert.deepEqual(paths(outline), ['raw', 'raw', 'raw.message', 'encoded', 'encoded', 'encoded.message']);
    const spelled = ({ place }) => Buffer.from(bytes.subarray(place.start / 8, (place.start + place.length) / 8));
    const [exact, held] = rowsOf(outline).filter(({ name }) => name === 'message');
    assert.match(String(spelled(exact)), /^[^]{0,9}deep inside the value$/);
    assert.ok(spelled(held).includes(toBase64(inner)));
  });

  it('lists the certificates of a bundle', () => {
    const outline = new Outline(tableOf(utf8(rootCertificates.slice(0, 3).join('\n'))));
    outline.move({ kind: 'foldAll' });
    assert.deepEqual(paths(outline), ['[0]', '[1]', '[2]']);
    for (const row of rowsOf(outline).slice(1)) assert.match(row.summary, /certificate/i);
  });

  it('shows a layout, a packet and an array as the same kind of tree', () => {
    const lines = (table) => rowsOf(new Outline(table)).map(({ name, value }) => `${name} ${value ?? ''}`.trim());
    const layout = { name: 'IPv4', text: 'version:4 ihl:4', start: 0 };
    assert.deepEqual(lines(firstTree(stageOf(fromHex('4500')), { layout }).table), ['IPv4', 'version 4', 'ihl 5']);
    assert.deepEqual(lines(tableOf('TX~QmVhdXRpZnVsEA')).slice(1), ['Tag TX', 'Payload 9 bytes', 'Checksum 10']);
    assert.deepEqual(lines(tableOf('_S64___i16:AQD+/w==')), ['Int16Array', '[0] 1', '[1] -2']);
  });

  it("takes a file's name for a hint where its bytes prove nothing", () => {
    const stage = stageOf(fromHex('820102'));
    assert.equal(wholeTree(stage).table.next.length, 0);
    assert.deepEqual(
      ['a.CBOR', 'a.bin', 'cbor'].map((name) => structureByName(name, stage)),
      ['cbor', undefined, undefined],
    );
    assert.equal(structureByName('a.cbor', stageOf(cbor(noise(9)).slice(0, 4))), 'cbor');
  });
});

describe('a secret', () => {
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const secret = Buffer.from(privateKey.export({ format: 'jwk' }).d, 'base64url');
  const der = privateKey.export({ format: 'der', type: 'pkcs8' });
  const pem = privateKey.export({ format: 'pem', type: 'pkcs8' });
  const shownOf = (table, mask) => {
    const outline = new Outline(table);
    outline.move({ kind: 'unfoldAll' });
    return JSON.stringify(rowsOf(outline, mask));
  };

  it('is masked in the bytes, and the rest of its key is not', () => {
    const { bytes, isMasked } = maskedBytes(der, 4, der.length, tableOf(der).secrets);
    assert.ok(
      isMasked
        .subarray(der.indexOf(secret) - 4)
        .subarray(0, 32)
        .every(Boolean),
    );
    assert.ok(!Buffer.from(bytes).includes(secret.subarray(0, 6)));
    assert.equal(toHex(bytes.subarray(-65)), toHex(der.subarray(-65)));
  });

  it('stays masked under another reading of the same bytes', () => {
    const layout = { name: '', text: 'key:256', start: 8 * der.indexOf(secret) };
    const { table } = firstTree(stageOf(der), { layout });
    const { value, summary } = textsOf(table, 1);
    assert.ok(shownOf(table, []).includes(value));
    for (const spelling of [value, summary.slice(0, 64)])
      assert.ok(!shownOf(table, tableOf(der).secrets).includes(spelling));
  });

  it('masks the text that encodes it', () => {
    const json = utf8(JSON.stringify({ user: 'robot', key: pem }));
    const table = tableOf(json);
    const shown = new TextDecoder().decode(maskedBytes(json, 0, json.length, table.secrets).bytes);
    for (const text of [shown, shownOf(table, table.secrets)]) {
      assert.ok(text.includes('robot') && !text.includes(pem.split('\n')[1].slice(-16)));
    }

    const secrets = new Secrets();
    secrets.record(1, tableOf(der).secrets, false);
    secrets.record(1, [], false);
    assert.deepEqual(secrets.in(0, 10), [{ start: 0, length: 80 }]);
  });
});
