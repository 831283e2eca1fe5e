import { describePackets, holdsSecretKey } from '../text/armour/openpgp-packets';
import { shapedCodec } from './shaped-codec';

/** What `gpg --export-secret-keys` writes without `--armor`. All of it is withheld, as the armoured form is. */
export const openpgpKey = shapedCodec({
  id: 'openpgp-key',
  label: 'OpenPGP private key',
  extension: 'gpg',
  accepts: holdsSecretKey,
  read(bytes) {
    const { summary } = describePackets(bytes, true);
    const whole = { start: 0, end: bytes.length };
    const children = [{ name: 'Key material', ...whole, isSecret: true }];
    return { name: 'OpenPGP private key', summary, ...whole, children };
  },
});
