import { type Library, loadProgram, type Part, type Program } from "../program";

export type Reply = { parts: Part[] } | { error: string };

/** What the worker of one set of sliders answers to the positions that it is sent. */
export function slidersServer(program: Program, library: Library): (positions: number[]) => Reply {
  const partsAt = loadProgram(program, library);
  return (positions) => {
    try {
      return { parts: partsAt(positions) };
    } catch (error) {
      return { error: error instanceof Error ? error.message : String(error) };
    }
  };
}
