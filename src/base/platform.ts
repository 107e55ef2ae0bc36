// Where the package runs, as far as that decides which native modules can work and how a user installs them.
import { existsSync } from 'node:fs';
import os from 'node:os';
import { basename, dirname } from 'node:path';
import { packageFile } from './package-files';

/** A Raspberry Pi 1, Zero or Zero W. A binary for ARMv7 kills the process that loads it on these. */
export function isArmV6(): boolean {
  const processor = /^(?:armv(\d+)|aarch64|arm64)/.exec(os.machine());
  if (processor) return Number(processor[1]) <= 6;
  return Number((process.config.variables as { arm_version?: string }).arm_version) === 6;
}

/** Node-RED's Docker image and the Home Assistant add-on are built on Alpine Linux. */
export function isAlpine(): boolean {
  return existsSync('/etc/alpine-release');
}

export function isHomeAssistantAddOn(): boolean {
  return 'SUPERVISOR_TOKEN' in process.env;
}

/** The folder in which npm has to run. It is Node-RED's user directory, unless the package was installed elsewhere. */
export function installFolder(): string {
  const parent = dirname(packageFile());
  return basename(parent) === 'node_modules' ? dirname(parent) : packageFile();
}
