import type { Progress, ProgressListener } from "../core/support/progress";
import { escapeHtml } from "./html";
import { type MimeBundle, sendDisplay } from "./tslab/display";

export const PROGRESS_ID_PREFIX = "var-bounds-progress-";

const QUIET_MS = 700;
const REDRAW_MS = 200;

/** Where a bar appears. */
export interface ProgressView {
  draw(progress: Progress): void;
  erase(): void;
}

/** A listener that draws nothing for quick work, a few times a second for slow, and then erases. */
export function progressBar(view: ProgressView): ProgressListener {
  let nextDraw = performance.now() + QUIET_MS;
  let isDrawn = false;
  return (progress) => {
    if (progress.done >= progress.total) {
      if (isDrawn) view.erase();
      isDrawn = false;
    } else if (performance.now() >= nextDraw) {
      view.draw(progress);
      isDrawn = true;
      nextDraw = performance.now() + REDRAW_MS;
    }
  };
}

function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** Such as "ARA: 3 of 12, about 5 s left". */
export function progressText({ label, done, total, secondsLeft = NaN }: Progress): string {
  const [count, all] = [done, total].map((n) => Math.floor(n).toLocaleString("en"));
  const left = Number.isFinite(secondsLeft) ? `, about ${duration(secondsLeft)} left` : "";
  return `${label}: ${count} of ${all}${left}`;
}

/** One output of the running cell, updated in place. */
export function notebookView(publish: typeof sendDisplay = sendDisplay): ProgressView {
  let id: string | undefined;
  const send = (data: MimeBundle): void => {
    const isUpdate = id !== undefined;
    // A page that is not served over HTTPS has no randomUUID.
    id ??= PROGRESS_ID_PREFIX + crypto.getRandomValues(new Uint32Array(4)).join("-");
    publish({ data, metadata: {}, transient: { display_id: id } }, isUpdate);
  };
  return {
    draw(progress) {
      const text = progressText(progress);
      const bar = `<progress value="${progress.done / progress.total}"></progress>`;
      send({ "text/plain": text, "text/html": `${bar} ${escapeHtml(text)}` });
    },
    erase: () => send({}),
  };
}
