import { fileTypeOf } from '../../src/core/bytes/file-types';
import type { NamedBytes } from '../../src/panel/protocol';
import { blobOf } from '../shared/platform';
import type { WorkerClient } from '../shared/worker-client';

/** Says how far a long input has been read, and learns whether to go on. */
export type KeepGoing = (fraction: number) => Promise<boolean> | boolean;

/** Recordings are sampled this often a second, which catches every frame of a sender at up to half of it. */
const SAMPLE_RATE = 30;

/** The number of frames that were found in the file. */
export async function addFile(
  { remote }: WorkerClient,
  { name, bytes }: NamedBytes,
  keepGoing: KeepGoing,
): Promise<number> {
  const mediaType = fileTypeOf(bytes)?.mediaType ?? '';
  try {
    if (mediaType === 'image/gif') return await remote.addGif(bytes);
    if (mediaType.startsWith('image/')) return await remote.addImage(bytes);
    if (mediaType.startsWith('video/') || /\.(?:mp4|m4v|mov|mkv|webm|ogv)$/i.test(name))
      return await addVideo(remote, bytes, keepGoing);
    return await remote.addTextFile(bytes);
  } catch (error) {
    if (!(error instanceof Error) || error.message === 'Canceled') throw error;
    throw new Error(`${name} cannot be read: ${error.message}`, { cause: error });
  }
}

/** Seeking, unlike playing, drops no frame however slow the machine is. */
async function addVideo(remote: WorkerClient['remote'], bytes: Uint8Array, keepGoing: KeepGoing): Promise<number> {
  const video = document.createElement('video');
  const next = (event: 'loadeddata' | 'seeked'): Promise<unknown> =>
    new Promise((resolve, reject) => {
      video[`on${event}`] = resolve;
      video.onerror = () => reject(new Error('this window cannot play its format. H.264 in MP4 and VP8 in WebM work.'));
    });
  const seek = (time: number): Promise<unknown> => {
    video.currentTime = time;
    return next('seeked');
  };
  video.muted = true;
  video.src = URL.createObjectURL(blobOf(bytes));
  try {
    await next('loadeddata');
    // Browsers' own recordings state no duration until their end has been seen.
    if (video.duration === Infinity) await seek(Number.MAX_SAFE_INTEGER);
    let found = 0;
    for (let time = 0; time < video.duration && (await keepGoing(time / video.duration)); time += 1 / SAMPLE_RATE) {
      await seek(time);
      found += await remote.addImage(await createImageBitmap(video));
    }
    return found;
  } finally {
    URL.revokeObjectURL(video.src);
  }
}
