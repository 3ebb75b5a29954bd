// The script of every worker in a page. Its first message makes it the worker of one set of sliders,
// or of a handout's cells. The kernel runs this script too, for the starting values of sliders.
import type { MessagePort } from "node:worker_threads";
import { slidersServer } from "../sliders/browser/thread";
import type { Program } from "../sliders/program";
import { library } from "./modules";
import { serveCells } from "./serve-cells";

export { library };
export { selfContainedSource } from "../sliders/self-contained";

declare const self: {
  onmessage: ((event: { data: never; ports: MessagePort[] }) => void) | null;
  postMessage(reply: unknown): void;
};

export function serve(): void {
  self.onmessage = ({ data, ports: [port] }) => {
    self.onmessage = null;
    if (port) return serveCells(port, data);
    const replyTo = slidersServer(data as Program, library);
    self.onmessage = ({ data: positions }) => self.postMessage(replyTo(positions));
  };
}
