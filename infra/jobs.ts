// The stack's three jobs. They run one handler, each on its own queue and with its own rights.
import { Duration, Size } from 'aws-cdk-lib';
import type { RetentionDays } from 'aws-cdk-lib/aws-logs';
import type { Construct } from 'constructs';
import { ALBUM_DELAY_SECONDS } from '../lambda/jobs/queue.ts';
import { deriveAccess, publishAccess } from './access.ts';
import type { Buckets } from './buckets.ts';
import { ffmpegLayer, LAYER_FFMPEG } from './ffmpeg-layer.ts';
import { handlerCode } from './handler-code.ts';
import { Job } from './job.ts';
import type { FunctionArchitecture, GalleryProps } from './props.ts';

/** With two for albums and two for films, this stays under a new account's limit of 10. */
const DEFAULT_CONCURRENCY = 5;

export interface JobSettings {
  architecture: FunctionArchitecture;
  memory: number;
  logRetention: RetentionDays;
}

export interface Jobs {
  derive: Job;
  films: Job;
  publish: Job;
  /** Changes with the code that they run. */
  fingerprints: string[];
}

export function createJobs(
  scope: Construct,
  buckets: Buckets,
  props: GalleryProps,
  { architecture, memory, logRetention }: JobSettings,
): Jobs {
  const concurrency = props.concurrency ?? DEFAULT_CONCURRENCY;
  const third = Math.max(2, Math.floor(concurrency / 3));
  const code = handlerCode(architecture);
  // npm's ffmpeg for arm64 has no vector code for HEVC, which is what phones record.
  const filmCode = props.architecture ? code : handlerCode('x64');
  const deriving = {
    access: deriveAccess(buckets),
    // The most that a new account usually allows. Memory buys CPU, and this is nearly two cores.
    memorySize: Math.min(3008, memory),
    timeout: Duration.minutes(15),
    ephemeralStorageSize: Size.gibibytes(10),
    logRetention,
    // A file that kills the process then takes no other to the dead-letter queue.
    batchSize: 1,
    attempts: 5,
  };
  const derive = new Job(scope, 'Derive', {
    ...deriving,
    description: 'asb: makes the renditions and facts of one file',
    handlerCode: code,
    concurrency,
  });
  const films = new Job(scope, 'Films', {
    ...deriving,
    description: 'asb: converts one film, so that pictures need not wait for it',
    handlerCode: filmCode,
    concurrency: third,
  });
  const publish = new Job(scope, 'Publish', {
    description: "asb: writes one album's pages",
    handlerCode: code,
    access: publishAccess(buckets),
    // Exactly one core, which is all that rendering can use.
    memorySize: Math.min(1769, memory),
    timeout: Duration.minutes(10),
    logRetention,
    concurrency: third,
    batchSize: 10,
    // Handing a message back before the deadline also counts as an attempt.
    attempts: 10,
    fifo: true,
    deliveryDelay: Duration.seconds(ALBUM_DELAY_SECONDS),
  });

  const layer = props.ffmpeg === undefined ? undefined : ffmpegLayer(scope, props.ffmpeg);
  for (const [job, { ffmpeg }] of [
    [derive, code],
    [films, filmCode],
  ] as const) {
    // Decodes hold threads of this pool, and file reads and name lookups need some too.
    job.function.addEnvironment('UV_THREADPOOL_SIZE', '8');
    job.function.addEnvironment('ASB_FILMS_QUEUE', films.queue.queueUrl);
    if (layer) job.function.addLayers(layer);
    // An archive made on Windows marks nothing executable. Left to itself, the handler copes.
    if (layer || process.platform !== 'win32') {
      job.function.addEnvironment('ASB_FFMPEG', layer ? LAYER_FFMPEG : ffmpeg);
    }
  }
  films.queue.grant(derive.function, 'sqs:SendMessage');
  return { derive, films, publish, fingerprints: [code.fingerprint, filmCode.fingerprint] };
}
