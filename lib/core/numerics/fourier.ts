// The discrete Fourier transform of n real numbers, for n a power of two, by fft.js.
import FFT from "fft.js";

/** A plan takes longer to make than to use, but may hold many megabytes, so it is kept only weakly. */
const kept = new Map<number, WeakRef<RealFourier>>();

/** The transform of this size. Its spectrum is shared, and holds only until the next use. */
export function fourierOf(n: number): RealFourier {
  const fourier = kept.get(n)?.deref() ?? new RealFourier(n);
  kept.set(n, new WeakRef(fourier));
  return fourier;
}

export class RealFourier {
  private readonly plan: FFT;
  /** Frequency j, from 0 to n/2, has its real part at 2j and its imaginary part at 2j + 1. */
  readonly spectrum: Float64Array;

  constructor(private readonly n: number) {
    this.plan = new FFT(n);
    this.spectrum = new Float64Array(2 * n);
  }

  /** sin(2πj/n), from the plan's own table. */
  sine(j: number): number {
    return -this.plan.table[2 * j + 1];
  }

  /** 1 − cos(2πj/n), with all its digits. */
  versine(j: number): number {
    const cosine = this.plan.table[2 * j];
    return cosine > 0 ? this.sine(j) ** 2 / (1 + cosine) : 1 - cosine;
  }

  forward(values: Float64Array): void {
    this.plan.realTransform(this.spectrum, values);
  }

  /**
   * Turns the spectrum back into `values`, and spoils it. Hartley's transform, the real part less
   * the imaginary, is its own inverse, so this too takes only a real transform.
   */
  backward(values: Float64Array): void {
    this.toHartley(values, 1 / this.n);
    this.forward(values);
    this.toHartley(values, 1);
  }

  private toHartley(values: Float64Array, factor: number): void {
    const { n, spectrum } = this;
    values[0] = factor * spectrum[0];
    values[n / 2] = factor * spectrum[n];
    for (let j = 1; j < n / 2; j++) {
      values[j] = factor * (spectrum[2 * j] - spectrum[2 * j + 1]);
      values[n - j] = factor * (spectrum[2 * j] + spectrum[2 * j + 1]);
    }
  }
}
