// static/manifest.json is the unpacked Chromium build's. Every other manifest is derived from it.

/** Firefox keys an extension's storage and sync by this id, so it can never change. */
const FIREFOX_ID = '{6f1d3b0e-8a47-4c59-b2d6-0f5e9c7a41d3}';

const without = (manifest, ...keys) =>
  Object.fromEntries(Object.entries(manifest).filter(([key]) => !keys.includes(key)));

/** The store assigns the id, and refuses a manifest that brings its own key. */
const forChromeStore = (manifest) => without(manifest, 'key');

function forFirefox(manifest) {
  return {
    ...without(manifest, 'key', 'minimum_chrome_version', 'side_panel'),
    // Its private windows refuse an extension's page IndexedDB, yet a clip from one would be kept.
    incognito: 'not_allowed',
    background: { scripts: [manifest.background.service_worker] },
    permissions: manifest.permissions.filter((name) => name !== 'sidePanel'),
    ...(manifest.side_panel && {
      sidebar_action: {
        default_panel: manifest.side_panel.default_path,
        default_title: manifest.name,
        default_icon: manifest.icons,
        open_at_install: false,
      },
    }),
    browser_specific_settings: {
      gecko: {
        id: FIREFOX_ID,
        // The first with CSS.highlights and data_collection_permissions.
        strict_min_version: '140.0',
        // Mozilla counts what goes to any server, the user's own too: here the login, and clips with
        // their addresses. Connect asks for these.
        data_collection_permissions: {
          required: ['none'],
          optional: ['authenticationInfo', 'browsingActivity', 'websiteContent'],
        },
      },
    },
  };
}

module.exports = { FIREFOX_ID, forChromeStore, forFirefox };
