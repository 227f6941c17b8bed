// This is the script of the worker.
import { reasonOf, RigcheckError } from '../../../npm/src/api/error.js';
import { Files } from '../../../npm/src/api/files.js';
import type { NamedFile } from '../../../npm/src/api/options.js';
import { send, useModule } from '../../../npm/src/api/request.js';
import { transcode } from './ktx2.js';
import { unpack } from './packed.js';
import type { Answer, Call, Message, Result, Source } from './protocol.js';

let ready = Promise.resolve();
let packedBasis = '';

async function read(name: string, content: Blob): Promise<ArrayBuffer> {
  try {
    return await content.arrayBuffer();
  } catch {
    throw new Error(`the browser cannot read ${name}; if it has changed or moved since it was opened, open it again`);
  }
}

async function load({ name, content, resources }: Source): Promise<NamedFile> {
  const loaded = Object.entries(resources).map(async ([path, blob]) => [path, await read(path, blob)] as const);
  return { name, resources: Object.fromEntries(await Promise.all(loaded)), content: await read(name, content) };
}

async function carryOut({ operation, asset, options, files: sources = {} }: Call): Promise<Result> {
  const files = new Files();
  const name = files.add(await load(asset), 'asset');
  const named: Record<string, string> = {};
  for (const [option, source] of Object.entries(sources)) {
    if (source) named[option] = source === asset ? name : files.add(await load(source), option);
  }
  await ready;
  const reply = await send(
    { operation, reader: 'artist', files: files.names, assets: [name], options: { ...options, ...named } },
    files.contents,
  );
  return { json: reply.json, bytes: reply.asset };
}

function answer(work: Promise<Result>): void {
  work.then(
    (result) => postMessage(result, { transfer: [result.bytes.buffer] }),
    (thrown: unknown) => {
      const causes = thrown instanceof RigcheckError ? thrown.findings.map(({ message }) => message) : [];
      postMessage({ refusal: { message: reasonOf(thrown), causes } } satisfies Answer);
    },
  );
}

addEventListener('message', ({ data }: MessageEvent<Message>) => {
  if ('call' in data) {
    answer(carryOut(data.call));
    return;
  }
  if ('ktx2' in data) {
    answer(transcode(data.ktx2, packedBasis));
    return;
  }
  packedBasis = data.modules.basis;
  ready = unpack(data.modules.core).then(useModule);
  // Each call reports the failure, if there is one.
  ready.catch(() => undefined);
});
