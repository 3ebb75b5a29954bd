export { format, inspect, stripVTControlCharacters } from "node-inspect-extracted";

export const types = { isNativeError: (value: unknown): boolean => value instanceof Error };
