// Values as they stand in real files: found whole, and still valid there after an edit.
import assert from 'node:assert/strict';
import { withBytesAt } from '../../src/core/inspect/relayer';
import { findAround } from '../../src/core/recognise/around';
import { toBase64, utf8 } from './helpers.mjs';

const PROSE = 'The quick brown fox jumps over the lazy dog, and then does it again. '.repeat(3);
const textOf = (bytes) => new TextDecoder().decode(bytes);

/** The payload at `offset`, and the file after `change` has been made to that payload. */
function edit(file, offset, change) {
  const { start, end, value } = findAround(file, offset);
  const { layers, content } = value;
  const { source: root } = withBytesAt(
    { source: utf8(file.slice(start, end)), layers },
    layers.length,
    utf8(change(content.text)),
  );
  return [content.text, file.slice(0, start) + textOf(root) + file.slice(end)];
}

describe('a value in a file', () => {
  const lines = (text, width) => text.match(new RegExp(`.{1,${width}}`, 'g'));
  const fold = (line, column) => [line.slice(0, column), ...lines(line.slice(column), column - 1)].join('\n ');
  const files = {
    'joined Java literals': (digits) => `String s = "${lines(digits, 40).join('" +\n    "')}";\n`,
    'adjacent Python literals': (digits) => `s = (\n    '${lines(digits, 40).join("'\n    '")}'\n)\n`,
    'a # comment': (digits) => `# ${lines(digits, 64).join('\n# ')}\nx = 1\n`,
    'a // comment with CRLF': (digits) => `  // ${lines(digits, 64).join('\r\n  // ')}\r\n`,
    'LDIF folded at 76': (digits) => `${fold(`description:: ${digits}`, 76)}\ncn: x\n`,
    'LDIF folded at 78': (digits) => `${fold(`description:: ${digits}`, 78)}\ncn: x\n`,
    'Java properties': (digits) => `secret=${digits.replaceAll('=', '\\=')}\n`,
    'a query': (digits) => `https://a.example/?s=${digits.replaceAll('+', '%2B')}&a=1`,
  };
  for (const [name, write] of Object.entries(files)) {
    it(`is edited whole in ${name}`, () => {
      const [before, after] = [`${PROSE}!`, `>>>${PROSE}!?`];
      for (const offset of [30, 150, 270])
        assert.deepEqual(
          edit(write(toBase64(before)), offset, () => after),
          [before, write(toBase64(after))],
        );
    });
  }

  it('does not run on into a comment below it', () => {
    const digits = toBase64(PROSE.slice(0, 48));
    const { start, end } = findAround(`kind: Secret\ndata:\n  a: ${digits}\n  # note\n`, 30);
    assert.equal(end - start, digits.length);
  });

  const escaped = [
    ['m=Hello+you%2C+1%2B1%3D2&x=1', 'Hello you, 1+1=2', 'm=xHello+you%2C+1%2B1%3D2y&x=1'],
    ['/the%20annual%20report/a%2Fb.txt', '/the annual report/a/b.txt', 'x/the%20annual%20report/a%2Fb.txty'],
    ['?q=%7B%22user%22:%22admin%22%7D', '{"user":"admin"}', '?q=x%7B%22user%22:%22admin%22%7Dy'],
    [`url("data:text/html,%3Cp id='a b'%3E")`, "<p id='a b'>", `url("data:text/html,x%3Cp id='a b'%3Ey")`],
  ];
  for (const [file, payload, changed] of escaped) {
    it(`keeps the escapes of ${file}`, () =>
      assert.deepEqual(
        edit(file, 8, (text) => `x${text}y`),
        [payload, changed],
      ));
  }
});
