import type { Recipe } from '../../media/types.ts';
import type { SiteOptions } from '../../options/index.ts';
import { hashOf } from '../../text/hash.ts';

/** Raise it when the same file or sidecar should give other facts. Every file is then read again. */
export const FACTS_EDITION = 2;

export const RECIPE_KEY = 'recipe.json';

/** Every option that shapes what `derive` writes. */
export interface FullRecipe extends Pick<Recipe, 'sizes' | 'format' | 'quality'> {
  big: 'none' | 'without-location' | 'with-location';
  /** Also make a JPEG for link previews. */
  preview?: boolean;
  /** The hash of the watermark's bytes. */
  watermark?: string;
  /** The name that full-size copies carry. */
  copyright?: string;
}

export function recipeOf(options: SiteOptions, watermark?: string): FullRecipe {
  const { sizes, format, quality, big, location, url, author } = options;
  const fullSize = location ? 'with-location' : 'without-location';
  return {
    sizes,
    format,
    quality,
    big: big ? fullSize : 'none',
    // Only a site that knows its address has link previews.
    preview: (url !== '' && format !== 'jpeg') || undefined,
    watermark,
    copyright: (big && author) || undefined,
  };
}

/** Covers what needs a decode. A full-size copy needs none. */
export function renditionsHash(recipe: FullRecipe): string {
  const { sizes, format, quality, preview, watermark } = recipe;
  return hashOf(FACTS_EDITION, sizes, format, quality, preview, watermark);
}

export function recipeHash(recipe: FullRecipe): string {
  return hashOf(renditionsHash(recipe), recipe.big, recipe.copyright);
}
