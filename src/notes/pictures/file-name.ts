// A picture is named by its content, so the same bytes are one file on every device.
import { sha256 } from '../../base/digest';

export type PictureType = 'png' | 'jpg' | 'gif' | 'webp' | 'avif' | 'svg';

/** Where links lead, and where an export puts the files, so that the links work there too. */
export const PICTURES_FOLDER = 'pictures';

export const FILE_NAME = /[\da-f]{32}\.(?:png|jpg|gif|webp|avif|svg)/;
const WHOLE_FILE_NAME = new RegExp(`^${FILE_NAME.source}$`);
const ADDRESS = new RegExp(`^(?:\\./)?${PICTURES_FOLDER}/(${FILE_NAME.source})$`);

export const isPictureFile = (name: string): boolean => WHOLE_FILE_NAME.test(name);

export async function fileNameOf(bytes: Uint8Array, type: PictureType): Promise<string> {
  const hash = (await sha256(bytes)).subarray(0, 16);
  return `${Array.from(hash, (byte) => byte.toString(16).padStart(2, '0')).join('')}.${type}`;
}

/** Whether the hash in `file` is that of these bytes. */
export const matchesName = async (bytes: Uint8Array, file: string): Promise<boolean> =>
  (await fileNameOf(bytes, 'png')).split('.')[0] === file.split('.')[0];

export function mediaTypeOf(file: string): string {
  const type = file.slice(file.lastIndexOf('.') + 1);
  return `image/${type === 'jpg' ? 'jpeg' : type === 'svg' ? 'svg+xml' : type}`;
}

export const addressOf = (file: string): string => `${PICTURES_FOLDER}/${file}`;

/** The file that a link's address names, unless it leads somewhere else. */
export const fileAt = (address: string): string | undefined => ADDRESS.exec(address)?.[1];

export const hasPictureExtension = (name: string): boolean =>
  /\.(?:png|jpe?g|gif|webp|avif|svg)$/i.test(name);

/** What `![[name.png]]` goes by: neither the folder nor the case counts. */
export const nameKey = (name: string): string =>
  name
    .slice(name.lastIndexOf('/') + 1)
    .trim()
    .normalize()
    .toLowerCase();
