import { DecodeError, type ErrorCode, messageOf } from './errors';

// Typed calls over any message channel: host to webview, and either of them to a worker.
// Every call gets a reply, which may be an error.

export type Remote<Api> = {
  [Name in keyof Api]: Api[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};

export type RpcMessage =
  | { id: number; call: string; args: unknown[] }
  | { id: number; result: unknown }
  | { id: number; error: string; refusal?: { reason: string; offset?: number; code: ErrorCode } };

export interface Link<Api> {
  remote: Remote<Api>;
  /** Takes each message that arrives from the other side. */
  receive: (message: RpcMessage) => void;
  /** Fails the calls that still wait for a reply. */
  close: (error: Error) => void;
}

/** @param local The functions that the other side may call. */
export function link<Api>(post: (message: RpcMessage) => unknown, local: object = {}): Link<Api> {
  const waiting = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  let lastId = 0;

  async function answer(id: number, call: string, args: unknown[]): Promise<void> {
    try {
      if (!Object.hasOwn(local, call)) throw new Error(`There is no "${call}" to call.`);
      post({ id, result: await (local as Record<string, (...all: unknown[]) => unknown>)[call](...args) });
    } catch (error) {
      const refusal =
        error instanceof DecodeError ? { reason: error.reason, offset: error.offset, code: error.code } : undefined;
      post({ id, error: messageOf(error), refusal });
    }
  }

  const callerOf =
    (call: string) =>
    (...args: unknown[]): Promise<unknown> =>
      new Promise((resolve, reject) => {
        waiting.set(++lastId, { resolve, reject });
        // A webview's messages travel as JSON, which would turn a missing argument into null.
        post({ id: lastId, call, args: args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1) });
      });

  return {
    // Without the exception for "then", awaiting the proxy would be taken for a call.
    remote: new Proxy({}, { get: (_, name: string) => (name === 'then' ? undefined : callerOf(name)) }) as Remote<Api>,
    receive(message) {
      if ('call' in message) return void answer(message.id, message.call, message.args);
      const caller = waiting.get(message.id);
      waiting.delete(message.id);
      if (!('error' in message)) return caller?.resolve(message.result);
      const error = message.refusal
        ? new DecodeError(message.refusal.reason, message.refusal.offset).as(message.refusal.code)
        : new Error();
      caller?.reject(Object.assign(error, { message: message.error }));
    },
    close(error) {
      for (const caller of waiting.values()) caller.reject(error);
      waiting.clear();
    },
  };
}
