// The little of the Debug Adapter Protocol that reading a variable takes. None of these requests writes to a program.

export interface Variable {
  name: string;
  /** As the adapter shows it, which is often cut. */
  value: string;
  type?: string;
  /** The adapter's own expression for it. */
  evaluateName?: string;
  /** 0 if it has no children. */
  variablesReference: number;
  indexedVariables?: number;
  memoryReference?: string;
}

export interface Requests {
  variables: [
    { variablesReference: number; filter?: 'indexed'; start?: number; count?: number },
    { variables: Variable[] },
  ];
  evaluate: [{ expression: string; frameId?: number; context: 'clipboard' }, { result: string }];
  readMemory: [{ memoryReference: string; offset: number; count: number }, { data?: string }];
}

/** A paused program. */
export interface Debuggee {
  frameId?: number;
  /** Gives nothing if the adapter refuses, and throws if the user has cancelled. */
  ask<Name extends keyof Requests>(command: Name, args: Requests[Name][0]): Promise<Requests[Name][1] | undefined>;
  /** From 0 to 1. */
  onProgress?(part: number): void;
}
