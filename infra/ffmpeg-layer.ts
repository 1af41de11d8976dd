// The owner's own ffmpeg, in place of the old build that npm has.
import { chmodSync, copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { BundlingOutput, DockerImage, FileSystem, Token } from 'aws-cdk-lib';
import { Code, type ILayerVersion, LayerVersion } from 'aws-cdk-lib/aws-lambda';
import type { Construct } from 'constructs';
import { shippedTemplates } from '../lambda/pages/shipped.ts';
import type { FunctionArchitecture } from './props.ts';

/** Lambda unpacks layers in /opt. */
export const LAYER_FFMPEG = '/opt/bin/ffmpeg';

/** By the number of the processor in a Linux program's header. */
const PROCESSORS: Record<number, FunctionArchitecture> = { 62: 'x64', 183: 'arm64' };

const isLayer = (ffmpeg: string) => Token.isUnresolved(ffmpeg) || ffmpeg.startsWith('arn:');

/** What is wrong with the prop, in words that follow its name. */
export function ffmpegProblem(ffmpeg: string, architecture: unknown): string | undefined {
  if (architecture === undefined) return 'needs architecture, the one that it was built for';
  if (isLayer(ffmpeg)) {
    const isVersion = Token.isUnresolved(ffmpeg) || /:lambda:.*:layer:[\w-]+:\d+$/.test(ffmpeg);
    return isVersion ? undefined : `must be the ARN of a layer with its version, not ${ffmpeg}`;
  }
  let program: Buffer;
  try {
    program = readFileSync(ffmpeg);
  } catch (error) {
    return `cannot be read: ${(error as Error).message}`;
  }
  const isLinux = program.length > 20 && program.toString('latin1', 1, 4) === 'ELF';
  const builtFor = isLinux ? PROCESSORS[program.readUInt16LE(18)] : undefined;
  if (!builtFor) return `must be a static program for Linux on x64 or arm64, and ${ffmpeg} is not`;
  if (builtFor !== architecture)
    return `is built for ${builtFor}, but architecture is ${architecture}`;
  return program.includes('libavcodec.so')
    ? `must be a static build, but ${ffmpeg} needs libraries that Lambda lacks`
    : undefined;
}

export function ffmpegLayer(scope: Construct, ffmpeg: string): ILayerVersion {
  if (isLayer(ffmpeg)) return LayerVersion.fromLayerVersionArn(scope, 'Ffmpeg', ffmpeg);
  const tryBundle = (folder: string) => {
    const bin = join(folder, 'bin');
    mkdirSync(bin);
    copyFileSync(ffmpeg, join(bin, 'ffmpeg'));
    for (const path of [bin, join(bin, 'ffmpeg')]) chmodSync(path, 0o755);
    return true;
  };
  // The CDK wants a folder to start from. Nothing of it goes into the layer.
  const code = Code.fromAsset(shippedTemplates(), {
    assetHash: FileSystem.fingerprint(resolve(ffmpeg)),
    bundling: {
      local: { tryBundle },
      image: DockerImage.fromRegistry('scratch'),
      outputType: BundlingOutput.NOT_ARCHIVED,
    },
  });
  return new LayerVersion(scope, 'Ffmpeg', { code, description: 'asb: your own ffmpeg' });
}
