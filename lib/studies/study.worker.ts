import { paperPortfolio } from "../core/rearrange/paper-portfolio";
import { ra } from "../core/rearrange/ra";
import "../platform/node";
import { replicate } from "./replicate";

// Loading and compiling the kernel must not count towards the first replication's time.
ra(0.99, paperPortfolio("LH", 20), { n: 1024, threads: 1 });

export { replicate as work };
