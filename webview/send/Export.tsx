import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { count } from '../../src/core/wording';
import { Button, JobProgress, Notice, Section, Select } from '../shared/controls';
import { useAction, useLongJob } from '../shared/hooks';
import { host } from '../shared/host';
import type { WorkerClient } from '../shared/worker-client';

const REDUNDANCIES = [1, 1.25, 1.5, 2, 3, 5];

export function Export({ worker, name, fps }: { worker: WorkerClient; name: string; fps: number }): JSX.Element {
  const [redundancy, setRedundancy] = useState(1.5);
  const [run, error] = useAction();
  const job = useLongJob(worker);
  const save = (extension: string, build: () => Promise<Uint8Array>): void =>
    run(() => job.track(async () => host.saveFile({ name: `${name}.${extension}`, bytes: await build() })));
  const isBusy = job.fraction !== undefined;
  return (
    <Section title="Export">
      <div class="row">
        <Select
          label="Redundancy"
          value={redundancy}
          choices={REDUNDANCIES.map((factor) => [factor, `${count(factor, 'frame')} a slice`])}
          onChange={setRedundancy}
        />
        <Button
          label="Export Text…"
          disabled={isBusy}
          onClick={() => save('frames.txt', () => worker.remote.exportText(redundancy))}
        />
        <Button
          label="Export GIF…"
          disabled={isBusy}
          onClick={() => save('gif', () => worker.remote.exportGif(redundancy, fps))}
        />
      </div>
      <JobProgress job={job} label="Exporting" />
      <Notice kind="error">{error}</Notice>
    </Section>
  );
}
