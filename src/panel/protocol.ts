import type { BitFieldList } from '../core/bytes/bit-fields';
import type { Query } from '../core/inspect/search';
import type { Summary } from '../core/inspect/summary';
import type { Edit } from '../core/inspect/edits';
import type { SourcePiece } from '../core/inspect/source-window';
import type { Part } from '../core/inspect/stages';
import type { BitRange } from '../core/codecs/field';

// What the extension host and the webview may ask of each other. core/rpc.ts carries the calls.

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

export type Scene =
  { view: 'send'; file: NamedBytes } | { view: 'receive' } | { view: 'inspect'; state?: InspectState };

export type Column = 'hex' | 'bits' | 'text';

export interface InspectState {
  name: string;
  /** Changes when another value or another stage is shown, which resets the cursor. */
  place: string;
  /** Changes whenever the bytes on show do. */
  revision: number;
  stages: string[];
  stage: number;
  size: number;
  kind: string;
  parts: Part[];
  notes: string[];
  /** What the stage can be read as instead. */
  readings: { id: string; label: string }[];
  hasSource: boolean;
  canUndo: boolean;
  canRedo: boolean;
  isChanged: boolean;
  /** The document that changes can be written back to. */
  origin?: string;
}

export interface WebviewApi {
  show(scene: Scene): void;
  setVisible(isVisible: boolean): void;
}

export interface HostApi extends InspectorApi {
  /** The webview says this first, and the host sends nothing before it. */
  ready(): void;
  copyText(text: string): Promise<void>;
  /** Through a dialog. Resolves to whether the file was saved. */
  saveFile(file: NamedBytes): Promise<boolean>;
  pickFiles(title: string, many: boolean): Promise<NamedBytes[]>;
  readClipboard(): Promise<string>;
  readSelection(): string;
  /** @param readAs The id of a structure that the bytes are known to be. */
  inspectBytes(file: NamedBytes, readAs?: string): Promise<void>;
  /** The host holds received frames in memory, since a move of the panel starts its page anew. */
  keepFrames(frames: Uint8Array): void;
  keptFrames(): Uint8Array[];
  forgetFrames(): void;
  inspectClipboard(): Promise<void>;
  exportReceiver(): Promise<void>;
}

/** The bytes stay in the host, and the webview asks for what it shows. */
export interface InspectorApi {
  readRange(start: number, end: number): Uint8Array;
  readSource(bit: number): SourcePiece[];
  readFields(layout: string, startBit: number): BitFieldList;
  summarise(): Promise<Summary>;
  find(query: Query, fromBit: number): Promise<BitRange | undefined>;
  showStage(index: number): InspectState;
  readAs(id: string | undefined): Promise<InspectState>;
  edit(edit: Edit): Promise<InspectState>;
  undo(): InspectState;
  redo(): InspectState;
  writeBack(): Promise<InspectState>;
  saveStage(): Promise<void>;
  copyRange(range: BitRange, column: Column): Promise<void>;
  copyAs(range: BitRange | undefined): Promise<void>;
  savedLayouts(): Record<string, string>;
  saveLayout(layout: string): Promise<Record<string, string>>;
}
