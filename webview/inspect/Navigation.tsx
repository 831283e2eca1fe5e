import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { parseInteger } from '../../src/core/bytes/integers';
import type { BitRange } from '../../src/core/codecs/model';
import type { Query } from '../../src/core/inspect/search';
import { count } from '../../src/core/wording';
import { Button, Form, Notice, Select } from '../shared/controls';
import { useAction } from '../shared/hooks';
import { host } from '../shared/host';
import { type GridCursor, cursorOver, rangeOf } from './cursor';

const KINDS: [Query['kind'], string][] = [
  ['hex', 'Hex'],
  ['text', 'Text'],
  ['bits', 'Bits'],
];

export function Navigation({
  size,
  cursor,
  onCursor,
  children,
}: {
  size: number;
  cursor: GridCursor;
  onCursor: (cursor: GridCursor) => void;
  children: ComponentChildren;
}): JSX.Element {
  const [query, setQuery] = useState<Query>({ kind: 'hex', text: '' });
  const [offsetText, setOffsetText] = useState('');
  const [lastMatch, setLastMatch] = useState<BitRange & { query: Query }>();
  const [run, error] = useAction();

  const findNext = async (): Promise<void> => {
    const { start } = rangeOf(cursor);
    const isOnMatch = lastMatch?.query === query && lastMatch.start === start;
    const match = await host.find(query, start + Number(isOnMatch));
    if (!match) throw new Error('No match.');
    setLastMatch({ ...match, query });
    onCursor(cursorOver(match, query.kind));
  };
  const goTo = (): void => {
    const offset = Number(
      parseInteger(offsetText) ?? (/^[\da-f]+$/i.test(offsetText) ? parseInt(offsetText, 16) : NaN),
    );
    if (Number.isNaN(offset)) throw new Error('An offset is a number such as 1024, 0x400 or -1.');
    if (offset >= size || offset < -size) throw new Error(`There are only ${count(size, 'byte')}.`);
    onCursor(cursorOver({ start: 8 * (offset < 0 ? size + offset : offset), length: 8 }));
  };

  return (
    <>
      <div class="row bar navigation">
        <Form onSubmit={() => run(findNext)}>
          <Select
            label="Kind of pattern"
            value={query.kind}
            choices={KINDS}
            onChange={(kind) => setQuery({ ...query, kind })}
          />
          <input
            id="find"
            class="grow"
            type="text"
            aria-label="Find"
            placeholder="Find"
            value={query.text}
            onInput={({ currentTarget }) => setQuery({ ...query, text: currentTarget.value })}
          />
          <Button kind="tool" label="Find next" icon="arrow-down" />
        </Form>
        <Form onSubmit={() => run(goTo)}>
          <input
            id="go-to"
            class="grow"
            type="text"
            aria-label="Go to offset"
            placeholder="Go to offset"
            value={offsetText}
            onInput={({ currentTarget }) => setOffsetText(currentTarget.value)}
          />
        </Form>
        {children}
      </div>
      <Notice kind="error">{error}</Notice>
    </>
  );
}
