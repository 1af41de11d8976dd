// What a program can see of asb. The same code reads it from a release and from today's source.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

const ENTRY_POINTS = [
  'lambda/index.ts',
  'lambda/handler.ts',
  'lambda/template/index.ts',
  'infra/index.ts',
];

/** Every exported name, and every member of an exported class, as `FILE NAME.MEMBER`. */
export async function exportsOf(checkout) {
  const names = [];
  for (const file of ENTRY_POINTS) {
    for (const [name, value] of Object.entries(await import(join(checkout, file)))) {
      names.push(`${file} ${name}`, ...membersOf(value).map((key) => `${file} ${name}.${key}`));
    }
  }
  return names;
}

function membersOf(value) {
  const members = [];
  for (let type = value?.prototype; type && type !== Object.prototype; ) {
    members.push(...Object.getOwnPropertyNames(type));
    type = Object.getPrototypeOf(type);
  }
  return [...new Set(members)];
}

/** Every flag of the given commands, as `COMMAND --flag <`, with `<` where it takes a value. */
export function flagsOf(checkout, commands) {
  return commands.flatMap((command) => {
    const program = join(checkout, 'dist/cli/asb.cjs');
    const help = execFileSync(process.execPath, [program, command, '--help']).toString();
    return [...help.matchAll(/^ {2}(--[a-z-]+(?: <)?)/gm)].map(([, flag]) => `${command} ${flag}`);
  });
}

/** The properties that CloudFormation can change only by making the resource anew. */
const FIXED_PROPERTIES = {
  'AWS::S3::Bucket': ['BucketName'],
  'AWS::SQS::Queue': ['QueueName', 'FifoQueue'],
  'AWS::CloudFront::Distribution': [],
};

/** A stack's buckets, queues and distribution by logical id, and the names of its outputs. */
export function lastingPartsOf({ Resources, Outputs }) {
  const resources = Object.entries(Resources)
    .filter(([, { Type }]) => Type in FIXED_PROPERTIES)
    .map(([id, { Type, Properties = {} }]) => [
      id,
      [Type, ...FIXED_PROPERTIES[Type].map((name) => Properties[name] ?? null)],
    ]);
  return { resources: Object.fromEntries(resources), outputs: Object.keys(Outputs) };
}
