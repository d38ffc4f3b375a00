import FFT from "fft.js";
import { largest, total } from "../geometry/vector.ts";

const padding = 4;
const fewestPeriods = 2;

/** In cycles per sample: the strongest frequency in some series together. Undefined unless it recurs within them. */
export function dominantFrequency(series: number[][]): number | undefined {
  const count = series[0].length;
  if (count < 8 * fewestPeriods) return undefined;
  const transform = new FFT(padding * 2 ** Math.ceil(Math.log2(count)));
  const power = new Float64Array(transform.size / 2);
  for (const values of series) {
    const mean = total(values) / count;
    const windowed = Array.from({ length: transform.size }, (_, i) =>
      i < count ? (values[i] - mean) * Math.sin((Math.PI * (i + 0.5)) / count) ** 2 : 0,
    );
    const spectrum = transform.createComplexArray();
    transform.realTransform(spectrum, windowed);
    power.forEach((_, bin) => (power[bin] += spectrum[2 * bin] ** 2 + spectrum[2 * bin + 1] ** 2));
  }
  const peak = power.indexOf(largest([...power]));
  if (peak * count < fewestPeriods * transform.size || peak + 1 === power.length) return undefined;
  // Under Hann's window a line is nearly a Gaussian, whose top a parabola through the logarithms finds.
  const [below, top, above] = [-1, 0, 1].map((away) => Math.log(power[peak + away]));
  return (peak + (below - above) / (2 * (below - 2 * top + above))) / transform.size;
}
