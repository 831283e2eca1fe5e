import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { formatSize } from '../../src/core/wording';
import { Button, Notice } from '../shared/controls';
import { type Run, useQuery } from '../shared/hooks';
import { blobOf, type Platform } from '../shared/platform';
import type { WorkerClient } from '../shared/worker-client';
import type { Received } from '../worker/receiving';

interface Props {
  result: Received;
  worker: WorkerClient;
  platform: Platform;
  run: Run;
}

export function Result({
  result: { name, size, kind, preview, imageType, type, structure },
  worker,
  platform,
  run,
}: Props): JSX.Element {
  const { editor } = platform;
  const { result, body } = worker.remote;
  const { value: image } = useQuery(
    () => (imageType ? result().then(({ bytes }) => URL.createObjectURL(blobOf(bytes, imageType))) : undefined),
    [imageType, preview],
  );
  useEffect(() => () => image && URL.revokeObjectURL(image), [image]);
  return (
    <section class="stack" aria-label="Result">
      <Notice kind="success">
        Received <strong>{type === undefined ? name : `ur:${type}`}</strong>: {kind}, {formatSize(size)}. The checksum
        holds.
      </Notice>
      <div class="row">
        <Button
          kind="primary"
          label="Save As…"
          icon="save-as"
          onClick={() => run(async () => platform.saveFile(await result()))}
        />
        {editor && (
          <Button label="Inspect" icon="inspect" onClick={() => run(async () => editor.inspectBytes(await result()))} />
        )}
        {editor && structure && (
          <Button
            label={`Inspect as ${structure.toUpperCase()}`}
            onClick={() => run(async () => editor.inspectBytes({ name, bytes: await body() }, structure))}
          />
        )}
      </div>
      {image && <img class="preview" src={image} alt="The received image" />}
      {!imageType && size > 0 && (
        <pre class="preview code" tabIndex={0}>
          {preview}
        </pre>
      )}
    </section>
  );
}
