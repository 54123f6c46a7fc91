import type { UsedPicture } from '../../../storage/sync-state/pictures';
import type { Card } from '../format/card';
import { isHeld, isTooLarge, markOf, markOfLarge, parcelOfPicture } from './parcels';
import type { HeldPicture } from './parcels';

/** The pictures that this device's notes use, those of the newest notes first. */
export interface OwnPictures {
  held: HeldPicture[];
  missing: string[];
  /** Those that came whole, and are no pictures to us or could not be stored. We do not ask again. */
  refused: string[];
}

export function sortOutPictures(used: UsedPicture[], refused: string[] = []): OwnPictures {
  const missing = used.filter((picture) => !isHeld(picture)).map(({ file }) => file);
  return { held: used.filter(isHeld), missing, refused };
}

/** What this device and another have for each other, by the other's card. */
export interface Trade {
  /** Ours that it asks for and that slots can carry, in the order in which it asks. */
  wanted: HeldPicture[];
  /** Ours that it lacks. The filter can hide a few, unless `lacksNoOthers`. */
  lacks: HeldPicture[];
  /** Those of them that it will be sent, now or once it has the notes. */
  due: HeldPicture[];
  /** It holds every other picture of ours that its notes use. */
  lacksNoOthers: boolean;
  /** Missing here, and by its filter held there. The filter can claim a few too many. */
  offers: string[];
  /** The same for those too large to send. A picture is in both if the filter errs on it. */
  keepsBack: string[];
  /** One of the two has something to send to the other. */
  isOpen: boolean;
}

/** `sameNotes`: both devices hold the same heads, and so use the same pictures. */
export function findTrade(
  own: OwnPictures,
  { pictures }: Card,
  mayHold: (name: string) => boolean,
  sameNotes: boolean,
): Trade {
  const asked = pictures?.asks ?? [];
  const claims = (file: string, mark: string) =>
    pictures !== undefined && !asked.includes(file) && mayHold(mark);
  const lacks = own.held.filter((picture) => !claims(picture.file, markOf(picture)));
  const wanted = asked
    .flatMap((file) => lacks.find((picture) => picture.file === file) ?? [])
    .filter((picture) => !isTooLarge(picture));
  const claimed = own.missing.filter((file) => claims(file, parcelOfPicture(file)));
  const offers = claimed.filter((file) => !own.refused.includes(file));
  const keepsBack = own.missing.filter((file) => claims(file, markOfLarge(file)));

  // A filter is sure of what it lacks. So if that comes to the card's own count, it hides nothing.
  const lackedByBoth = own.missing.length - new Set([...claimed, ...keepsBack]).size;
  const isAllFound = sameNotes && lacks.length + lackedByBoth === pictures?.missing;
  const lacksNoOthers = isAllFound || asked.length === pictures?.missing;
  // With our notes and nothing more to ask for, it has no use for the rest.
  const hasAskedForAll = sameNotes && asked.length === (pictures?.missing ?? 0);
  const due = hasAskedForAll ? wanted : lacks.filter((picture) => !isTooLarge(picture));
  // A large one that is also offered by mistake would keep two devices at odds for good.
  const isOpen = wanted.length > 0 || offers.some((file) => !keepsBack.includes(file));
  return { wanted, lacks, due, lacksNoOthers, offers, keepsBack, isOpen };
}
