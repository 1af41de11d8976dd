/**
 * What a HEIC worker runs. It is text so that it starts alike from source, from dist/ and from a
 * bundle. Sent a path, it answers with the primary picture's RGB, and sent the units of one tile, with
 * that tile's planes. For a damaged one it answers with a refusal.
 */
export const HEIC_PROGRAM = `
const { readFileSync } = require('node:fs');
const { parentPort, workerData } = require('node:worker_threads');
const libheif = require(workerData.libheif);

class Refusal extends Error {}

function checked(result) {
  if (!result.code || result.code === libheif.heif_error_code.heif_error_Ok) return result;
  // With a subcode, a memory error is about a size that the file claims.
  const isHostFault =
    result.code === libheif.heif_error_code.heif_error_Memory_allocation_error &&
    result.subcode === libheif.heif_suberror_code.heif_suberror_Unspecified;
  throw new (isHostFault ? Error : Refusal)(result.message);
}

function decode(path) {
  const context = libheif.heif_context_alloc();
  let handle;
  let decoded;
  try {
    checked(libheif.heif_context_read_from_memory(context, readFileSync(path)));
    handle = checked(libheif.heif_js_context_get_primary_image_handle(context));
    const channels = libheif.heif_image_handle_has_alpha_channel(handle) ? 4 : 3;
    const layout = channels === 4 ? 'heif_chroma_interleaved_RGBA' : 'heif_chroma_interleaved_RGB';
    const rgb = libheif.heif_colorspace.heif_colorspace_RGB;
    decoded = checked(libheif.heif_js_decode_image2(handle, rgb, libheif.heif_chroma[layout]));
    return copyOut(decoded.channels[0], channels);
  } finally {
    if (decoded) libheif.heif_image_release(decoded.image);
    if (handle) libheif.heif_image_handle_release(handle);
    libheif.heif_context_free(context);
  }
}

function copyOut({ width, height, stride, data: plane }, channels) {
  const rowBytes = width * channels;
  const data = new Uint8Array(rowBytes * height);
  for (let y = 0; y < height; y++) {
    data.set(plane.subarray(y * stride, y * stride + rowBytes), y * rowBytes);
  }
  return { width, height, channels, data };
}

// libheif's own decoder, called as libheif calls it.
function decodeTile(units) {
  const decoder = libheif._de265_new_decoder();
  const number = libheif._malloc(4);
  try {
    for (const unit of units) {
      const copy = libheif._malloc(unit.length);
      if (!copy) throw new Error('out of memory');
      libheif.HEAPU8.set(unit, copy);
      libheif._de265_push_NAL(decoder, copy, unit.length, 0, 0, 0);
      libheif._free(copy);
    }
    libheif._de265_flush_data(decoder);
    while (libheif._de265_decode(decoder, number) === 0) {
      const picture = libheif._de265_get_next_picture(decoder);
      if (picture) return planesOf(picture, number);
      if (!libheif.HEAP32[number >> 2]) break;
    }
    throw new Refusal('its coded pixels cannot be decoded');
  } finally {
    libheif._free(number);
    libheif._de265_free_decoder(decoder);
  }
}

function planesOf(picture, number) {
  const rows = [0, 1, 2].flatMap((channel) => {
    const start = libheif._de265_get_image_plane(picture, channel, number);
    const stride = libheif.HEAP32[number >> 2];
    const bytes = Math.ceil(libheif._de265_get_bits_per_pixel(picture, channel) / 8);
    const length = libheif._de265_get_image_width(picture, channel) * bytes;
    return Array.from({ length: libheif._de265_get_image_height(picture, channel) }, (_, y) =>
      libheif.HEAPU8.subarray(start + y * stride, start + y * stride + length),
    );
  });
  const data = new Uint8Array(rows.reduce((sum, row) => sum + row.length, 0));
  rows.reduce((at, row) => (data.set(row, at), at + row.length), 0);
  return { data };
}

parentPort.on('message', (request) => {
  try {
    const pixels = typeof request === 'string' ? decode(request) : decodeTile(request);
    parentPort.postMessage({ pixels, heap: libheif.HEAPU8.length }, [pixels.data.buffer]);
  } catch (error) {
    if (!(error instanceof Refusal || error instanceof WebAssembly.RuntimeError)) throw error;
    parentPort.postMessage({ refusal: error.message });
  }
});
`;
