import {
  ClampToEdgeWrapping,
  LinearFilter,
  MirroredRepeatWrapping,
  NearestFilter,
  RepeatWrapping,
  SRGBColorSpace,
  Texture,
  type Wrapping,
} from 'three';
import type { Model, Paint } from '../format.js';

/** Turns an image that browsers cannot read, which is KTX2, into pixels. */
export type Transcoder = (image: Blob) => Promise<ImageData>;

const WRAPPINGS: Record<number, Wrapping> = { 33071: ClampToEdgeWrapping, 33648: MirroredRepeatWrapping };
/** A few images of 8,192 pixels would take a gigabyte, and the view is far smaller than that. */
const MOST_PIXELS_ACROSS = 2048;
const AS_STORED: ImageBitmapOptions = { premultiplyAlpha: 'none', colorSpaceConversion: 'none' };

async function decodeImage(image: Blob, transcode: Transcoder | undefined): Promise<ImageBitmap> {
  const source = transcode && image.type === 'image/ktx2' ? await transcode(image) : image;
  const whole = await createImageBitmap(source, AS_STORED);
  if (Math.max(whole.width, whole.height) <= MOST_PIXELS_ACROSS) return whole;
  const smaller = await createImageBitmap(whole, {
    ...AS_STORED,
    resizeWidth: Math.min(whole.width, MOST_PIXELS_ACROSS),
    resizeHeight: Math.min(whole.height, MOST_PIXELS_ACROSS),
    resizeQuality: 'medium',
  });
  whole.close();
  return smaller;
}

/** An image that cannot be decoded has no entry. */
export function decodeImages(
  model: Model,
  data: ArrayBuffer,
  transcode: Transcoder | undefined,
): Promise<(ImageBitmap | undefined)[]> {
  return Promise.all(
    model.images.map(({ type, start, size }) =>
      decodeImage(new Blob([new Uint8Array(data, start, size)], { type }), transcode).catch(() => undefined),
    ),
  );
}

export function textureOf(paint: Paint, image: ImageBitmap): Texture {
  const texture = new Texture(image);
  texture.wrapS = WRAPPINGS[paint.wrap[0]] ?? RepeatWrapping;
  texture.wrapT = WRAPPINGS[paint.wrap[1]] ?? RepeatWrapping;
  texture.magFilter = paint.isPixelated ? NearestFilter : LinearFilter;
  texture.colorSpace = SRGBColorSpace;
  texture.flipY = false;
  texture.needsUpdate = true;
  return texture;
}
