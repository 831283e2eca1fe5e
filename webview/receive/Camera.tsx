import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { messageOf } from '../../src/core/errors';

interface Props {
  onPicture: (picture: ImageBitmap) => Promise<void>;
  onError: (error: Error) => void;
}

/** Hands over one picture after another, as fast as they are taken off its hands, until it is removed. */
export function Camera({ onPicture, onError }: Props): JSX.Element {
  const video = useRef<HTMLVideoElement>(null);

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
    watch().catch((cause: unknown) => isOn && onError(new Error(`The camera cannot be used: ${messageOf(cause)}`)));
    return () => {
      isOn = false;
      // A camera that never opened has been reported above.
      opened.then((stream) => stream.getTracks().forEach((track) => track.stop()), Boolean);
    };
  }, []);

  return <video class="camera" ref={video} muted playsInline aria-label="Camera" />;
}
