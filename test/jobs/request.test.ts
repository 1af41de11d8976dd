import { expect, test } from 'vitest';
import { requestOf } from '../../lambda/jobs/publish/request.ts';
import { emptyRecord } from '../../lambda/jobs/state/record.ts';
import { hashOf } from '../../lambda/text/hash.ts';

const summary = { count: 1 };
const RECORD = {
  ...emptyRecord('A/'),
  files: [{ name: 'a.jpg', hash: 'h' }],
  sidecars: [{ name: 'a.jpg.txt', hash: 's' }],
  children: [
    { name: 'B', summary },
    { name: 'Asked', summary, asked: 'x' },
  ],
};
const file = (name, hash) => ({ reason: 'file', name, hash });
const child = (name, of) => ({ reason: 'child', name, hash: hashOf(of) });

test.each([
  ['a file that it holds', file('a.jpg', 'h'), {}, true],
  ['a sidecar that it holds', file('a.jpg.txt', 's'), {}, true],
  ['a summary that it holds', child('B', summary), {}, true],
  ['another version of a file', file('a.jpg', 'new'), {}, false],
  ['a file without a hash', file('b.jpg'), { files: [{ name: 'b.jpg' }] }, false],
  ['another summary', child('B', { count: 2 }), {}, false],
  ['the answer that it waits for', child('Asked', summary), {}, false],
  ['anything, after a publish broke off', file('a.jpg', 'h'), { pending: [] }, false],
  ['anything, after it was lost', file('a.jpg', 'h'), { lost: true }, false],
  ['anything, while it is stalled', file('a.jpg', 'h'), { stalled: 'why' }, false],
])('whether a record covers %s', (_name, message, changes, covered) => {
  expect(requestOf([message], { ...RECORD, ...changes }) === undefined).toBe(covered);
});

const FLAGS = ['rescan', 'recover', 'force', 'answer'];
const flagsOf = (messages, record = RECORD) =>
  FLAGS.filter((flag) => requestOf(messages, record)[flag]);

const MESSAGES = [
  [file('b.jpg'), []],
  [{ reason: 'failed' }, []],
  [{ reason: 'settings' }, []],
  [{ reason: 'parent' }, ['answer']],
  [{ reason: 'rescan' }, ['rescan', 'answer']],
  [{ reason: 'rescan', force: true }, ['rescan', 'force', 'answer']],
  [{ reason: 'recover' }, ['rescan', 'recover', 'answer']],
];

test.each(MESSAGES)('%j asks for %j, whatever shares its batch', (message, flags) => {
  expect(flagsOf([message])).toEqual(flags);
  for (const [other, more] of MESSAGES) {
    const both = FLAGS.filter((flag) => flags.includes(flag) || more.includes(flag));
    expect(flagsOf([message, other])).toEqual(both);
  }
});

test('mended settings make up for the messages that ran out of tries', () => {
  expect(flagsOf([{ reason: 'settings' }], { ...RECORD, stalled: 'why' })).toContain('recover');
});

const second = { count: 2, previous: hashOf(summary) };
const third = { count: 3, previous: hashOf(second) };
const withCopy = (copy) => ({ ...child('B', copy), copy });

test.each([
  ['the next one', [withCopy(second)], second],
  ['the next two', [withCopy(second), withCopy(third)], third],
  ['none that has overtaken another', [withCopy(third)], undefined],
  ['none out of order', [withCopy(third), withCopy(second)], undefined],
  ['none where a message lacks its copy', [withCopy(second), child('B', third)], undefined],
])('of the summaries that come with messages, it takes %s', (_name, messages, taken) => {
  expect(requestOf(messages, RECORD).summaries[0]?.summary).toBe(taken);
});

test.each([
  ['messages with copies', [], {}, true],
  ['a file without a copy', [file('b.jpg', 'h')], {}, false],
  ['new settings', [{ reason: 'settings' }], {}, false],
  ["the parent's question", [{ reason: 'parent' }], {}, false],
  ['a publish that broke off', [], { pending: [] }, false],
  ['a publish that threw', [], { stalled: 'why' }, false],
])('whether the record is trusted after %s', (_name, more, changes, trusted) => {
  const request = requestOf([withCopy(second), ...more], { ...RECORD, summary, ...changes });
  expect(request.trustsRecord).toBe(trusted);
});
