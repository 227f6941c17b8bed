import { unpack } from './packed.js';
import type { Result } from './protocol.js';

interface Ktx2File {
  isValid(): boolean;
  getWidth(): number;
  getHeight(): number;
  startTranscoding(): boolean;
  /** The numbers are the level, the layer, the face, the format, and three settings for formats that we do not use. */
  transcodeImage(pixels: Uint8Array, ...numbers: number[]): boolean;
  close(): void;
  delete(): void;
}

interface Basis {
  initializeBasis(): void;
  KTX2File: new (bytes: Uint8Array) => Ktx2File;
}

/** This starts the transcoder of Basis Universal that three.js ships. The build puts its script before the worker's. */
declare const BASIS: (settings: { wasmBinary: ArrayBuffer }) => Promise<Basis>;

const RGBA32 = 13;
const MOST_PIXELS = 8192 * 8192;

let starting: Promise<Basis> | undefined;

/** Gives the pixels of a KTX2 image, with its width as the JSON. */
export async function transcode(image: Blob, packedModule: string): Promise<Result> {
  const basis = await (starting ??= unpack(packedModule).then((wasmBinary) => BASIS({ wasmBinary })));
  basis.initializeBasis();
  const file = new basis.KTX2File(new Uint8Array(await image.arrayBuffer()));
  try {
    const pixels = file.isValid() ? file.getWidth() * file.getHeight() : 0;
    const bytes = new Uint8Array(pixels <= MOST_PIXELS ? 4 * pixels : 0);
    if (bytes.length === 0 || !file.startTranscoding() || !file.transcodeImage(bytes, 0, 0, 0, RGBA32, 0, -1, -1))
      throw new Error('the KTX2 image cannot be decoded');
    return { json: file.getWidth(), bytes };
  } finally {
    file.close();
    file.delete();
  }
}
