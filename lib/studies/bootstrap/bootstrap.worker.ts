import "../../platform/node";

export { refit as work } from "./refit";
