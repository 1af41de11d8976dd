/** The metadata by which an object records the id of the link that added it. */
export const LINK_METADATA = 'asb-link';

/** The headers that a browser sends with signed requests, which the bucket's CORS rule must allow. */
export const SIGNED_HEADERS = [
  'content-md5',
  'content-type',
  'if-none-match',
  `x-amz-meta-${LINK_METADATA}`,
];
