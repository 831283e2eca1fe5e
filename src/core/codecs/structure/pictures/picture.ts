import { imageMeta } from 'image-meta';
import { fileTypeOf } from '../../../bytes/file-types';
import { count, phrases } from '../../../wording';
import type { PictureSize, Preview } from '../../codec';
import { holdsSecret } from '../../field';
import type { Field } from '../../model';

// What all pictures share: their size, and that they are shown as themselves.

type Measures = PictureSize & { animated?: boolean; images?: unknown[] };

function measure(bytes: Uint8Array): Measures | undefined {
  try {
    const { width, height, orientation = 1, animated, images } = imageMeta(bytes);
    // From 5 on, Exif turns the picture on its side.
    return { ...(orientation < 5 ? { width, height } : { width: height, height: width }), animated, images };
  } catch {
    // The package has no error of its own, and a picture that is cut short may well have no size yet.
    return undefined;
  }
}

/** "PNG image · 640 × 480" */
export function summarise(root: Field, bytes: Uint8Array): void {
  const { width, height, animated, images } = measure(bytes) ?? {};
  root.summary = phrases(
    root.name,
    width !== undefined && `${width} × ${height}`,
    animated && 'animated',
    images && count(images.length, 'size'),
  );
}

export function previewPicture(root: Field, bytes: Uint8Array): Preview | undefined {
  const type = fileTypeOf(bytes);
  if (!type?.mediaType.startsWith('image/') || holdsSecret(root)) return undefined;
  const measures = measure(bytes);
  const size = measures && { width: measures.width, height: measures.height };
  return { kind: 'picture', bytes, mediaType: type.mediaType, label: type.name, size };
}
