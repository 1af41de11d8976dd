import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { BundlingOutput, DockerImage, FileSystem } from 'aws-cdk-lib';
import { Code } from 'aws-cdk-lib/aws-lambda';
import { shippedTemplates } from '../lambda/pages/shipped.ts';
import type { FunctionArchitecture } from './props.ts';

export interface HandlerCode {
  code: Code;
  architecture: FunctionArchitecture;
  /** Changes with the code, the decoders' versions, the architecture and the shipped sets. */
  fingerprint: string;
  /** Where ffmpeg is, once deployed. */
  ffmpeg: string;
}

const ffmpegFile = (cpu: string) => `node_modules/@ffmpeg-installer/linux-${cpu}/ffmpeg`;

/** Installs the exact versions that the bundle's package.json names, as built for Lambda. */
function installDecoders(folder: string, cpu: FunctionArchitecture): void {
  const command = [
    'npm install --prefix=. --include=optional --prefer-offline',
    `--os=linux --libc=glibc --cpu=${cpu}`,
    '--ignore-scripts --no-bin-links --no-package-lock --no-audit --no-fund',
    // Under `npm publish --dry-run` or `npm install --global`, these would be inherited.
    '--dry-run=false --global=false',
  ].join(' ');
  // Through a shell, because on Windows npm is a batch file.
  const npm = spawnSync(command, { cwd: folder, shell: true, encoding: 'utf8' });
  if (npm.status !== 0) {
    throw new Error(`npm could not install the decoders: ${npm.error ?? npm.stderr}`);
  }
  // The binaries are optional packages, which npm leaves out in silence when a download fails.
  const missing = [
    `node_modules/@img/sharp-linux-${cpu}`,
    `node_modules/@img/sharp-libvips-linux-${cpu}`,
    ffmpegFile(cpu),
  ].filter((path) => !existsSync(join(folder, path)));
  if (missing.length > 0) {
    throw new Error(`npm left out ${missing.join(', ')}: check the network, with npm 10 or later`);
  }
}

/** Lambda keeps the archive's modes and runs as another user, so the umask must not show. */
function setModes(folder: string, cpu: FunctionArchitecture): void {
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    const path = join(folder, name);
    chmodSync(path, statSync(path).isDirectory() ? 0o755 : 0o644);
  }
  chmodSync(join(folder, ffmpegFile(cpu)), 0o755);
}

/** The prebuilt bundle with its decoders. The CDK keeps the result in cdk.out by its hash. */
export function handlerCode(architecture: FunctionArchitecture): HandlerCode {
  const templates = shippedTemplates();
  const bundle = join(dirname(templates), 'dist', 'bundle');
  if (!existsSync(bundle)) throw new Error(`${bundle} is missing: run \`npm run build\``);

  const extraHash = `${architecture} ${FileSystem.fingerprint(templates)}`;
  const fingerprint = FileSystem.fingerprint(bundle, { extraHash });
  const tryBundle = (folder: string) => {
    cpSync(bundle, folder, { recursive: true });
    // A cold function reads a template from here where the bucket's copy is the same.
    cpSync(templates, join(folder, 'templates'), { recursive: true });
    installDecoders(folder, architecture);
    setModes(folder, architecture);
    return true;
  };
  const code = Code.fromAsset(bundle, {
    assetHash: fingerprint,
    bundling: {
      local: { tryBundle },
      // Required, but never run: the local bundler succeeds or throws.
      image: DockerImage.fromRegistry('scratch'),
      outputType: BundlingOutput.NOT_ARCHIVED,
    },
  });
  return { code, architecture, fingerprint, ffmpeg: `/var/task/${ffmpegFile(architecture)}` };
}
