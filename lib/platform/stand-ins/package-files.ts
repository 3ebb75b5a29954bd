import Papa from "papaparse";
import { refuse } from "./needs-node";

export function requireLazily(id: string): unknown {
  return id === "papaparse" ? Papa : refuse();
}

export function packagePath(...segments: string[]): string {
  return ["var-bounds", ...segments].join("/");
}
