import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { NamedBytes } from '../../src/panel/protocol';
import { Button, JobProgress, Notice } from '../shared/controls';
import { useAction, useLongJob } from '../shared/hooks';
import { type Platform, readFiles } from '../shared/platform';
import { workerClient } from '../shared/worker-client';
import type { ReceiveState } from '../worker/receiving';
import { Camera } from './Camera';
import { addFile } from './inputs';
import { Progress } from './Progress';
import { Result } from './Result';

export function ReceiveView({ platform }: { platform: Platform }): JSX.Element {
  const worker = useMemo(() => workerClient(platform), []);
  const { remote } = worker;
  const { editor } = platform;
  const [state, setState] = useState<ReceiveState>({ others: [], malformed: 0 });
  const [isCameraOn, setCameraOn] = useState(false);
  const [run, error] = useAction();
  const job = useLongJob(worker);

  /** Resolves to whether the transfer has ended. */
  const refresh = async (): Promise<boolean> => {
    const latest = await remote.state();
    setState(latest);
    const hasEnded = (latest.result ?? latest.failure) !== undefined;
    if (hasEnded) setCameraOn(false);
    return hasEnded;
  };
  const change = (action: () => Promise<unknown>): void => run(() => action().finally(() => void refresh()));
  const addText = (read: () => Promise<string> | string): void =>
    change(async () => {
      if ((await remote.addText(await read())) === 0) throw new Error('There is no frame in that text.');
    });
  const addFiles = (read: () => Promise<NamedBytes[]>): void =>
    change(async () => {
      const files = await read();
      const hadEnded = await refresh();
      const empty: string[] = [];
      await job.track(async (progress) => {
        const keepGoing = async (fraction: number): Promise<boolean> =>
          progress(fraction) && (await refresh()) === hadEnded;
        for (const file of files) if ((await addFile(worker, file, keepGoing)) === 0) empty.push(file.name);
      });
      if (empty.length > 0) throw new Error(`No frame was found in ${empty.join(', ')}.`);
    });
  const takeFiles = (event: Event, transfer: DataTransfer | null): void => {
    if (!transfer?.files.length) return;
    event.preventDefault();
    const files = readFiles(transfer.files);
    addFiles(() => files);
  };
  const takeText = (box: HTMLTextAreaElement): void => {
    const { value } = box;
    box.value = '';
    if (value.trim() !== '') addText(() => value);
  };

  return (
    <div
      class="receive stack"
      onDragOver={(event) => event.preventDefault()}
      onDrop={(event) => takeFiles(event, event.dataTransfer)}
    >
      <header>
        <h1>Receive a fountain</h1>
        <p class="muted">Give it frames in any order: as text, QR images, a GIF or a video.</p>
      </header>
      <div class="row">
        {!editor && (
          <Button
            kind="primary"
            label={isCameraOn ? 'Stop Camera' : 'Start Camera'}
            icon="device-camera"
            onClick={() => run(() => setCameraOn(!isCameraOn))}
          />
        )}
        <Button
          label="Open Files…"
          icon="folder-opened"
          disabled={job.fraction !== undefined}
          onClick={() => addFiles(() => platform.pickFiles())}
        />
        {editor && (
          <Button label="From Clipboard" icon="clippy" onClick={() => addText(() => editor.readClipboard())} />
        )}
        {editor && (
          <Button label="From Selection" icon="selection" onClick={() => addText(() => editor.readSelection())} />
        )}
      </div>
      {isCameraOn && (
        <Camera
          onPicture={async (picture) => void ((await remote.addImage(picture)) > 0 && (await refresh()))}
          onError={(cause) => {
            setCameraOn(false);
            run(() => Promise.reject(cause));
          }}
        />
      )}
      <textarea
        class="code"
        rows={2}
        aria-label="Frames"
        placeholder="Paste frames or a screenshot here"
        onInput={({ currentTarget }) => takeText(currentTarget)}
        onPaste={(event) => takeFiles(event, event.clipboardData)}
      />
      <JobProgress job={job} label="Reading" />
      <Notice kind="error">{error}</Notice>
      <Progress state={state} onSwitch={(index) => change(() => remote.switchTo(index))} />
      <Notice kind="error">{state.failure && `${state.failure} There is no file; start over.`}</Notice>
      {state.result && <Result result={state.result} worker={worker} platform={platform} run={run} />}
      {(state.decoder ?? state.problem) && (
        <div class="row">
          {state.decoder && (
            <Button
              label="Export Collected Frames…"
              onClick={() =>
                run(async () =>
                  platform.saveFile({ name: 'collected.frames.txt', bytes: await remote.exportCollected() }),
                )
              }
            />
          )}
          <Button label="Start Over" onClick={() => change(remote.reset)} />
        </div>
      )}
      {editor && (
        <footer class="row muted">
          <span class="grow">
            VS Code gives this panel no camera. The offline receiver is this view as one web page, with one.
          </span>
          <Button label="Export Offline Receiver…" onClick={() => run(() => editor.exportReceiver())} />
        </footer>
      )}
    </div>
  );
}
