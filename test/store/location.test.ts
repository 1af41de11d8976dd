import { expect, test } from 'vitest';
import { normalLocation } from '../../lambda/store/location.ts';
import { mountPointsIn } from '../../lambda/store/mount-points.ts';

test.each([
  's3:/site',
  'S3:/site/www',
  's3:site',
  's3:',
  's3:///site',
  's3:\\\\site',
  's3//site',
  's3;//site',
  ' s3://site',
  's3a:/site',
  'https:/site.s3.amazonaws.com',
  'arn:aws:s3:::site',
])('%j is refused, and not taken for a folder', (location) => {
  expect(() => normalLocation(location)).toThrow('s3://bucket/prefix');
});

test.each(['./s3:/site', 's3', 's3/site', 's3-copy', 'Trip: day 1/www'])(
  '%j is a folder',
  (path) => {
    expect(normalLocation(path)).toBe(`${process.cwd()}/${path.replace('./', '')}`);
  },
);

test('the table of mounts is read with its escapes', () => {
  const table = '36 35 98:0 /a /mnt/My\\040Disk rw - ext4 /dev/sdb rw\n';
  expect([...mountPointsIn(table)]).toEqual(['/mnt/My Disk']);
});
