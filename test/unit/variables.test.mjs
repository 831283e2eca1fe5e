import assert from 'node:assert/strict';
import { readLiteral } from '../../src/core/debug/literal';
import { readVariable } from '../../src/core/debug/read-variable';
import { valuesInLine } from '../../src/core/overview/lines';
import { noise, toBase64, toHex } from './helpers.mjs';

// test/programs and test/ui have real adapters. These are the answers that those cannot be made to give.

function read(variable, answers = {}) {
  const ask = async (command, args) => answers[command]?.(args);
  return readVariable({ ask }, { name: 'data', variablesReference: 0, ...variable });
}

const children =
  (bytes) =>
  ({ start = 0, count = Infinity }) => ({
    variables: Array.from(bytes, (byte, i) => ({ name: `[${i}]`, value: `${byte} 'x'` })).slice(start, start + count),
  });

describe('a variable', () => {
  const bytes = noise(40);
  const vector = { value: 'size=40', type: 'std::vector<unsigned char>', variablesReference: 1, indexedVariables: 40 };

  it('is not read from memory that starts otherwise than its elements', async () => {
    const answers = { variables: children(bytes), readMemory: () => ({ data: toBase64(noise(40, 'pointers')) }) };
    assert.deepEqual((await read({ ...vector, memoryReference: '0x1' }, answers)).bytes, bytes);
  });

  it('is called cut if the adapter gives fewer elements than it reports', async () => {
    const content = await read(vector, { variables: children(bytes.subarray(0, 25)) });
    assert.equal(content.caution, 'This value is cut: the debugger gave 25 bytes of 40 bytes.');
  });

  it('may be cut if all that there is has an ellipsis, unless it is short', async () => {
    const long = `"${'a'.repeat(50)}...${'b'.repeat(50)}"`;
    assert.match(
      (await read({ value: long, evaluateName: 'data' }, { evaluate: () => ({ result: long }) })).caution,
      /may be cut/,
    );
    assert.equal((await read({ value: '"Wait..."' })).caution, undefined);
  });

  it('is refused before it is read, if it is past the limit', async () => {
    const fail = () => assert.fail('It was read.');
    const huge = { ...vector, indexedVariables: 2 ** 26, memoryReference: '0x1', evaluateName: 'data' };
    await assert.rejects(
      read(huge, { variables: fail, readMemory: fail, evaluate: fail }),
      /"data" is 67.1 MB, over the limit of 32 MiB/,
    );
  });

  it('is no list that lies inside it', async () => {
    const answers = { evaluate: () => ({ result: '{"items": [1, 2, 3]}' }) };
    await assert.rejects(read({ value: '{…}', evaluateName: 'data' }, answers), /no string, bytes or list of numbers/);
  });

  const literals = [
    ['0x4006f4 "a\\tb\\377"', undefined, '610962ff'],
    ["'\\xa0'", 'str', 'c2a0'],
    ['"\\xa0"', 'string', 'a0'],
    [`"b'a'"`, 'str', '62276127'],
    ['"C:\\dir"', 'String', '433a5c646972'],
  ];
  for (const [printed, type, hex] of literals)
    it(`loses the quoting of ${printed}`, () => assert.equal(toHex(readLiteral(printed, type).bytes), hex));
});

describe('a line of a terminal', () => {
  const answers = (line) => valuesInLine(line).map(({ answer }) => answer);

  it('has a link where a hover would be, and nowhere else', () => {
    assert.deepEqual(answers(`kubernetesServiceAccountName endsWith password: ${btoa('a sample secret\n')}`), [
      'Base64 › text: a sample secret\\n',
    ]);
  });

  it('leaves addresses and paths to the terminal', () => {
    const [id, state] = ['0193e4b2-7c00-7a41-9d3e-5b6f0c2a8e17', btoa('{"next":"the page"}')];
    assert.equal(answers(`${id} ${state}`).length, 2);
    assert.deepEqual(answers(`https://example.com/in?to=a%2Fb%20c&state=${state} out/${id}.log ${id}/log`), []);
  });

  it('doubts a line that is as wide as programs wrap, unless its content is whole', () => {
    assert.match(
      answers(btoa('Some ordinary words, which are going to fill a line and a'))[0],
      /may be one line of a longer value$/,
    );
    assert.doesNotMatch(answers(btoa('{"text":"Some ordinary words that fill the line exactly"}'))[0], /may be/);
  });
});
