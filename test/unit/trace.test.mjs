import assert from 'node:assert/strict';
import fc from 'fast-check';
import { followTrace, traceOf } from '../../src/core/inspect/trace';
import { forAll } from './helpers.mjs';

/** Where the «marked» value of one text is in another. */
function follow(marked, text) {
  const [start, end] = [marked.indexOf('«'), marked.indexOf('»') - 1];
  return followTrace(text, traceOf(marked.replace(/[«»]/g, ''), start, end));
}

describe('the trace of a value', () => {
  it('leads to it in any text, even if it is empty, and after a document has come above it', () =>
    forAll(fc.string({ unit: fc.constantFrom(...'ab\n') }), fc.nat(), fc.nat(), (text, a, b) => {
      const [start, end] = [a, b].map((n) => n % (text.length + 1)).sort((x, y) => x - y);
      const trace = traceOf(text, start, end);
      assert.equal(followTrace(text, trace), start);
      assert.equal(followTrace(`# new\n---\n${text}`, trace), start + 10);
    }));

  it('tells it from the same digits under another key, or in another document', () => {
    assert.equal(follow('a: «YWI=»\n', 'b: YWI=\na: YWI=\n'), 11);
    assert.equal(follow('a: YWI=\n---\na: «YWI=»', '\na: YWI=\n---\na: YWI='), 16);
  });

  it('tells it from a twin by its document, whatever becomes of the other', () => {
    const [staging, prod] = ['staging', 'prod'].map((name) => `a: YWI=\nname: ${name}\n`);
    const marked = staging.replace('YWI=', '«YWI=»');
    const second = prod.length + 7;
    assert.equal(follow(`${marked}---\n${prod}`, `${prod}---\n${staging}`), second);
    assert.equal(follow(marked, `${prod}---\n${staging}`), second);
    assert.equal(follow(`${prod}---\n${marked}`, staging), 3);
    assert.equal(follow(`${marked}---\n${prod}`, prod), undefined);
  });

  const lost = {
    'has changed places with a twin in a list': [
      '- a: «YWI=»\n  n: 1\n- a: YWI=\n  n: 2',
      '- a: YWI=\n  n: 2\n- a: YWI=\n  n: 1',
    ],
    'has changed': ['a: «YWI=»', 'a: YWM='],
    'has grown at its end': ['a: «YWJj»', 'a: YWJjZA=='],
    'has grown at its start': ['«YWJj»', 'AAAAYWJj'],
    'has gone, and its twin is left': ['a: «YWI=»\na: YWI=', 'a: YWI='],
    'has a new twin': ['a: «YWI=»', 'a: YWI=\na: YWI='],
  };
  for (const [what, [marked, text]] of Object.entries(lost)) {
    it(`leads nowhere if it ${what}`, () => assert.equal(follow(marked, text), undefined));
  }
});
