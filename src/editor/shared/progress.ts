import * as vscode from 'vscode';

/** A notification for every large bit flip would only flicker. */
const PROGRESS_DELAY = 400;

/**
 * Shows progress and a Cancel button once the work has taken a while.
 * @param work It may report its part done, from 0 to 1. `cancelled` rejects when the button is pressed.
 */
export async function withLateProgress<T>(
  title: string,
  work: (onProgress: (part: number) => void, cancelled: Promise<never>) => Promise<T>,
): Promise<T> {
  let cancel: () => void;
  const cancelled = new Promise<never>((_, reject) => (cancel = () => reject(new vscode.CancellationError())));
  let bar: vscode.Progress<{ increment: number }> | undefined;
  let shown = 0;
  const result = work((part) => {
    if (!bar || part <= shown) return;
    bar.report({ increment: 100 * (part - shown) });
    shown = part;
  }, cancelled);
  const timer = setTimeout(() => {
    const options = { location: vscode.ProgressLocation.Notification, title: `${title}…`, cancellable: true };
    void vscode.window.withProgress(options, (progress, token) => {
      bar = progress;
      token.onCancellationRequested(cancel);
      return Promise.allSettled([result]);
    });
  }, PROGRESS_DELAY);
  try {
    return await result;
  } finally {
    clearTimeout(timer);
  }
}
