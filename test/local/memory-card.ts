import { basename, dirname, join } from 'node:path';

const WITH_PATHS = {
  copyFile: 2,
  copyFileSync: 2,
  renameSync: 2,
  existsSync: 1,
  lstatSync: 1,
  statSync: 1,
  openSync: 1,
  readdirSync: 1,
  rmSync: 1,
  rmdirSync: 1,
  unlinkSync: 1,
  mkdirSync: 1,
  writeFileSync: 1,
};

/**
 * A `node:fs` in which any folder named `card` acts like exFAT: it ignores case, and answers a name
 * with `?` in it with "no such file". test/system/disks.test.ts uses the real thing.
 */
export function withMemoryCard(module, fs = module) {
  const onDisk = (path) => {
    if (typeof path !== 'string' || !/\/card\/./.test(path)) return path;
    const folder = onDisk(dirname(path));
    const name = basename(path);
    if (name.includes('?')) return join(folder, 'nowhere', name);
    const names = fs.existsSync(folder) ? fs.readdirSync(folder) : [];
    return join(folder, names.find((found) => found.toLowerCase() === name.toLowerCase()) ?? name);
  };
  const faked = Object.entries(WITH_PATHS)
    .filter(([name]) => name in module)
    .map(([name, paths]) => [
      name,
      (...args) => module[name](...args.map((arg, at) => (at < paths ? onDisk(arg) : arg))),
    ]);
  const native = (path) => fs.realpathSync.native(onDisk(path));
  return { ...module, ...Object.fromEntries(faked), realpathSync: { native } };
}
