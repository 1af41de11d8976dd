/** KMS is busy or down, which passes. */
const PASSING = /^KMS\.(Throttling|KMSInternal|DependencyTimeout|KeyUnavailable|LimitExceeded)/;

/** Why S3 will go on refusing to give out one object, and what to do. Undefined for other faults. */
export function lastingRefusal({ name, message }: Error): string | undefined {
  if (name === 'InvalidObjectState')
    return 'it is archived in S3 Glacier or an archive tier: restore it, or copy it to another storage class';
  if (name.startsWith('KMS.')) {
    return PASSING.test(name)
      ? undefined
      : `its KMS key cannot be used (${name}): enable the key and allow kms:Decrypt, or upload it again`;
  }
  // Credentials that are wrong or have expired have other names.
  if (name !== 'AccessDenied') return undefined;
  return /kms|ciphertext/i.test(message)
    ? 'it is encrypted with a KMS key that asb may not use: allow kms:Decrypt on that key'
    : "S3 denies access to it: check the bucket's policy, the object's owner and any KMS key";
}
