import * as vscode from 'vscode';
import { textToBytes } from '../../core/bytes/charsets';
import { type Credential, describeKey } from '../../core/codecs/credential';
import type { SignedToken } from '../../core/codecs/model';
import type { Named } from '../../core/crypto/credentials';
import { fits, namingMember, sharedSecret, takesSecret } from '../../core/crypto/tokens';
import { oneLine, phrases } from '../../core/wording';
import { type Item, pick, section } from '../convert/pick';
import { FILES_AT_ONCE, filesOfWorkspace } from '../overview/workspace-scan';
import { background, startWorker } from '../shared/background';
import { currentBytes, folderNear } from '../shared/files';
import { answered, asPlainText } from '../shared/messages';

export interface KeyQuestion {
  title: string;
  token: SignedToken;
  /** Only a key that can sign will do. */
  needsPrivate: boolean;
}

interface Found {
  credential: Named;
  uri: vscode.Uri;
}

/** No file of keys is larger. */
const LARGEST_FILE = 2 ** 20;
const MOST_LISTED = 500;

/** Asks for a key: one in the workspace, in a file or on the clipboard, or a shared secret. None is stored. */
export async function pickKey(question: KeyQuestion): Promise<Credential[]> {
  const { title, token } = question;
  const found = await keysInWorkspace(question);
  const itemOf = ({ credential, uri }: Found): Item<Credential[]> => {
    const { kind, key, summary } = credential;
    return {
      label: asPlainText(oneLine(summary ?? phrases(key!.kid ?? kind, describeKey(key!)))),
      description: asPlainText(phrases(vscode.workspace.asRelativePath(uri), namingMember(token, credential))),
      choose: () => [credential],
    };
  };
  const named = found.filter(({ credential }) => namingMember(token, credential));
  const others = found.filter((one) => !named.includes(one));
  return pick(title, `The key for ${oneLine(String(token.header.alg), 24)}`, [
    ...section('named by the token', named.map(itemOf)),
    ...section('your own', [
      ...(takesSecret(token) ? [{ label: '$(key) Type a Shared Secret…', choose: () => typedSecret(title) }] : []),
      { label: '$(file) From a File…', choose: () => fromFile(title) },
      { label: '$(clippy) From the Clipboard', choose: fromClipboard },
    ]),
    ...section('in the workspace', others.slice(0, MOST_LISTED).map(itemOf)),
  ]);
}

async function typedSecret(title: string): Promise<Credential[]> {
  const box = { title, password: true, ignoreFocusOut: true, prompt: 'The shared secret, as text. It is not stored.' };
  return [sharedSecret(textToBytes(await answered(vscode.window.showInputBox(box))))];
}

async function fromFile(title: string): Promise<Credential[]> {
  const [uri] = await answered(vscode.window.showOpenDialog({ title, defaultUri: await folderNear(undefined) }));
  return keysIn(await currentBytes(uri, LARGEST_FILE));
}

const fromClipboard = async (): Promise<Credential[]> => keysIn(textToBytes(await vscode.env.clipboard.readText()));

const keysIn = (bytes: Uint8Array): Promise<Credential[]> =>
  background('Reading', bytes.length).credentialsInFile(bytes);

/** Those that fit the token. Cancelling goes on with the ones found so far. */
async function keysInWorkspace({ token, needsPrivate }: KeyQuestion): Promise<Found[]> {
  const options = { location: vscode.ProgressLocation.Notification, title: 'Looking for keys…', cancellable: true };
  const serves = ({ kind, key }: Credential): boolean =>
    fits(token, key) && (!needsPrivate || kind === 'private key' || kind === 'shared secret');
  const found: Found[] = [];
  const worker = await startWorker();
  try {
    await vscode.window.withProgress(options, async (_, cancelling) => {
      const files = filesOfWorkspace({ skipped: () => undefined });
      const work = async (): Promise<void> => {
        for await (const uri of files) {
          if (cancelling.isCancellationRequested) return;
          const bytes = await currentBytes(uri, LARGEST_FILE).catch(() => undefined);
          const credentials = bytes ? await worker.jobs.credentialsInFile(bytes).catch(() => []) : [];
          found.push(...credentials.filter(serves).map((credential) => ({ credential, uri })));
        }
      };
      await Promise.all(Array.from({ length: FILES_AT_ONCE }, work));
    });
  } finally {
    worker.stop();
  }
  return found.sort((a, b) => a.uri.path.localeCompare(b.uri.path));
}
