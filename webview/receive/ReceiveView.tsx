import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { NamedBytes } from '../../src/panel/protocol';
import { Button, JobProgress, Notice } from '../shared/controls';
import { useAction, useLongJob } from '../shared/hooks';
import { type Platform, readFiles } from '../shared/platform';
import { workerClient } from '../shared/worker-client';
import type { ReceiveState } from '../worker/receiving';
import { Camera, type LiveSource } from './Camera';
import { addFile } from './inputs';
import { Progress } from './Progress';
import { Result } from './Result';

/** Browsers on phones cannot. */
const canCaptureScreen = (): boolean => 'getDisplayMedia' in (navigator.mediaDevices ?? {});

export function ReceiveView({ platform }: { platform: Platform }): JSX.Element {
  const worker = useMemo(() => workerClient(platform), []);
  const { remote } = worker;
  const { editor } = platform;
  const [state, setState] = useState<ReceiveState>({ others: [], malformed: 0 });
  const [live, setLive] = useState<LiveSource>();
  const [run, error] = useAction();
  const job = useLongJob(worker);

  /** Resolves to whether the transfer has ended. */
  const refresh = async (): Promise<boolean> => {
    const latest = await remote.state();
    // Moving the panel to another window destroys this view, so the host keeps a copy in its memory.
    const fresh = editor && (await remote.takeNewFrames());
    if (fresh?.length) await editor?.keepFrames(fresh);
    setState(latest);
    const hasEnded = (latest.result ?? latest.failure) !== undefined;
    if (hasEnded) setLive(undefined);
    return hasEnded;
  };
  const change = (action: () => Promise<unknown>): void => run(() => action().finally(() => void refresh()));
  const followAnew = (action: () => Promise<void>): void =>
    change(async () => {
      await action();
      await editor?.forgetFrames();
    });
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
  const toggle = (source: LiveSource): void => setLive(live === source ? undefined : source);
  const takeText = (box: HTMLTextAreaElement): void => {
    const { value } = box;
    box.value = '';
    if (value.trim() !== '') addText(() => value);
  };

  useEffect(() => {
    void editor?.keptFrames().then((chunks) => chunks.length > 0 && change(() => remote.restore(chunks)));
  }, []);

  return (
    <div
      class="receive stack"
      onDragOver={(event) => event.preventDefault()}
      onDrop={(event) => takeFiles(event, event.dataTransfer)}
    >
      <header>
        <h1>Receive a fountain</h1>
        <p class="muted">
          Give it Qrs or BC-UR frames in any order: as text, QR images, a GIF or a video.{' '}
          {editor ? 'Hold Shift to drop files here.' : 'Files can be dropped here.'}
        </p>
      </header>
      <div class="row">
        {!editor && (
          <Button
            kind="primary"
            label={live === 'camera' ? 'Stop Camera' : 'Start Camera'}
            icon="device-camera"
            onClick={() => run(() => toggle('camera'))}
          />
        )}
        {!editor && canCaptureScreen() && (
          <Button
            label={live === 'screen' ? 'Stop Capture' : 'Capture Screen…'}
            icon="vm"
            onClick={() => run(() => toggle('screen'))}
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
      {live && (
        <Camera
          source={live}
          onPicture={async (picture) => void (await remote.addImage(picture).then(refresh))}
          onEnd={(cause) => {
            setLive(undefined);
            if (cause) run(() => Promise.reject(cause));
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
      <Progress
        state={state}
        isLive={live !== undefined || job.fraction !== undefined}
        onSwitch={(index) => followAnew(() => remote.switchTo(index))}
      />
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
          <Button label="Start Over" onClick={() => followAnew(remote.reset)} />
        </div>
      )}
      {editor && (
        <footer class="row muted">
          <span class="grow">
            VS Code gives this panel no camera. The offline receiver is this view as one web page, with a camera and
            screen capture.
          </span>
          <Button label="Export Offline Receiver…" onClick={() => run(() => editor.exportReceiver())} />
        </footer>
      )}
    </div>
  );
}
