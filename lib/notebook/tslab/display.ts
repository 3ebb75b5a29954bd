import { requireFromRunningTslab } from "./modules";

/** The forms of one output, by MIME type. A viewer shows the richest that it can. */
export type MimeBundle = Record<string, unknown>;

export interface DisplayMessage {
  data: MimeBundle;
  metadata: object;
  transient?: { display_id?: string };
}

/** Receives what a cell shows. An update replaces the earlier output with the same display id. */
export type DisplayWriter = (message: DisplayMessage, isUpdate: boolean) => void;
export type StreamWriter = (name: "stdout" | "stderr", text: string) => void;

/** Sends an output of several MIME types, which tslab's public `display` can't. */
export function sendDisplay(message: DisplayMessage, isUpdate = false): void {
  requireFromRunningTslab()("./jupyter").lastWriteDisplayData(message, isUpdate);
}
