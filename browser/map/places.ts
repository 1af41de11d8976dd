import Supercluster from 'supercluster';
import type { Cell } from '../../lambda/pages/library/formats.ts';
import { type AlbumPart, type Found, loadPart } from '../library/indexes.ts';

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

const cellsOf = ({ part }: AlbumPart): Cell[] => part.cells ?? [];

const pointAt = (lat: number, lon: number, properties: Spot) => ({
  type: 'Feature' as const,
  geometry: { type: 'Point' as const, coordinates: [lon, lat] },
  properties,
});

/** All places: exact for the parts that have been fetched, and as coarse cells for the rest. */
export class Places {
  readonly #parts: AlbumPart[];
  readonly #fetched = new Map<AlbumPart, Found[]>();
  #index: Supercluster<Spot, Spot>;

  constructor(parts: AlbumPart[]) {
    this.#parts = parts;
    this.#index = this.#cluster();
  }

  get cells(): Cell[] {
    return this.#parts.flatMap(cellsOf);
  }

  partsIn(box: Box): AlbumPart[] {
    return this.#parts.filter((part) =>
      cellsOf(part).some(([lat, lon, reach]) => touches(box, lat, lon, reach)),
    );
  }

  /** Fetches a few more of the parts in view. False where there were none left. */
  async refine(box: Box): Promise<boolean> {
    const wanted = this.partsIn(box).filter((part) => !this.#fetched.has(part));
    if (wanted.length === 0) return false;
    const load = async (part: AlbumPart) => this.#fetched.set(part, await loadPart(part));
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
    const points = this.#parts.flatMap(
      (part) =>
        this.#fetched.get(part)?.flatMap((found) => {
          const { gps } = found.entry;
          return gps ? [pointAt(...gps, { count: 1, found })] : [];
        }) ?? cellsOf(part).map(([lat, lon, , count]) => pointAt(lat, lon, { count })),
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
