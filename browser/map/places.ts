import Supercluster from 'supercluster';
import type { Cell } from '../../lambda/pages/library/formats.ts';
import { type Found, loadPart, type Source } from '../library/indexes.ts';

export type Box = [west: number, south: number, east: number, north: number];

/** What a marker stands for. */
interface Spot {
  count: number;
  /** One of its pictures, where a part has been fetched. */
  found?: Found;
}

export interface Cluster extends Spot {
  lat: number;
  lon: number;
  /** The zoom at which it falls apart, where it is made of several spots. */
  splitsAt?: number;
}

export const MAX_ZOOM = 18;
const CLUSTER_PIXELS = 72;
const PARTS_A_MOVE = 18;

/** Longitudes repeat, and a map may be panned round the world. */
export function touches([west, south, east, north]: Box, lat: number, lon: number, reach = 0) {
  if (lat + reach < south || lat - reach > north) return false;
  const eastOfEdge = (((lon + reach - west) % 360) + 360) % 360;
  return eastOfEdge <= east - west + 2 * reach;
}

const cellsOf = ({ part }: Source): Cell[] => part.cells ?? [];

const pointAt = (lat: number, lon: number, properties: Spot) => ({
  type: 'Feature' as const,
  geometry: { type: 'Point' as const, coordinates: [lon, lat] },
  properties,
});

/** All places: exact for the parts that have been fetched, and as coarse cells for the rest. */
export class Places {
  readonly #sources: Source[];
  readonly #fetched = new Map<Source, Found[]>();
  #index: Supercluster<Spot, Spot>;

  constructor(sources: Source[]) {
    this.#sources = sources;
    this.#index = this.#cluster();
  }

  get cells(): Cell[] {
    return this.#sources.flatMap(cellsOf);
  }

  sourcesIn(box: Box): Source[] {
    return this.#sources.filter((source) =>
      cellsOf(source).some(([lat, lon, reach]) => touches(box, lat, lon, reach)),
    );
  }

  /** Fetches a few more of the parts in view. False where there were none left. */
  async refine(box: Box): Promise<boolean> {
    const wanted = this.sourcesIn(box).filter((source) => !this.#fetched.has(source));
    if (wanted.length === 0) return false;
    const load = async (source: Source) => this.#fetched.set(source, await loadPart(source));
    await Promise.all(wanted.slice(0, PARTS_A_MOVE).map(load));
    this.#index = this.#cluster();
    return true;
  }

  clustersIn(box: Box, zoom: number): Cluster[] {
    return this.#index.getClusters(box, zoom).map(({ geometry, properties }) => {
      const [lon = 0, lat = 0] = geometry.coordinates;
      const id = 'cluster_id' in properties ? Number(properties.cluster_id) : undefined;
      const splitsAt = id === undefined ? undefined : this.#index.getClusterExpansionZoom(id);
      return { lat, lon, count: properties.count, found: properties.found, splitsAt };
    });
  }

  #cluster(): Supercluster<Spot, Spot> {
    const points = this.#sources.flatMap(
      (source) =>
        this.#fetched.get(source)?.flatMap((found) => {
          const { gps } = found.entry;
          return gps ? [pointAt(...gps, { count: 1, found })] : [];
        }) ?? cellsOf(source).map(([lat, lon, , count]) => pointAt(lat, lon, { count })),
    );
    const index = new Supercluster<Spot, Spot>({
      radius: CLUSTER_PIXELS,
      extent: 256,
      maxZoom: MAX_ZOOM,
      map: (spot) => ({ ...spot }),
      reduce(sum, spot) {
        sum.count += spot.count;
        sum.found ??= spot.found;
      },
    });
    return index.load(points);
  }
}
