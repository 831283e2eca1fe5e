import assert from 'node:assert/strict';
import { deflateSync } from 'node:zlib';
import { bech32 } from '@scure/base';
import { noise, shows, useWorkbench } from './shared.mjs';

const url = (data) => Buffer.from(data).toString('base64url');
const armour = (label, ...lines) => [`-----BEGIN ${label}-----`, ...lines, `-----END ${label}-----`].join('\n');

describe('the hover on ids, tokens and armour', () => {
  let code;
  useWorkbench((opened) => (code = opened));

  /** Each value, what its hover must say, and what it must not. */
  const values = [
    [`${url('{"alg":"HS256"}')}.${url('{"sub":"ada","exp":1000000000}')}.${url(noise(32))}`, /^JWT · HS256 · expired /],
    [
      `${url('{"enc":"A256GCM","alg":"dir"}')}..${url(noise(12))}.${url(noise(40))}.${url(noise(16))}`,
      /^JWE.*encrypted/,
    ],
    [`.${url(deflateSync('{"theme":"dark"}'))}.ZVPxAA.${url(noise(20))}`, /^Flask cookie · signed 2023-11-14.*"dark"/],
    ['01HF7YAT00ZZZZZZZZZZZZZZZY', /^ULID · created 2023-11-14.*22:13:20Z/],
    [bech32.encode('bc', [1, ...bech32.toWords(noise(32))]), /^Invalid SegWit address.*Bech32m/, /✓/],
    [armour('OpenVPN Static key V1', 'c0ffee11'.repeat(64)), /^OpenVPN static key · 2048 bits/, /c0 ?ff/],
  ];

  it('gives the answer first', async () => {
    await code.openFile('ids.txt', '\n'.repeat(16) + values.map(([value]) => value).join('\n'));
    for (const [value, said, unsaid] of values) {
      const hover = await code.hover(value.slice(0, 14));
      await shows(hover, said);
      if (unsaid) assert.doesNotMatch(await hover.innerText(), unsaid);
    }
  });
});
