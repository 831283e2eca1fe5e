import { type ComponentChildren, type JSX, toChildArray } from 'preact';
import type { LongJob } from './hooks';

export function Icon({ name }: { name: string }): JSX.Element {
  return <span class={`codicon codicon-${name}`} aria-hidden="true" />;
}

interface ButtonProps {
  label: string;
  icon?: string;
  /** A `tool` shows only its icon. */
  kind?: 'primary' | 'secondary' | 'tool';
  disabled?: boolean;
  /** Without this, the button submits its form. */
  onClick?: () => void;
}

export function Button({ label, icon, kind = 'secondary', disabled, onClick }: ButtonProps): JSX.Element {
  const hint = kind === 'tool' ? label : undefined;
  return (
    <button
      type={onClick ? 'button' : 'submit'}
      class={kind}
      title={hint}
      aria-label={hint}
      disabled={disabled}
      onClick={onClick}
    >
      {icon && <Icon name={icon} />}
      {kind !== 'tool' && label}
    </button>
  );
}

interface SelectProps<T> {
  label: string;
  value: T;
  choices: readonly (readonly [value: T, label: string])[];
  onChange: (value: T) => void;
}

export function Select<T>({ label, value, choices, onChange }: SelectProps<T>): JSX.Element {
  const selected = choices.findIndex(([candidate]) => candidate === value);
  return (
    <select
      aria-label={label}
      value={selected}
      onChange={({ currentTarget }) => onChange(choices[Number(currentTarget.value)][0])}
    >
      {choices.map(([, text], index) => (
        <option key={index} value={index}>
          {text}
        </option>
      ))}
    </select>
  );
}

/** A row of controls that Enter submits. */
export function Form({ onSubmit, children }: { onSubmit: () => void; children: ComponentChildren }): JSX.Element {
  const submit = (event: Event): void => {
    event.preventDefault();
    onSubmit();
  };
  return (
    <form class="row" onSubmit={submit}>
      {children}
    </form>
  );
}

const NOTICE_ICONS = { error: 'error', warning: 'warning', info: 'info', success: 'pass' };

/** Nothing at all while it has nothing to say. */
export function Notice({
  kind,
  children,
}: {
  kind: keyof typeof NOTICE_ICONS;
  children?: ComponentChildren;
}): JSX.Element | null {
  if (!toChildArray(children).some(Boolean)) return null;
  return (
    <div class={`notice ${kind}`} role={kind === 'error' ? 'alert' : 'status'}>
      <Icon name={NOTICE_ICONS[kind]} />
      <div>{children}</div>
    </div>
  );
}

export function Section({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <details class="section" open aria-label={title}>
      <summary>
        <Icon name="chevron-right" />
        <h2>{title}</h2>
      </summary>
      <div class="stack">{children}</div>
    </details>
  );
}

export function Facts({
  facts,
}: {
  facts: readonly (readonly [name: string, value: ComponentChildren])[];
}): JSX.Element {
  return (
    <dl class="facts">
      {facts.flatMap(([name, value]) => [<dt key={name}>{name}</dt>, <dd key={`${name}.`}>{value}</dd>])}
    </dl>
  );
}

export function EmptyState({
  icon,
  title,
  children,
}: {
  icon: string;
  title: string;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <div class="empty stack">
      <Icon name={icon} />
      <h1>{title}</h1>
      {children}
    </div>
  );
}

export function JobProgress({ job, label }: { job: LongJob; label: string }): JSX.Element | null {
  if (job.fraction === undefined) return null;
  return (
    <div class="row">
      <span class="muted">{label}</span>
      <progress class="grow" aria-label={label} value={job.fraction} />
      <Button label="Cancel" onClick={job.cancel} />
    </div>
  );
}
