import { becomes, shows } from './shared.mjs';

let files = 0;

/** The parts of the inspector, and what a person does with them. */
export function inspectorOf(workbench, frame = () => workbench().panel) {
  const button = (name) => frame().getByRole('button', { name, exact: true });
  const field = (name) => frame().getByLabel(name, { exact: true });
  const grid = () => frame().getByRole('grid');
  const tree = () => frame().getByRole('tree');
  const cells = (selector) => async () => (await grid().locator(selector).allTextContents()).join('');
  return {
    button,
    field,
    grid,
    tree,
    cells,
    hex: (digits) => becomes(cells('.hex span'), digits),
    selected: (place) => shows(frame().locator('.status [role=status]'), `Selected: ${place}`),
    rows: (text, timeout) => shows(tree(), text, timeout),
    row: (name) =>
      tree()
        .getByRole('treeitem')
        .filter({ has: frame().locator('.name').getByText(name, { exact: true }) })
        .first(),
    path: (text) => shows(frame().locator('.card .path'), text),
    async keys(...all) {
      for (const key of all) await workbench().page.keyboard.press(key);
    },
    async enter(name, text) {
      await field(name).fill(text);
      await field(name).press('Enter');
    },
    async details(name) {
      await frame().getByRole('tab', { name }).click();
      return frame().getByRole('tabpanel', { name });
    },
    async inspect(value) {
      const name = `${++files}.${typeof value === 'string' ? 'txt' : 'bin'}`;
      await workbench().openFile(name, value);
      await workbench().command('Decant: Inspect and Decode a JWT, Certificate or Any Value');
      await frame().getByRole('heading', { name }).waitFor();
      await grid().waitFor();
      return name;
    },
  };
}
