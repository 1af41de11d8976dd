// Private folders and links: what the props mean for the gate, and where links are kept.
import { Names, Stack } from 'aws-cdk-lib';
import { KeyValueStore } from 'aws-cdk-lib/aws-cloudfront';
import { ManagedPolicy, PolicyStatement } from 'aws-cdk-lib/aws-iam';
import { Construct } from 'constructs';
import type { GateSettings } from '../lambda/access/edge/gate.ts';
import { edgeCode } from '../lambda/access/edge/index.ts';
import { albumKeyOf } from '../lambda/access/private-folders.ts';
import type { GalleryProps } from './props.ts';

/** Undefined where the props ask for no links. */
export function gateSettings(props: GalleryProps): GateSettings | undefined {
  const folders = (props.private ?? []).map(albumKeyOf);
  if (folders.length === 0 && !props.uploads && !props.links) return undefined;
  if (props.password !== undefined) folders.push('');
  const privateFolders = [...new Set(folders)].sort();
  return { privateFolders, uploads: props.uploads ?? false, https: true };
}

/** `site` salts the password's hash. */
export function viewerCode(site: string, props: GalleryProps): string {
  const password = props.password === undefined ? undefined : { text: props.password, site };
  return edgeCode({ password, gate: gateSettings(props) });
}

/** CloudFront's names are shared by all of an account's regions, and have 64 characters at most. */
export function regionalName(resource: Construct): string {
  return `${Names.uniqueResourceName(resource, { maxLength: 40 })}-${Stack.of(resource).region}`;
}

export class Links extends Construct {
  readonly store: KeyValueStore;
  /** Allows `asb share` and `asb unshare`. */
  readonly sharePolicy: ManagedPolicy;

  constructor(scope: Construct, id: string) {
    super(scope, id);
    this.store = new KeyValueStore(this, 'Store', {
      keyValueStoreName: regionalName(this),
      comment: 'asb: links, by the hashes of their secrets',
    });
    const actions = ['DescribeKeyValueStore', 'ListKeys', 'PutKey', 'DeleteKey'];
    this.sharePolicy = new ManagedPolicy(this, 'SharePolicy', {
      description: "Makes, lists and revokes the gallery's links",
      statements: [
        new PolicyStatement({
          actions: actions.map((action) => `cloudfront-keyvaluestore:${action}`),
          resources: [this.store.keyValueStoreArn],
        }),
      ],
    });
  }
}
