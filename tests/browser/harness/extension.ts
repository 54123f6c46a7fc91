import path from 'node:path';
import { dist } from '../../../scripts/build/variants';

export { dist };
export const root = path.dirname(dist);

export interface Grants {
  permissions?: string[];
  hosts?: string[];
}

/** No driver can answer a permission prompt, so granted paths run on a manifest that needs none. */
export function withGrants(manifest: chrome.runtime.ManifestV3, grants: Grants = {}) {
  const { permissions = [], hosts = [] } = grants;
  return {
    ...manifest,
    permissions: [...new Set([...(manifest.permissions ?? []), ...permissions])],
    optional_permissions: manifest.optional_permissions?.filter((it) => !permissions.includes(it)),
    host_permissions: [...(manifest.host_permissions ?? []), ...hosts],
  };
}
