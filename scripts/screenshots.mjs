// Takes the pictures for the docs from the packaged extension. Arguments: another folder, and another theme.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { certificateExpiringIn } from '../test/support/expiring-certificate.mjs';
import { Workbench } from '../test/support/workbench.mjs';
import { root } from './processes.mjs';

const [folder = join(root, 'media', 'screenshots'), theme = 'Default Dark Modern'] = process.argv.slice(2);
const [WIDTH, HEIGHT] = [1000, 720];
const settings = {
  'workbench.colorTheme': theme,
  'workbench.activityBar.location': 'hidden',
  'workbench.statusBar.visible': false,
  'breadcrumbs.enabled': false,
  'editor.wordWrap': 'off',
  '[markdown]': { 'editor.wordWrap': 'off' },
};
const code = await Workbench.open({ viewport: { width: WIDTH, height: HEIGHT }, settings });
const { page, panel } = code;
const devTools = await page.context().newCDPSession(page);

/** As WebP, which Playwright cannot write, because the extension's own page holds some of the pictures. */
async function shoot(name, height = HEIGHT) {
  await page.waitForTimeout(1000);
  const clip = { x: 0, y: 0, width: WIDTH, height, scale: 1 };
  const { data } = await devTools.send('Page.captureScreenshot', { format: 'webp', quality: 85, clip });
  writeFileSync(join(folder, `${name}.webp`), data, 'base64');
  await code.reset();
}

await code.openFile('values.md');
await code.hover('eyJhbGci');
await shoot('token', 460);

await code.openFile('tls-secret.yaml');
await code.hover('LS0t');
await shoot('hover', 530);

await code.openFile('messages.md');
await code.clickOn('CIGAgI');
await code.command('Decant: Inspect and Decode a JWT, Certificate or Any Value');
await panel.getByRole('tree').waitFor();
await code.command('View: Close Editors in Other Groups');
await panel.getByRole('tree').getByText('41.625').click();
await panel.getByRole('heading').hover();
await shoot('inspect');

const icon = readFileSync(join(root, 'media', 'icon.png')).toString('base64');
await code.openFile('logo.css', `.logo {\n  background: url(data:image/png;base64,${icon});\n}\n`);
await code.hover('data:image');
await shoot('picture', 340);

await code.openFile('values.md');
await code.clickOn('_S64_');
await code.command('Decant: Convert Selection…');
await code.prompt('Write it as');
await page.mouse.move(300, 600);
await shoot('convert', 430);

await code.openFile('manual.md', readFileSync(join(root, 'docs', 'editor.md'), 'utf8'));
await code.command('Decant: Send File as QR Codes');
await panel.getByLabel('Slice size preset').selectOption({ label: 'Very poor camera' });
await code.command('View: Close Editors in Other Groups');
await panel.getByText(/^3\d frames received/).waitFor();
await panel.getByRole('button', { name: 'Pause' }).click();
await shoot('send');

const conf = btoa('[database]\nhost = db.shop.example\nport = 5432\n');
const data = ['username: YWRtaW4=', 'password: c2FtcGxlCg==', `app.conf: ${conf}`, 'salt: q83vASNFZ4k='];
await code.openFile(
  'shop.yaml',
  `apiVersion: v1\nkind: Secret\nmetadata:\n  name: shop\ndata:\n  ${data.join('\n  ')}\n`,
);
await code.command('Decant: Open Decoded View of a Secret or File');
await page.getByText('db.shop.example').waitFor();
await page.mouse.move(300, 600);
await shoot('decoded-view', 340);

const [old, renewed] = [20, 385].map(certificateExpiringIn);
const secret = (password, crt) =>
  `kind: Secret\ndata:\n  user: YWRtaW4=\n  password: ${btoa(password)}\n  tls.crt: ${btoa(crt)}\n`;
await code.openFile('new.yaml', secret('another\n', renewed));
await code.openFile('old.yaml', secret('sample', old));
await code.command('File: Compare Active File With...');
await code.row('new.yaml').click();
await page.getByRole('button', { name: 'Open Decoded Diff' }).click();
await page.getByText('another').waitFor();
await page.mouse.move(300, 600);
await shoot('diff', 490);

await code.close();
