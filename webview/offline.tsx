import { render } from 'preact';
import { fromBase64Digits } from '../src/core/bytes/digits/base64';
import { withoutPadding } from '../src/core/codecs/text/shared/packed';
import { ReceiveView } from './receive/ReceiveView';
import { blobOf, type Platform, readFiles } from './shared/platform';

const browser: Platform = {
  asset: (name) =>
    Promise.resolve(new Uint8Array(fromBase64Digits(withoutPadding(document.getElementById(name)!.textContent)))),
  pickFiles: () =>
    new Promise((resolve) => {
      const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
      input.onchange = input.oncancel = () => resolve(readFiles(input.files));
      input.click();
    }),
  saveFile({ name, bytes }) {
    // As an octet stream, so that the browser saves it and never opens it.
    const href = URL.createObjectURL(blobOf(bytes, 'application/octet-stream'));
    Object.assign(document.createElement('a'), { href, download: name }).click();
    return Promise.resolve();
  },
};

render(
  <main class="view">
    <ReceiveView platform={browser} />
  </main>,
  document.getElementById('app')!,
);
