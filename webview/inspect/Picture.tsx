import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { useQuery } from '../shared/hooks';
import { host } from '../shared/host';
import { blobOf } from '../shared/platform';

/** An SVG too is only ever the source of an `img`, where it runs no script and fetches nothing. */
export function Picture({ revision }: { revision: number }): JSX.Element {
  const { value: picture } = useQuery(() => host.readPicture(), [revision]);
  const [url, setUrl] = useState<string>();
  const [brokenUrl, setBrokenUrl] = useState<string>();
  useEffect(() => {
    const made = picture && URL.createObjectURL(blobOf(picture.bytes, picture.mediaType));
    setUrl(made);
    return () => made && URL.revokeObjectURL(made);
  }, [picture]);
  if (url && url === brokenUrl) return <p class="muted">These bytes cannot be drawn.</p>;
  return (
    <div class="picture">
      {url && (
        <img
          src={url}
          alt="The picture that the bytes make"
          class={picture?.size ? undefined : 'sizeless'}
          onError={() => setBrokenUrl(url)}
        />
      )}
    </div>
  );
}
