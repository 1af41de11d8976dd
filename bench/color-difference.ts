const LIGHT = Array.from({ length: 256 }, (_, level) => {
  const signal = level / 255;
  return signal <= 0.04045 ? signal / 12.92 : ((signal + 0.055) / 1.055) ** 2.4;
});

function lab(rgb: ArrayLike<number>, at: number): [number, number, number] {
  const [r = 0, g = 0, b = 0] = [0, 1, 2].map((channel) => LIGHT[rgb[at + channel] ?? 0]);
  const bent = (share: number) => (share > 0.008856 ? Math.cbrt(share) : 7.787 * share + 16 / 116);
  const x = bent((0.4124 * r + 0.3576 * g + 0.1805 * b) / 0.9505);
  const y = bent(0.2126 * r + 0.7152 * g + 0.0722 * b);
  const z = bent((0.0193 * r + 0.1192 * g + 0.9505 * b) / 1.089);
  return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
}

/** CIE 1976 ΔE between two sRGB pictures, pixel by pixel. About 2.3 can just be seen side by side. */
export function colorDifferences(one: ArrayLike<number>, other: ArrayLike<number>) {
  if (one.length !== other.length) throw new Error('the pictures differ in size');
  const all = Float32Array.from({ length: one.length / 3 }, (_, pixel) => {
    const [a, b] = [lab(one, pixel * 3), lab(other, pixel * 3)];
    return Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
  }).sort();
  return {
    mean: all.reduce((sum, value) => sum + value, 0) / all.length,
    percentile99: all[Math.floor(all.length * 0.99)] ?? 0,
  };
}
