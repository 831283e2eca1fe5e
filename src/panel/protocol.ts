import type { Picture } from '../core/codecs/codec';
import type { BitRange } from '../core/codecs/model';
import type { Edit } from '../core/inspect/edits';
import type { MaskedBytes } from '../core/inspect/mask';
import type { OperationInfo } from '../core/inspect/operations';
import type { Move } from '../core/inspect/outline';
import type { Row, ColouredBits } from '../core/inspect/rows';
import type { Query } from '../core/inspect/search';
import type { SourcePiece } from '../core/inspect/source-window';
import type { Layout } from '../core/inspect/stage-tree';
import type { Summary } from '../core/inspect/summary';

// What the extension host and the webview may ask of each other. core/rpc.ts carries the calls.
// The host holds whatever must not be lost, since a move to another window starts the page anew.

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

export type Tab = 'inspect' | 'send' | 'receive';
export type Column = 'hex' | 'bits' | 'text';

/** Where a value came from: a file, or a range of a document as lines and columns. */
export interface Bookmark {
  uri: string;
  range?: [number, number, number, number];
}

/** All that VS Code stores to bring the panel back after a reload. It holds no data, decoded or not. */
export interface Memo {
  tab: Tab;
  inspected?: Bookmark;
  sent?: Bookmark;
}

export interface StructureGuess {
  id: string;
  label: string;
}

export interface InspectState {
  name: string;
  /** The names of the values that this one is nested in, outermost first. */
  trail: string[];
  /** Changes when another value or another stage is shown, which resets the cursor. */
  place: string;
  /** Changes whenever the bytes on show, their fields or their mask do. */
  revision: number;
  stages: string[];
  stage: number;
  size: number;
  notes: string[];
  /** Why this may not be all of the value. */
  caution?: string;
  tree: TreeState;
  layout?: Layout;
  /** Structures that the bytes may be, where they surely are none. */
  guesses: StructureGuess[];
  /** Missing if there are none. */
  secrets?: 'masked' | 'shown';
  hasSource: boolean;
  hasPicture: boolean;
  canUndo: boolean;
  canRedo: boolean;
  isChanged: boolean;
  /** What the button that stores the changes says, if they have somewhere to go. */
  storing?: 'Write Back' | 'Save';
}

export interface TreeState {
  /** Changes whenever the rows do. */
  revision: number;
  fieldCount: number;
  rowCount: number;
  filter: string;
  matchCount?: number;
  isReading: boolean;
  /** Why the tree is not whole. */
  failure?: string;
  selection?: SelectedField;
}

export interface SelectedField extends Row {
  /** -1 if it is folded away. */
  row: number;
  /** Its name, after those of the fields above it. */
  fullName: string;
  /** More of the value than a row has room for. */
  longValue?: string;
  canStepIn: boolean;
  /** It is an entry, or lies in one. */
  canOpen: boolean;
  isEditable: boolean;
}

export interface Chunk extends MaskedBytes {
  spans: ColouredBits[];
}

export interface WebviewApi {
  /** With no tab, the page is a file's editor and shows the inspector alone. */
  show(tab?: Tab): void;
  setInspected(state: InspectState): void;
  setSent(file: NamedBytes): void;
  setVisible(isVisible: boolean): void;
  remember(memo: Memo): void;
}

export interface HostApi extends InspectorApi, PanelApi {
  /** The page says this first, and the host sends nothing before it. */
  ready(): void;
}

export interface PanelApi {
  showTab(tab: Tab): void;
  toggleMaximized(): Promise<void>;
  copyText(text: string): Promise<void>;
  /** Through a dialog. Resolves to whether the file was saved. */
  saveFile(file: NamedBytes): Promise<boolean>;
  pickFiles(title: string, many: boolean): Promise<NamedBytes[]>;
  readClipboard(): Promise<string>;
  readSelection(): string;
  send(file: NamedBytes): void;
  /** @param readAs The id of a structure that the bytes are known to be. */
  inspectBytes(file: NamedBytes, readAs?: string): Promise<void>;
  inspectFile(): Promise<void>;
  inspectClipboard(): Promise<void>;
  /** Received frames, in chunks that only the Receive view reads. */
  keepFrames(frames: Uint8Array): void;
  keptFrames(): Uint8Array[];
  forgetFrames(): void;
  exportReceiver(): Promise<void>;
}

/** The bytes and the tree stay in the host, and the webview asks for what it shows. Changes come as `setInspected`. */
export interface InspectorApi {
  listOperations(): OperationInfo[];
  readChunk(start: number, end: number): Chunk;
  readRows(first: number, count: number): Row[];
  readSource(bit: number): SourcePiece[];
  readPicture(): Picture | undefined;
  summarise(): Promise<Summary>;
  find(query: Query, fromBit: number): Promise<BitRange | undefined>;

  /** Gives the place of the field that is selected afterwards. */
  moveInTree(move: Move): BitRange | undefined;
  revealBit(bit: number): void;
  filterTree(text: string): void;
  copyField(what: 'value' | 'path'): Promise<void>;
  stepIn(): Promise<void>;
  /** Steps into the selected field if it can, and else folds or unfolds it. */
  enterField(): Promise<void>;
  openEntry(): Promise<void>;
  /** To that value of the trail. */
  stepOut(index: number): void;

  showStage(index: number): void;
  showSecrets(areShown: boolean): void;
  /** As that structure, or as whatever the user picks. */
  readAs(structure?: string): Promise<void>;
  /** Empty text takes the layout off. */
  setLayout(text: string, startBit: number): void;
  savedLayouts(): Record<string, string>;
  saveLayout(layout: string): Promise<Record<string, string>>;

  edit(edit: Edit): Promise<void>;
  /** Of the selected field of a layout. */
  setValue(text: string): Promise<void>;
  undo(): Promise<void>;
  redo(): Promise<void>;
  store(): Promise<void>;
  saveStage(): Promise<void>;
  copyRange(range: BitRange, column: Column): Promise<void>;
  copyAs(range: BitRange | undefined): Promise<void>;
}
