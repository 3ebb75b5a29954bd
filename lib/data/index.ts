export { losses } from "./losses";
export type { Positions } from "./positions";
export { loadSmiPrices, type SmiPricesOptions } from "./smi-prices";
export type { Table, TableLike } from "./table";
