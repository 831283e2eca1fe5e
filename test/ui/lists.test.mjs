import { becomes, shows, useWorkbench } from './shared.mjs';

describe('lists', () => {
  let code;
  useWorkbench((opened) => (code = opened));

  it('get a hover in a log, even far from their brackets', async () => {
    const message = `status=ready; ${'queue=orders; '.repeat(30)}done`;
    await code.openFile('server.log', `body=[${Buffer.from(message).join(' ')}] err=<nil>\n`);
    await shows(await code.hover('116 97'), /Array.* 438 bytes.*status=ready; queue=orders/);
  });

  it('are offered in both bases where that is open', async () => {
    await code.openFile('numbers.txt', '[73, 74, 61, 74, 75, 73]');
    await code.command('Select All');
    await code.command('Decant: Decode Base64, Hex or Any Format');
    await code.prompt('more than one way');
    await shows(code.rows.first(), /IJ=JKI.*as decimal/);
    await code.rows.filter({ hasText: 'status' }).click();
    await becomes(() => code.text(), 'status');
  });
});
