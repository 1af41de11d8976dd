// The site that `asb share` and `asb unshare` act on: a deployed stack, or one that is served here.
import type { LinkStore } from '../../lambda/access/link-store.ts';
import { readServed, StateLinks } from '../../lambda/access/state-links.ts';
import { openStore } from '../../lambda/store/location.ts';
import type { Flags } from '../flags.ts';
import { stackOutput, stackOutputs } from '../stack-outputs.ts';

export interface SharedSite {
  links: LinkStore;
  isDeployed: boolean;
  /** Where the album records are. */
  state: string;
  url?: string;
  /** Unknown until `asb serve` has run with a gate. */
  privateFolders?: string[];
  uploads?: boolean;
}

const DEFAULT_STATE = 'site.state';

export async function sharedSite(flags: Flags): Promise<SharedSite> {
  if (flags.state !== undefined && flags.outputs !== undefined) {
    throw new Error('give --state for a served site or --outputs for a deployed one, not both');
  }
  const state = flags.state === undefined && stackOutput('StateLocation', flags.outputs);
  return state ? deployedSite(state, flags.outputs) : servedSite(flags.state);
}

async function deployedSite(state: string, outputs: unknown): Promise<SharedSite> {
  const [arn] = stackOutputs('LinkStoreArn', outputs) ?? [];
  if (!arn) {
    throw new Error(
      'the deployed stack has no links: set "private", "uploads" or "links" in cdk.json, and deploy',
    );
  }
  const [settings = '{}'] = stackOutputs('LinkSettings', outputs) ?? [];
  const { privateFolders = [], uploads = false } = JSON.parse(settings);
  const { KeyValueLinks } = await import('../../lambda/access/key-value-links.ts');
  const url = stackOutput('SiteUrl', outputs);
  return { links: new KeyValueLinks(arn), isDeployed: true, state, url, privateFolders, uploads };
}

async function servedSite(location: unknown): Promise<SharedSite> {
  const state = await openStore(String(location ?? DEFAULT_STATE), { private: true });
  const served = await readServed(state);
  if (location === undefined && !served) {
    throw new Error(
      'no site with links is known: run this where "cdk deploy" or "asb serve --private" ran, or give --outputs or --state',
    );
  }
  return {
    links: new StateLinks(state),
    isDeployed: false,
    state: state.location,
    ...served,
  };
}
