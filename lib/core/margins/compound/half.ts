// One side of a compound sum, from its centre outwards. Bands are computed as they are first needed,
// but always in the same order, so that no answer depends on what was asked before.
import type { Band, Knot } from "./band";
import { type Claims, LEAST_LOSS, type Side } from "./claims";
import { type FarEnd, farLowerEnd, farUpperEnd, lastComputed } from "./far-ends";
import { nextBand } from "./next-band";

/** Towards 0, what is left of an integral is dropped once it is below this share of it. */
const NEGLIGIBLE = 1e-9;

export class Half {
  private readonly bands: Band[] = [];
  /** The probability at which the bands give way to the far end. */
  private readonly last: number;
  private steps?: number;
  private farEnd?: FarEnd;

  constructor(
    private readonly claims: Claims,
    private readonly side: Side,
    private readonly start: Knot,
  ) {
    this.last = Math.min(start.share, lastComputed(claims, side));
  }

  /** Band i, unless the bands end before it. */
  private band(i: number): Band | undefined {
    if (i < this.bands.length) return this.bands[i];
    const from = this.bands[i - 1]?.end ?? this.start;
    if (from.share <= this.last || from.loss < LEAST_LOSS) return undefined;
    const { band, steps } = nextBand(this.claims, this.side, from, this.last, this.steps);
    this.steps = steps;
    return (this.bands[i] = band);
  }

  /** Asked for only once all bands are there. */
  private get far(): FarEnd {
    if (this.farEnd) return this.farEnd;
    const share = Math.max(this.last, (this.bands.at(-1)?.end ?? this.start).share);
    const continued = this.side.sign > 0 ? farUpperEnd : farLowerEnd;
    const lossAt = (at: number): number =>
      this.bands.find(({ end }) => end.share <= at)?.lossAt(at) ?? this.start.loss;
    return (this.farEnd = continued(this.claims, share, lossAt));
  }

  lossAt(share: number): number {
    for (let i = 0, band; (band = this.band(i)); i++) {
      if (share >= Math.max(band.end.share, this.last)) return band.lossAt(share);
    }
    return this.far.lossAt(share);
  }

  shareAt(loss: number): number {
    const { sign } = this.side;
    for (let i = 0, band; (band = this.band(i)); i++) {
      if (sign > 0 ? loss >= band.end.loss : loss < band.end.loss) continue;
      const share = band.shareAt(loss);
      if (share >= this.last) return share;
    }
    return this.far.shareAt(loss);
  }

  /** The average loss between the probabilities `from` and `from + width`. */
  mean(from: number, width: number): number {
    const to = from + width;
    if (to === from) return this.lossAt(from);
    let [mean, high] = [0, to];
    for (let i = 0, band; high > from && (band = this.band(i)); i++) {
      const low = Math.max(from, band.end.share, this.last);
      if (low >= high) continue;
      mean += band.meanBetween(low, high) * ((high - low) / (to - from));
      high = low;
      const rest = band.end.loss * ((high - from) / (to - from));
      if (this.side.sign < 0 && rest <= NEGLIGIBLE * mean) return mean + rest;
    }
    if (high <= from) return mean;
    return mean + this.far.mean(from, high - from) * ((high - from) / (to - from));
  }
}
