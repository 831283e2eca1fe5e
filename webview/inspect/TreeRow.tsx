import type { ComponentChildren, JSX } from 'preact';
import type { Move } from '../../src/core/inspect/outline';
import type { Row } from '../../src/core/inspect/rows';
import { Icon } from '../shared/controls';

interface Props {
  row: Row;
  filter: string;
  isSelected: boolean;
  onMove: (move: Move) => void;
  onStepIn: () => void;
  onOpen: () => void;
  onHover: () => void;
}

export const MASKED_VALUE = '••••••••';

export function TreeRow({ row, filter, isSelected, onMove, onStepIn, onOpen, onHover }: Props): JSX.Element {
  const { id, depth, name, value, summary, problem, colour, isOpen, isNested, isEntry } = row;
  const toggle = (): void => onMove({ kind: 'toggle', id });
  const alone = (action: () => void) => (event: Event) => {
    event.stopPropagation();
    action();
  };
  return (
    <div
      id={`field-${id}`}
      class="tree-row"
      style={{ '--depth': depth }}
      role="treeitem"
      aria-level={depth + 1}
      aria-expanded={isOpen}
      aria-selected={isSelected}
      onClick={() => onMove({ kind: 'select', id })}
      onDblClick={({ target }) =>
        !(target as Element).closest('.twistie') && (isNested ? onStepIn : isEntry ? onOpen : toggle)()
      }
      onMouseEnter={onHover}
    >
      <span class="guides" />
      <span class="twistie" onClick={isOpen === undefined ? undefined : alone(toggle)}>
        {isOpen !== undefined && <Icon name={isOpen ? 'chevron-down' : 'chevron-right'} />}
        {isOpen === undefined && colour !== undefined && <i class={`swatch part-${colour}`} />}
      </span>
      <span class="line">
        <span class={isNested ? 'name nested' : 'name'}>{marked(name, filter)}</span>{' '}
        {(row.isMasked || value !== undefined) && (
          <span class="value code">{row.isMasked ? MASKED_VALUE : marked(value || '""', filter)}</span>
        )}{' '}
        {summary && <span class={depth === 0 ? 'answer' : 'meaning'}>{marked(summary, filter)}</span>}{' '}
        {problem && <span class="meaning">{problem.message}</span>}
      </span>
      {(problem ?? row.hidesProblem) && (
        <span class="problem" title={problem?.message ?? 'A field inside has a problem.'}>
          <Icon name="warning" />
        </span>
      )}
      {isEntry && (
        <span class="step-in" title="Open this entry in a tab" onClick={alone(onOpen)}>
          <Icon name="go-to-file" />
        </span>
      )}
      {isNested && (
        <span class="step-in" title="Step into this value" onClick={alone(onStepIn)}>
          <Icon name="debug-step-into" />
        </span>
      )}
    </div>
  );
}

function marked(text: string, filter: string): ComponentChildren {
  const at = filter === '' ? -1 : text.toLowerCase().indexOf(filter.toLowerCase());
  if (at < 0) return text;
  return (
    <>
      {text.slice(0, at)}
      <mark>{text.slice(at, at + filter.length)}</mark>
      {text.slice(at + filter.length)}
    </>
  );
}
