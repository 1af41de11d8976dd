// A real S3 server for tests: the smallest Ceph that works, in memory and on loopback only.
import { execFile, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';

const PATIENCE = 120_000;

/**
 * Starts an empty cluster whose S3 answers at `endpoint`, with buckets in the path, to the keys of
 * vitest.config.ts. It gives the function that stops it, which `beforeAll` may return.
 */
export async function startCeph(endpoint) {
  const folder = mkdtempSync(join(tmpdir(), 'asb-ceph-'));
  const log = join(folder, 'log');
  const output = openSync(log, 'a');
  const env = { ...process.env, CEPH_CONF: join(folder, 'ceph.conf') };
  const daemons = [];

  const run = (program, ...args) => promisify(execFile)(program, args, { env, timeout: PATIENCE });
  const keepRunning = async (program, ...args) => {
    const daemon = spawn(program, ['-f', ...args], { env, stdio: ['ignore', output, output] });
    await once(daemon, 'spawn');
    daemons.push({ daemon, ended: once(daemon, 'exit') });
  };
  const stop = async () => {
    // Nothing in it is worth an orderly end.
    for (const { daemon } of daemons) daemon.kill('SIGKILL');
    await Promise.all(daemons.map(({ ended }) => ended));
    rmSync(folder, { recursive: true, force: true });
  };

  try {
    const gateway = new URL(endpoint);
    // Otherwise another server's answer could pass for this one's.
    await freePort(Number(gateway.port));
    for (const name of ['mon', 'osd', 'gateway']) mkdirSync(join(folder, name));
    writeFileSync(env.CEPH_CONF, configuration(folder, await freePort(), gateway.host));

    await run('ceph-mon', '--id', 'a', '--mkfs');
    await keepRunning('ceph-mon', '--id', 'a');
    const disk = randomUUID();
    await run('ceph', 'osd', 'new', disk);
    await run('ceph-osd', '--id', '0', '--osd-uuid', disk, '--mkfs');
    await keepRunning('ceph-osd', '--id', '0');
    const { AWS_ACCESS_KEY_ID: key, AWS_SECRET_ACCESS_KEY: secret } = process.env;
    const user = ['--uid=test', '--display-name=test', `--access-key=${key}`, `--secret=${secret}`];
    await run('radosgw-admin', 'user', 'create', ...user);
    await keepRunning('radosgw');
    await untilItAnswers(endpoint);
    return stop;
  } catch (cause) {
    const said = readFileSync(log, 'utf8').slice(-2000);
    await stop();
    throw new Error(`Ceph did not start. It needs ceph-mon, ceph-osd and radosgw.\n${said}`, {
      cause,
    });
  }
}

function configuration(folder, monitorPort, gateway) {
  const settings = {
    fsid: randomUUID(),
    mon_host: `[v2:127.0.0.1:${monitorPort}]`,
    mon_initial_members: 'a',
    public_addr: '127.0.0.1',
    cluster_addr: '127.0.0.1',
    ms_bind_msgr1: false,
    rgw_frontends: `beast endpoint=${gateway}`,

    // Its own parts trust each other. Requests to S3 are still signed.
    auth_client_required: 'none',
    auth_cluster_required: 'none',
    auth_service_required: 'none',
    ms_mon_client_mode: 'crc',

    // Nothing is written outside the folder.
    mon_data: join(folder, 'mon'),
    osd_data: join(folder, 'osd'),
    rgw_data: join(folder, 'gateway'),
    run_dir: folder,
    crash_dir: folder,
    admin_socket: '""',
    log_file: join(folder, 'log'),
    mon_cluster_log_file: join(folder, 'log'),

    // One disk, in memory, holds the only copy of everything.
    osd_objectstore: 'memstore',
    memstore_device_bytes: 4 * 2 ** 30,
    osd_pool_default_size: 1,
    osd_pool_default_pg_num: 1,
    osd_pool_default_pg_autoscale_mode: 'off',
    osd_crush_chooseleaf_type: 0,
    osd_class_update_on_start: false,

    // The defaults suit a large cluster: they wait to gather changes, and want much room.
    paxos_propose_interval: 0.02,
    paxos_min_wait: 0,
    mon_data_avail_crit: 0,
    rgw_thread_pool_size: 32,
  };
  const lines = Object.entries(settings).map(([key, value]) => `${key} = ${value}\n`);
  return `[global]\n${lines.join('')}[mon]\npublic_addr = v2:127.0.0.1:${monitorPort}\n`;
}

/** Any free port, or `wanted` if it is free. */
async function freePort(wanted = 0) {
  const server = createServer().listen(wanted, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function untilItAnswers(endpoint) {
  const signal = AbortSignal.timeout(PATIENCE);
  while (!(await fetch(endpoint, { signal }).catch(() => undefined))?.ok) {
    await setTimeout(100, undefined, { signal });
  }
}
