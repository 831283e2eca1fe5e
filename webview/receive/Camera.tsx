import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../src/core/errors';
import { Notice } from '../shared/controls';

/** Hands over one picture after another, as fast as they are taken off its hands, until it is removed. */
export function Camera({ onPicture }: { onPicture: (picture: ImageBitmap) => Promise<void> }): JSX.Element {
  const video = useRef<HTMLVideoElement>(null);
  const [error, setError] = useState<string>();

  useEffect(() => {
    const element = video.current!;
    const wanted = { facingMode: 'environment', width: { ideal: 1920 }, height: { ideal: 1080 } };
    const opened = Promise.resolve().then(() => navigator.mediaDevices.getUserMedia({ video: wanted }));
    let isOn = true;
    const watch = async (): Promise<void> => {
      element.srcObject = await opened;
      await element.play();
      while (isOn) {
        await onPicture(await createImageBitmap(element));
        await new Promise(requestAnimationFrame);
      }
    };
    watch().catch((cause: unknown) => isOn && setError(`The camera cannot be used: ${messageOf(cause)}`));
    return () => {
      isOn = false;
      // A camera that never opened has been reported above.
      opened.then((stream) => stream.getTracks().forEach((track) => track.stop()), Boolean);
    };
  }, []);

  return error ? (
    <Notice kind="error">{error}</Notice>
  ) : (
    <video class="camera" ref={video} muted playsInline aria-label="Camera" />
  );
}
