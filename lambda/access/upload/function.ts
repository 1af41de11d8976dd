// The upload service as a Lambda function, which CloudFront calls at its function URL.
import type { LambdaFunctionURLEvent, LambdaFunctionURLResult } from 'aws-lambda';
import { answer } from './api.ts';
import { BucketPhotos, BucketRecords } from './s3.ts';
import { UploadService } from './service.ts';

function variable(name: string): string {
  const value = process.env[name];
  if (!value) throw new Error(`the variable ${name} is not set`);
  return value;
}

export async function handler(event: LambdaFunctionURLEvent): Promise<LambdaFunctionURLResult> {
  const service = new UploadService(
    new BucketPhotos(variable('ASB_SOURCE')),
    new BucketRecords(variable('ASB_LEDGER')),
    JSON.parse(variable('ASB_PRIVATE_FOLDERS')),
  );
  const { status, headers, body } = await answer(service, {
    method: event.requestContext.http.method,
    path: event.rawPath,
    headers: event.headers,
    body: async () =>
      Buffer.from(event.body ?? '', event.isBase64Encoded ? 'base64' : 'utf8').toString(),
  });
  return { statusCode: status, headers, body };
}
