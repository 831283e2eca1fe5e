import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { count, formatDuration, formatSize, revealInvisible } from '../../src/core/wording';
import type { NamedBytes } from '../../src/panel/protocol';
import { Button, EmptyState, Notice } from '../shared/controls';
import { useAction, useQuery } from '../shared/hooks';
import { host, vscodePlatform } from '../shared/host';
import { workerClient } from '../shared/worker-client';
import type { SendSettings } from '../worker/sending';
import { prefersReducedMotion } from './display';
import { Export } from './Export';
import { FastStage } from './FastStage';
import { OtherDevice } from './OtherDevice';
import { DEFAULT_SETTINGS, ModeSelect, Settings } from './Settings';
import { Stream } from './Stream';
import type { Playback } from './Transport';

const DEFAULT_FPS = 10;
const ABSURD_SECONDS = 3600;
const worker = workerClient(vscodePlatform);

export function NothingToSend({ onFile }: { onFile: (file: NamedBytes) => void }): JSX.Element {
  const [run, error] = useAction();
  return (
    <EmptyState icon="broadcast" title="Send a file with no network">
      <p>Decant shows it as an endless stream of QR codes. A receiver may join at any time, and miss any of them.</p>
      <Button
        kind="primary"
        label="Choose a File…"
        onClick={() => run(async () => (await host.pickFiles('Send File as QR Codes', false)).forEach(onFile))}
      />
      <Notice kind="error">{error}</Notice>
    </EmptyState>
  );
}

export function SendView({ file, isVisible }: { file: NamedBytes; isVisible: boolean }): JSX.Element {
  const [settings, setSettings] = useState<SendSettings>(DEFAULT_SETTINGS);
  const [playback, setPlayback] = useState<Playback>({ isPlaying: !prefersReducedMotion(), fps: DEFAULT_FPS });
  const [approved, setApproved] = useState<NamedBytes>();
  const loaded = useMemo(() => worker.remote.load(file), [file]);

  // Until the file has been compressed, its own size is all there is to go by.
  const slicesAtMost = Math.max(1, Math.ceil(file.bytes.length / settings.sliceSize));
  const mayStart = approved === file || settings.grid !== undefined || slicesAtMost / DEFAULT_FPS <= ABSURD_SECONDS;
  const started = useQuery(
    () => (mayStart ? loaded.then(async () => ({ file, stream: await worker.remote.start(settings) })) : undefined),
    [file, settings, mayStart],
  );
  const isCurrent = started.value?.file === file && !started.value.stream.grid === !settings.grid;
  const stream = mayStart && isCurrent ? started.value?.stream : undefined;
  const k = stream?.k ?? slicesAtMost;
  // The rate of a grid depends on its size, so the grid itself shows it.
  const seconds = settings.grid ? 0 : k / playback.fps;
  const facts = [
    formatSize(file.bytes.length) +
      (stream && stream.bodySize < file.bytes.length ? `, ${formatSize(stream.bodySize)} compressed` : ''),
    `${stream ? '' : 'about '}${count(k, 'slice')}`,
    ...(settings.grid ? [] : [`${formatDuration(seconds)} if no frame is missed`]),
  ];
  const settingsSection = <Settings settings={settings} onChange={setSettings} />;

  return (
    <div class="stack">
      <header class="row">
        <div class="grow">
          <h1>{revealInvisible(file.name)}</h1>
          <p class="muted">{facts.join(' · ')}</p>
        </div>
        <ModeSelect settings={settings} onChange={setSettings} />
      </header>
      <Notice kind="warning">
        {(!mayStart || seconds > ABSURD_SECONDS) &&
          'That is a very long time to hold a camera still. Fast mode, a higher rate or exported frames would help.'}
      </Notice>
      {!mayStart && (
        <div class="row">
          <Button kind="primary" label="Send Anyway" onClick={() => setApproved(file)} />
        </div>
      )}
      <Notice kind="error">{started.error}</Notice>
      {mayStart && !stream && !started.error && <progress aria-label="Encoding" />}
      <div class="send">
        {stream && <OtherDevice settings={settings} />}
        {stream?.grid && (
          <FastStage worker={worker} preset={stream.grid} sliceSize={stream.sliceSize} isVisible={isVisible} />
        )}
        {stream && !stream.grid ? (
          <Stream worker={worker} stream={stream} isVisible={isVisible} playback={playback} onPlayback={setPlayback}>
            <Export worker={worker} name={file.name} fps={playback.fps} />
            {settingsSection}
          </Stream>
        ) : (
          settingsSection
        )}
      </div>
    </div>
  );
}
