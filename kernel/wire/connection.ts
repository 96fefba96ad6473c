import { getHashes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { InputError } from '../../src/base/errors.js';

const CHANNELS = ['shell', 'control', 'iopub', 'stdin', 'hb'] as const;
type ChannelName = (typeof CHANNELS)[number];

/** What Jupyter's connection file says. */
export interface Connection {
  addresses: Record<ChannelName, string>;
  algorithm: string;
  key: string;
}

export function readConnection(path: string): Connection {
  const fields = readFields(path);
  const scheme = String(fields.signature_scheme ?? 'hmac-sha256');
  const algorithm = scheme.replace(/^hmac-/, '');
  if (!getHashes().includes(algorithm)) {
    throw new InputError(`The connection file ${path} asks for the unknown signature scheme ${scheme}.`);
  }
  const host = String(fields.ip ?? '127.0.0.1').replace(/^localhost$/, '127.0.0.1');
  const address = (channel: ChannelName): string => {
    const port = fields[`${channel}_port`];
    if (!Number.isInteger(port)) throw new InputError(`The connection file ${path} has no ${channel}_port.`);
    return fields.transport === 'ipc' ? `ipc://${host}-${port}` : `tcp://${host}:${port}`;
  };
  const addresses = Object.fromEntries(CHANNELS.map((channel) => [channel, address(channel)]));
  return { addresses: addresses as Connection['addresses'], algorithm, key: String(fields.key ?? '') };
}

function readFields(path: string): Record<string, unknown> {
  try {
    return { ...JSON.parse(readFileSync(path, 'utf8')) };
  } catch (error) {
    throw new InputError(`Cannot read the connection file ${path}: ${(error as Error).message}`);
  }
}
