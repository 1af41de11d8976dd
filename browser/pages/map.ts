// map.html, and map.html?at=LAT,LON,ZOOM. The grid under the map holds the pictures in view.
import * as L from 'leaflet';
import 'leaflet/dist/leaflet.css';
import { formatNumber, plural } from '../../lambda/pages/wording.ts';
import { absolute, element, isFromFiles, required, settings } from '../dom.ts';
import { loadCatalog, partsOf } from '../library/indexes.ts';
import { Results } from '../library/results.ts';
import { tileOf } from '../library/tiles.ts';
import '../map/map.css';
import { type Box, type Cluster, MAX_ZOOM, Places, touches } from '../map/places.ts';

const NEAR_ZOOM = 15;
const MARKER_PIXELS = 52;

const { tiles = '', attribution = '', zoomIn, zoomOut, noPlaces } = settings();
const { lang } = document.documentElement;
const results = new Results();
const frame = required('#map');
frame.hidden = isFromFiles();

function makeMap(places: Places): L.Map {
  const animate = !matchMedia('(prefers-reduced-motion: reduce)').matches;
  const map = L.map(frame, {
    maxZoom: MAX_ZOOM,
    minZoom: 1,
    worldCopyJump: true,
    // The world repeats sideways, but has an upper and a lower edge.
    maxBounds: L.latLngBounds([-86, -3600], [86, 3600]),
    zoomControl: false,
    zoomAnimation: animate,
    fadeAnimation: animate,
    inertia: animate,
  });
  L.control.zoom({ zoomInTitle: zoomIn, zoomOutTitle: zoomOut }).addTo(map);
  map.attributionControl.setPrefix(false);

  const at = new URLSearchParams(location.search).get('at') ?? '';
  const [lat, lon, zoom] = at.split(',').map(Number.parseFloat);
  if (lat !== undefined && lon !== undefined && Number.isFinite(lat + lon)) {
    map.setView([lat, lon], zoom || NEAR_ZOOM);
  } else {
    const corners = places.cells.flatMap(([y, x, reach]): L.LatLngTuple[] => [
      [y - reach, x - reach],
      [y + reach, x + reach],
    ]);
    map.fitBounds(corners, { padding: [MARKER_PIXELS, MARKER_PIXELS], maxZoom: NEAR_ZOOM });
  }

  // Making the address absolute encodes the braces that Leaflet fills in.
  const address = /^https?:/i.test(tiles) ? tiles : absolute(tiles).replace(/%7[BD]/g, decodeURI);
  L.tileLayer(address, {
    // Leaflet takes markup here.
    attribution: element('span', {}, attribution).innerHTML,
    // Tile servers ask to be told the site, and need not know the page.
    referrerPolicy: 'origin',
  }).addTo(map);
  return map;
}

function markerOf({ lat, lon, count, found, splitsAt }: Cluster, map: L.Map): L.Marker {
  const thumb = found?.entry.renditions[0]?.[0];
  const face = element('div', { className: thumb ? 'pin' : 'pin bare' });
  if (thumb) face.append(element('img', { src: absolute(thumb), alt: '' }));
  if (count > 1 || !thumb) face.append(element('span', {}, formatNumber(count, lang)));

  const single = count === 1 ? found : undefined;
  const turns = Math.round((map.getCenter().lng - lon) / 360);
  const marker = L.marker([lat, lon + 360 * turns], {
    icon: L.divIcon({ html: face, className: '', iconSize: [MARKER_PIXELS, MARKER_PIXELS] }),
    title:
      single?.entry.title ?? single?.entry.name ?? plural(count, results.words.items ?? '', lang),
    autoPanOnFocus: false,
  });

  function choose(): void {
    if (single) {
      const tile = document.querySelector(`.tile[href="${CSS.escape(single.entry.page)}"]`);
      const link = tile ?? required('#results .grid').appendChild(tileOf(single, results.words));
      (link as HTMLElement).click();
    } else if (map.getZoom() < MAX_ZOOM) {
      frame.focus();
      map.setView(marker.getLatLng(), Math.min(splitsAt ?? map.getZoom() + 3, MAX_ZOOM));
    } else {
      required('#results').scrollIntoView();
    }
  }
  return marker.on('click', choose).on('keydown', ({ originalEvent }) => {
    if (![' ', 'Enter'].includes(originalEvent.key)) return;
    originalEvent.preventDefault();
    choose();
  });
}

results.attempt(async () => {
  const places = new Places(partsOf(await loadCatalog(results.words.catalog ?? '')));
  if (places.cells.length === 0) {
    frame.classList.add('notice');
    frame.append(noPlaces ?? '');
    return;
  }
  const map = makeMap(places);
  const markers = L.layerGroup().addTo(map);
  const boxInView = () => map.getBounds().toBBoxString().split(',').map(Number) as Box;

  function drawMarkers(): void {
    markers.clearLayers();
    for (const cluster of places.clustersIn(boxInView(), map.getZoom())) {
      markers.addLayer(markerOf(cluster, map));
    }
  }

  async function update(): Promise<void> {
    const box = boxInView();
    results.show(places.partsIn(box), ({ entry: { gps } }) => !!gps && touches(box, ...gps));
    drawMarkers();
    if (await places.refine(box)) drawMarkers();
  }

  map.on('moveend', () => {
    // The viewer is open, and turning a phone resized the map behind it.
    if (history.state?.viewing) return;
    const { lat, lng } = map.getCenter().wrap();
    history.replaceState(null, '', `?at=${lat.toFixed(5)},${lng.toFixed(5)},${map.getZoom()}`);
    results.attempt(update);
  });
  await update();
});
