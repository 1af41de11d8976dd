// Turns an address into the key of a file. The function cannot look into the bucket, so it guesses.

/** What a visitor may be sent a link to. Another ending belongs to a folder, as in `St.Ives`. */
const DOCUMENTS = `
  html htm xhtml xml xsl xslt rss atom opml rdf json jsonld geojson webmanifest txt text md csv tsv
  yaml yml toml ics vcf gpx kml kmz vtt srt m3u m3u8 pdf epub zip gz tgz tar
  jpg jpeg png gif webp avif jxl heic tif tiff bmp svg ico mp4 m4v mov webm ogv mp3 m4a ogg wav`;

/** What pages load but nobody visits, so that a visit means a folder such as `Node.js`. */
const RESOURCES = 'css js mjs cjs map wasm woff woff2 ttf otf eot';

const endings = (list: string) => `/\\.(${list.trim().split(/\s+/).join('|')})$/i`;

export const ROUTING = String.raw`
var DOCUMENT = ${endings(DOCUMENTS)};
var RESOURCE = ${endings(RESOURCES)};

function header(request, name) {
  return request.headers[name] ? request.headers[name].value : '';
}

function namesFile(request) {
  var uri = request.uri;
  // Resolved, this could be the top of the bucket, which S3 would list.
  if (/(\/|%2f)(\.|%2e)*$/i.test(uri)) return false;
  if (DOCUMENT.test(uri) || uri.indexOf('/_asb/') !== -1) return true;
  var destination = header(request, 'sec-fetch-dest');
  // Whatever a page loads or offers for download is a file, by any name.
  if (destination && destination !== 'document' && destination !== 'iframe') return true;
  // Pages link to folders by their index, and to files of any kind.
  if (header(request, 'sec-fetch-site') === 'same-origin') return /\.[a-z][a-z0-9]*$/i.test(uri);
  var isVisit = destination || header(request, 'accept').indexOf('text/html') !== -1;
  return !isVisit && RESOURCE.test(uri);
}

function query(request) {
  var pairs = [];
  Object.keys(request.querystring || {}).forEach(function (name) {
    var field = request.querystring[name];
    (field.multiValue || [field]).forEach(function (one) {
      pairs.push(name + '=' + one.value);
    });
  });
  return pairs.length ? '?' + pairs.join('&') : '';
}

function route(request) {
  var isIndex = request.uri.slice(-1) === '/';
  if (!isIndex && !namesFile(request)) {
    // A browser would read a leading // or /\ as another host.
    var folder = request.uri.replace(/^\/*/, '/').replace(/[\\\t\r\n]/g, encodeURIComponent);
    // Not 301: a browser must not remember a guess.
    return {
      statusCode: 302,
      statusDescription: 'Found',
      headers: { location: { value: folder + '/' + query(request) } }
    };
  }
  // S3 reads a bare + as a space.
  request.uri = request.uri.replace(/\+/g, '%2B') + (isIndex ? 'index.html' : '');
  return request;
}
`;
