// A stretch of one tail of a distribution, as a broken line that runs outwards: the probability of
// what lies beyond falls from knot to knot. A level stretch is a gap, and an upright one an atom.
import { countUpTo } from "../../numerics/search";

export interface Knot {
  readonly loss: number;
  readonly share: number;
}

/** The knots that are needed to stay within this share of each loss. */
function thinned(losses: Float64Array, shares: Float64Array, tolerance: number): number[] {
  // The next band, and the other half, join on to the last knot at the starting loss.
  const first = Math.min(losses.lastIndexOf(losses[0]), losses.length - 2);
  const kept = first > 0 ? [0, first] : [0];
  // The slopes of the lines from the last knot kept that pass near enough to all knots since.
  let [from, least, most] = [first, -Infinity, Infinity];
  for (let i = first + 1; i < losses.length; i++) {
    if (shares[i - 1] === shares[from] && shares[i] === shares[from]) continue;
    const slope = (losses[i] - losses[from]) / (shares[from] - shares[i]);
    const endsGap = i - 1 > from && shares[i - 1] === shares[from];
    if (endsGap || (i - 1 > from && !(slope >= least && slope <= most))) {
      kept.push((from = i - 1));
      least = -Infinity;
      most = Infinity;
    }
    const rise = losses[i] - losses[from];
    const fall = shares[from] - shares[i];
    if (fall === 0) continue;
    least = Math.max(least, (rise - tolerance * losses[i]) / fall);
    most = Math.min(most, (rise + tolerance * losses[i]) / fall);
  }
  kept.push(losses.length - 1);
  return kept;
}

export class Band {
  readonly end: Knot;
  /** Both ascend: the losses times the sign, and the probabilities negated. */
  private readonly places: Float64Array;
  private readonly levels: Float64Array;
  /** The integral of the quantile function from each knot to the band's end. */
  private readonly areas: Float64Array;

  constructor(
    private readonly sign: number,
    losses: Float64Array,
    shares: Float64Array,
    tolerance: number,
  ) {
    const kept = thinned(losses, shares, tolerance);
    const places = (this.places = new Float64Array(kept.length));
    const levels = (this.levels = new Float64Array(kept.length));
    const areas = (this.areas = new Float64Array(kept.length));
    for (let i = 0; i < kept.length; i++) {
      places[i] = sign * losses[kept[i]];
      levels[i] = -shares[kept[i]];
    }
    for (let i = kept.length - 2; i >= 0; i--) {
      areas[i] = areas[i + 1] + ((places[i] + places[i + 1]) / 2) * (levels[i + 1] - levels[i]);
    }
    this.end = { loss: losses[losses.length - 1], share: shares[shares.length - 1] };
  }

  /** The segment on which the line passes this probability. */
  private segmentAt(share: number): number {
    return Math.min(Math.max(countUpTo(this.levels, -share) - 1, 0), this.levels.length - 2);
  }

  private placeOn(i: number, share: number): number {
    const { places, levels } = this;
    const part = (-share - levels[i]) / (levels[i + 1] - levels[i]);
    if (!(part > 0)) return places[i];
    return Math.min(places[i + 1], places[i] + part * (places[i + 1] - places[i]));
  }

  lossAt(share: number): number {
    return this.sign * this.placeOn(this.segmentAt(share), share);
  }

  /** At an atom, the distribution function includes it. */
  shareAt(loss: number): number {
    const { places, levels, sign } = this;
    let i = countUpTo(places, sign * loss) - 1;
    while (sign < 0 && i > 0 && places[i - 1] === -loss) i--;
    if (i < 0 || i === places.length - 1 || places[i] === sign * loss)
      return -levels[Math.max(i, 0)];
    const part = (sign * loss - places[i]) / (places[i + 1] - places[i]);
    return -Math.min(levels[i + 1], levels[i] + part * (levels[i + 1] - levels[i]));
  }

  /** The average loss between two of the band's probabilities. */
  meanBetween(low: number, high: number): number {
    const { places, levels, areas, sign } = this;
    const [i, j] = [this.segmentAt(high), this.segmentAt(low)];
    const [inner, outer] = [this.placeOn(i, high), this.placeOn(j, low)];
    if (i === j) return (sign * (inner + outer)) / 2;
    const head = ((inner + places[i + 1]) / 2) * (high + levels[i + 1]);
    const tail = ((outer + places[j]) / 2) * (-levels[j] - low);
    const mean = (head + (areas[i + 1] - areas[j]) + tail) / (high - low);
    return sign * Math.min(outer, Math.max(inner, mean));
  }
}
