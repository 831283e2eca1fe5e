import type { RefObject } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../src/core/errors';
import type { WorkerClient } from './worker-client';

export type Run = (action: () => unknown) => void;

/** Runs what a control asks for, and keeps its error to be shown beside that control. */
export function useAction(): [run: Run, error: string | undefined] {
  const [error, setError] = useState<string>();
  const run: Run = (action) => {
    setError(undefined);
    // A prompt that the user dismissed is no error.
    const fail = (cause: unknown): void => setError(messageOf(cause) === 'Canceled' ? undefined : messageOf(cause));
    new Promise((resolve) => resolve(action())).catch(fail);
  };
  return [run, error];
}

/** The latest answer to `ask`. The one before it stays until then, so that nothing flickers. */
export function useQuery<T>(
  ask: () => Promise<T> | undefined,
  inputs: readonly unknown[],
): { value?: T; error?: string } {
  const [answer, setAnswer] = useState<{ value?: T; error?: string }>({});
  useEffect(() => {
    let isCurrent = true;
    Promise.resolve(ask()).then(
      (value) => isCurrent && setAnswer({ value }),
      (error: unknown) => isCurrent && setAnswer({ error: messageOf(error) }),
    );
    return () => void (isCurrent = false);
  }, inputs);
  return answer;
}

/** Keeps its last size while hidden. */
export function useSize(element: RefObject<HTMLElement | null>): { width: number; height: number } {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(
      ([
        {
          contentRect: { width, height },
        },
      ]) => width > 0 && setSize({ width, height }),
    );
    observer.observe(element.current!);
    return () => observer.disconnect();
  }, []);
  return size;
}

export interface LongJob {
  /** Missing while no job runs. */
  fraction?: number;
  cancel: () => void;
  track: (job: (progress: (fraction: number) => boolean) => Promise<unknown>) => Promise<void>;
}

export function useLongJob(worker: WorkerClient): LongJob {
  const [fraction, setFraction] = useState<number>();
  const isCancelled = useRef(false);
  return {
    fraction,
    cancel: () => void (isCancelled.current = true),
    async track(job) {
      isCancelled.current = false;
      setFraction(0);
      worker.onProgress = (done) => {
        setFraction(done);
        return !isCancelled.current;
      };
      await job(worker.onProgress).finally(() => setFraction(undefined));
    },
  };
}

/** Gives that element the focus whenever the page has it and nothing on the page does, so that keys work at once. */
export function useFirstFocus(selector: string): void {
  useLayoutEffect(() => {
    const enter = (): void => {
      if (document.hasFocus() && document.activeElement === document.body)
        document.querySelector<HTMLElement>(selector)?.focus({ preventScroll: true });
    };
    enter();
    window.addEventListener('focus', enter);
    return () => window.removeEventListener('focus', enter);
  }, [selector]);
}
