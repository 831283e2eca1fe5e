import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { messageOf } from '../../src/core/errors';

export type LiveSource = 'camera' | 'screen';

interface Props {
  source: LiveSource;
  onPicture: (picture: ImageBitmap) => Promise<void>;
  /** Without an error, the user ended it from outside the page. */
  onEnd: (error?: Error) => void;
}

const PICTURES_PER_SECOND = 30;

function open(source: LiveSource): Promise<MediaStream> {
  const frameRate = { ideal: PICTURES_PER_SECOND };
  if (source === 'screen') return navigator.mediaDevices.getDisplayMedia({ video: { frameRate } });
  const video = { facingMode: 'environment', width: { ideal: 1920 }, height: { ideal: 1080 }, frameRate };
  return navigator.mediaDevices.getUserMedia({ video });
}

/** Hands over one picture after another, as fast as they are taken off its hands, until it is removed. */
export function Camera({ source, onPicture, onEnd }: Props): JSX.Element {
  const video = useRef<HTMLVideoElement>(null);

  useEffect(() => {
    const element = video.current!;
    const opened = Promise.resolve(source).then(open);
    let isOn = true;
    const watch = async (): Promise<void> => {
      const stream = (element.srcObject = await opened);
      stream.getVideoTracks()[0].onended = () => isOn && onEnd();
      await element.play();
      while (isOn) {
        // A timer, since a page that the captured window covers gets no animation frames.
        const nextPicture = new Promise((resolve) => setTimeout(resolve, 1000 / PICTURES_PER_SECOND));
        await onPicture(await createImageBitmap(element));
        await nextPicture;
      }
    };
    watch().catch((cause: unknown) => isOn && onEnd(new Error(`The ${source} cannot be used: ${messageOf(cause)}`)));
    return () => {
      isOn = false;
      // A source that never opened has been reported above.
      opened.then((stream) => stream.getTracks().forEach((track) => track.stop()), Boolean);
    };
  }, [source]);

  return <video class="camera" ref={video} muted playsInline aria-label={`What the ${source} shows`} />;
}
