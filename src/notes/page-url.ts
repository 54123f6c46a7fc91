// A page's note takes its id from the result, so any change here orphans notes: see docs/internals/formats.md.

const TRACKING_PREFIXES = ['utm_', 'mtm_', 'hsa_'];
const TRACKING_NAMES = new Set(
  `__hsfp __hssc __hstc _ga _gl _hsenc _hsmi _openstat ck_subscriber_id dclid fbclid gad_campaignid
  gad_source gbraid gclid gclsrc igsh igshid li_fat_id mc_cid mc_eid mkt_tok msclkid oly_anon_id
  oly_enc_id pk_campaign pk_kwd pk_medium pk_source ref_src ref_url s_cid srsltid ttclid twclid
  vero_conv vero_id wbraid yclid`.split(/\s+/),
);
/** Elsewhere `si` may well choose the content. */
const SHARE_ID_HOSTS = /(^|\.)(youtube\.com|youtu\.be|spotify\.com)$/;

function isTracking(parameter: string, host: string): boolean {
  const name = parameter.replace(/=.*/, '').toLowerCase();
  return (
    TRACKING_NAMES.has(name) ||
    TRACKING_PREFIXES.some((prefix) => name.startsWith(prefix)) ||
    (name === 'si' && SHARE_ID_HOSTS.test(host))
  );
}

export function isWebAddress(address: string | undefined): address is string {
  return address !== undefined && /^https?:\/\//i.test(address) && URL.canParse(address);
}

/** The same address for a link to keep: no password, no tracking. */
export function withoutTracking(address: string): string {
  const url = new URL(address);
  url.username = url.password = '';
  // By hand, because URLSearchParams would respell the parameters that stay.
  const kept = url.search
    .slice(1)
    .split('&')
    .filter((parameter) => parameter && !isTracking(parameter, url.hostname));
  url.search = kept.length > 0 ? `?${kept.join('&')}` : '';
  return url.href;
}

/** What identifies a page. A fragment counts only where it looks like an application's route. */
export function normalizePageUrl(address: string): string {
  const url = new URL(withoutTracking(address));
  const fragment = url.hash.replace(/:~:.*/, '');
  url.hash = /^#!|\//.test(fragment) && !/^#!?\/?$/.test(fragment) ? fragment : '';
  return url.href;
}
