import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';

export const root = path.resolve(__dirname, '../../..');
export const dist = path.join(root, 'dist');

export interface Grants {
  permissions?: string[];
  hosts?: string[];
}

const union = (a: string[] = [], b: string[] = []) => [...new Set([...a, ...b])];

/** No driver can answer a permission prompt, so granted paths run on a copy that needs none. */
export function copyWithGrants(source: string, target: string, grants: Grants): string {
  cpSync(source, target, { recursive: true });
  const file = path.join(target, 'manifest.json');
  const manifest = JSON.parse(readFileSync(file, 'utf8'));
  manifest.permissions = union(manifest.permissions, grants.permissions);
  manifest.host_permissions = union(manifest.host_permissions, grants.hosts);
  manifest.optional_permissions = manifest.optional_permissions?.filter(
    (name: string) => !manifest.permissions.includes(name),
  );
  writeFileSync(file, JSON.stringify(manifest));
  return target;
}
