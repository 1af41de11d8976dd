/** Why a file is not published, and the way to publish it. Each is a phrase without a full stop. */
export interface Explanation {
  reason: string;
  remedy: string;
}

export const WATERMARK: Explanation = {
  reason: 'it is the watermark_image',
  remedy: 'copy it under another name',
};

export const UNEDITED_MOTION: Explanation = {
  reason: 'it is the Live motion of an edited picture from before the edit',
  remedy: 'set show_originals: true in asb.yaml',
};

export const STRAY_MOTION: Explanation = {
  reason: 'it is Live motion, and may belong to a picture that is left out',
  remedy: 'publish that picture, or move the film to another folder',
};

export function originalOf(edit: string): Explanation {
  return {
    reason: `it is the original of the edit ${edit}`,
    remedy: 'set show_originals: true in asb.yaml, or rename the edit',
  };
}

export function belongingTo(still: string, part: 'RAW' | 'Live motion'): Explanation {
  return {
    reason: `it is the ${part} of ${still}, which is left out`,
    remedy: `publish ${still}`,
  };
}

export function unreadableSidecar(sidecar: string): Explanation {
  return {
    reason: `${sidecar} cannot be read, and may ask to hide it`,
    remedy: `make ${sidecar} readable, or remove it`,
  };
}

/** For a sidecar whose shortened name fits several files. */
export function perhapsHiddenBy({ reason }: Explanation, sidecar: string): Explanation {
  return {
    reason: `${reason}, and its shortened name fits this file among others`,
    remedy: `rename ${sidecar} after the one file that it describes`,
  };
}

/** Undefined where the rating is high enough. */
export function underRated(name: string, rating: number, least: number): Explanation | undefined {
  if (rating >= least) return undefined;
  const stars = rating === 0 ? 'no stars' : `${rating} ${rating === 1 ? 'star' : 'stars'}`;
  const rate = `rate it again, or write "rating: ${Math.max(least, 1)}" in the front matter of ${name}.md`;
  return rating < 0
    ? { reason: 'it is marked as rejected', remedy: `${rate}, or set min_rating: -1 in asb.yaml` }
    : {
        reason: `it has ${stars}, and min_rating is ${least}`,
        remedy: `${rate}, or lower min_rating`,
      };
}
