/** An album or a search's results, of which the grid holds one unbroken stretch. */
export interface Listing {
  /** The files before the grid's first tile. */
  readonly before: number;
  /** All its files, or all that are known so far. */
  readonly count: number;
  readonly isCounted: boolean;
  readonly hasNext: boolean;
  /** Adds tiles at the end of the grid. False where that failed. */
  next(): Promise<boolean>;
  /** Adds tiles at its start. */
  previous(): Promise<boolean>;
  /** Takes one step towards the true count. False where no more can be done. */
  countMore(): Promise<boolean>;
}

/** Sent to the document when a search has drawn its first results. */
export const RESULTS_SHOWN = 'asb-results';

declare global {
  interface Window {
    /** Set by the scripts of search and the map. */
    asbResults?: Listing;
  }
}
