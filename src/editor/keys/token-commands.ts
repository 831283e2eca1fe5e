import { bytesToText } from '../../core/bytes/charsets';
import type { SignedToken, Value } from '../../core/codecs/model';
import { signatureFor, verdictWithoutKey, verifyToken } from '../../core/crypto/tokens';
import { background } from '../shared/background';
import { confirm, inform, UserError, warn } from '../shared/messages';
import { encodedValue } from '../shared/pointed-value';
import { formatOptions } from '../shared/settings';
import { TrackedValue } from '../shared/tracked-value';
import { pickKey } from './key-picker';

function tokenIn({ layers }: Value): { token: SignedToken; depth: number } {
  const depth = layers.findIndex(({ signed }) => signed) + 1;
  if (depth === 0) throw new UserError('Put the cursor in a JWT first.');
  return { token: layers[depth - 1].signed!, depth };
}

export async function verifySignature(argument: unknown): Promise<void> {
  const { token } = tokenIn((await encodedValue(argument)).value);
  const { isValid, message } =
    verdictWithoutKey(token) ??
    (await verifyToken(token, await pickKey({ title: 'Verify JWT Signature', token, needsPrivate: false })));
  (isValid ? inform : warn)(message);
}

/** Only the signature changes. The claims keep their bytes, and so every digit of a big integer. */
export async function signToken(argument: unknown): Promise<void> {
  const { targets, value } = await encodedValue(argument);
  const { depth } = tokenIn(value);
  const tracked = new TrackedValue(targets.editor.document, targets.items[0], targets.version);
  try {
    const options = await formatOptions();
    const layers = value.layers.slice(0, depth);
    const { bytes } = layers.at(-1)!;
    const withSignature = (signature: string): Promise<Value & { source: Uint8Array }> =>
      background('Signing', bytes.length).withBytesAt({ layers }, depth, bytes, {
        ...options,
        signature,
        lastDot: true,
      });
    // What is signed is the token as it will be written.
    const { token } = tokenIn(await withSignature(''));
    const signature = await signatureFor(token, await pickKey({ title: 'Sign JWT', token, needsPrivate: true }));
    await tracked.write(bytesToText((await withSignature(signature)).source));
    confirm('Signed the token.');
  } finally {
    tracked.dispose();
  }
}
