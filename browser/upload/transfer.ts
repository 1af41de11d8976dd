import AwsS3 from '@uppy/aws-s3';
import Uppy from '@uppy/core';
import { type Begun, PART_BYTES, type Step } from '../../lambda/access/upload/protocol.ts';
import { sign } from './api.ts';
import type { Checksums } from './checksums.ts';

/** Uppy would wait for ever on a connection that has died without a word, as a phone's may. */
const STALLED_MS = 60_000;

function stepOf(request: { method: string; partNumber?: number }, { parts }: Checksums): Step {
  const { method, partNumber: number } = request;
  if (number !== undefined) return { step: 'part', number, md5: parts[number - 1] ?? '' };
  if (method === 'PUT') return { step: 'put' };
  if (method === 'GET') return { step: 'list' };
  if (method === 'POST') return { step: 'complete' };
  throw new Error('the parts are kept for the next attempt');
}

/** One attempt to send a file. A large one goes on after the parts that have already arrived. */
export async function transfer(
  file: File,
  checksums: Checksums,
  { id, multipartId }: NonNullable<Begun['upload']>,
  onProgress: (bytes: number) => void,
): Promise<void> {
  const uppy = new Uppy().use(AwsS3, {
    shouldUseMultipart: multipartId !== undefined,
    getChunkSize: () => PART_BYTES,
    generateObjectKey: () => id,
    signRequest: (request) => sign({ id, ...stepOf(request, checksums) }),
  });
  const fileId = uppy.addFile({ name: file.name, type: file.type, data: file });
  // The service has begun the multipart upload, so to Uppy it is always one to resume.
  if (multipartId) uppy.setFileState(fileId, { s3Multipart: { key: id, uploadId: multipartId } });

  let stall: number | undefined;
  try {
    await new Promise((resolve, reject) => {
      const watch = () => {
        clearTimeout(stall);
        stall = setTimeout(() => reject(new Error('the upload has stalled')), STALLED_MS);
      };
      watch();
      uppy.on('upload-progress', (_file, { bytesUploaded }) => {
        watch();
        onProgress(bytesUploaded);
      });
      uppy.on('upload-success', resolve);
      uppy.on('upload-error', (_file, error) => reject(error));
      uppy.upload().catch(reject);
    });
  } finally {
    clearTimeout(stall);
    uppy.destroy();
  }
}
