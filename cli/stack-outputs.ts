import { existsSync, readFileSync } from 'node:fs';
import { decodeText } from '../lambda/text/decode.ts';

const DEFAULT_FILE = 'cdk-outputs.json';

/** Each gallery's output of a name. Undefined only where no file is named and none lies here. */
export function stackOutputs(name: string, file: unknown): string[] | undefined {
  if (file === undefined && !existsSync(DEFAULT_FILE)) return undefined;
  const path = String(file ?? DEFAULT_FILE);
  try {
    const stacks: object[] = Object.values(JSON.parse(decodeText(readFileSync(path))));
    // Inside a construct, the CDK puts the construct's path and a hash around the name.
    return stacks
      .flatMap(Object.entries)
      .flatMap(([key, value]) => (key.includes(name) ? [String(value)] : []));
  } catch (cause) {
    throw new Error(`cannot read the stack's outputs from ${path}: ${(cause as Error).message}`, {
      cause,
    });
  }
}

/** An output of the one deployed gallery. */
export function stackOutput(name: string, file: unknown): string | undefined {
  const values = stackOutputs(name, file);
  if (values === undefined || values.length === 1) return values?.[0];
  const path = String(file ?? DEFAULT_FILE);
  throw new Error(
    values.length === 0
      ? `${path} has no output ${name}`
      : `${path} has several galleries: name one of ${values.join(', ')}`,
  );
}
