// A slider must work where there is no kernel, so the cell's function travels to the page as text,
// with its controls and data: together, a program. The cell runs that same program once, at the
// starting values and with the browser's build of the library. That gives the static form, and
// whatever would break in a student's browser breaks in the author's cell first.
import { isRecord, requireOptions, requireThat } from "../../core/support/checks";
import { InputError } from "../../core/support/errors";
import { requireShowOptions, SHOW_OPTIONS, type ShowOptions } from "../text-forms";
import { type Control, toTracks } from "./controls";
import { pack } from "./given";
import { type Library, loadProgram, type Part, type Program } from "./program";

/** What `startSliders` needs of the script of a page's worker. */
export interface SlidersBuild {
  library: Library;
  version: string;
  selfContainedSource(compute: unknown): string;
}

/** Checks the arguments of `sliders`, and gives their program and what it shows at the start. */
export function startSliders(
  { library, version, selfContainedSource }: SlidersBuild,
  controls: Record<string, Control>,
  compute: unknown,
  options: ShowOptions & { given?: unknown },
): { program: Program; start: Part[] } {
  requireOptions("sliders", options, ["given", ...SHOW_OPTIONS]);
  const { given = {}, ...showOptions } = options;
  requireShowOptions(showOptions);
  requireThat(isRecord(given), "given", "be an object such as { margins }", given);
  const tracks = toTracks(controls);
  const twice = tracks.find(({ name }) => Object.hasOwn(given as object, name));
  if (twice) throw new InputError(`${twice.name} is both a control and a name in given.`);
  const program: Program = {
    tracks,
    source: selfContainedSource(compute),
    given: pack(given, "given"),
    options: pack(showOptions, "options"),
    version,
  };
  return { program, start: loadProgram(program, library)(tracks.map(({ start }) => start)) };
}
