import { becomes, shows, useWorkbench } from './shared.mjs';

describe('binary messages', () => {
  let code;
  useWorkbench((opened) => (code = opened));

  const examples = {
    pmhjdXN0: /CBOR map of 6 entries.*"id": 9007199254740993/,
    CIGAgICA: /Protobuf message of 10 fields.*1: "lamp-shade"/,
    o2NmbXRm: /WebAuthn attestation · packed · ES256.*Signature counter: 7/,
    '2D3ShEOh': /CWT in COSE_Sign1 · EdDSA.*Issuer: shop.example.com.*Signature: not verified/,
  };
  it('says what the samples hold', async () => {
    await code.openFile('messages.md');
    for (const [value, expected] of Object.entries(examples)) await shows(await code.hover(value), expected);
  });

  it('writes JSON as CBOR, and opens that in diagnostic notation', async () => {
    await code.openFile('order.txt', '{"item": "lamp", "total": 1.5}');
    await code.page.keyboard.press('ControlOrMeta+a');
    await code.command('Decant: Write JSON as CBOR, MessagePack or Protobuf…');
    await code.pick('The kind of message', 'CBOR');
    await code.pick('Write JSON as CBOR', 'Hex');
    await becomes(() => code.text(), 'a2646974656d646c616d7065746f74616cf93e00');
    await code.command('Decant: Open Structure As…');
    await code.pick('Open Structure As', 'Diagnostic notation');
    await becomes(() => code.text(), /^\{"item": "lamp", "total": 1.5\}/);
  });

  it('offers a copy of a message that it cannot edit', async () => {
    await code.openFile('raw.txt', 'a2646e616d65646c616d70637261774200ff');
    await code.command('Decant: Edit Decoded Value');
    await (await code.notification('byte strings become Base64url text')).getByText('Open a Copy As…').click();
    await code.pick('Open Structure As', 'JSON');
    await becomes(() => code.text(), /"raw": "AP8"/);
  });
});
