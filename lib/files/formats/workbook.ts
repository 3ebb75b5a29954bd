import { posix } from "node:path";
import { requireTableSize } from "../limits";
import { cleanCell } from "./split-rows";
import { walkXml } from "./xml";

/** What the cells of an .xlsx file refer to. */
export interface Workbook {
  readonly sheets: { name: string; hidden: boolean; read(): Buffer | undefined }[];
  readonly strings: string[];
  /** For each cell style, whether it shows a number as a date. */
  readonly isDateStyle: boolean[];
  /** Days to add to a serial number: workbooks from old Macs count from 1904. */
  readonly dayOffset: number;
}

export function openWorkbook(source: string, files: Map<string, () => Buffer>): Workbook {
  const part = (path = ""): Buffer | undefined => files.get(path)?.();
  const paths = new Map<string, string>();
  walkXml(source, part("xl/_rels/workbook.xml.rels"), {
    Relationship({ Id = "", Type = "", Target = "" }) {
      const path = posix.resolve("/xl", Target).slice(1);
      paths.set(Id, path).set(posix.basename(Type), path);
    },
  });
  const sheets = new Map<string | undefined, Workbook["sheets"][number]>();
  let dayOffset = 0;
  walkXml(source, part("xl/workbook.xml"), {
    workbookPr({ date1904 }) {
      if (date1904 === "1" || date1904 === "true") dayOffset = 1462;
    },
    sheet({ name = "", state = "visible", ...rest }) {
      const path = paths.get(Object.entries(rest).find(([key]) => key.endsWith(":id"))?.[1] ?? "");
      sheets.set(path, {
        name: unescaped(name),
        hidden: state !== "visible",
        read: () => part(path),
      });
    },
  });
  return {
    sheets: [...sheets.values()],
    strings: sharedStrings(source, part(paths.get("sharedStrings") ?? "xl/sharedStrings.xml")),
    isDateStyle: dateStyles(source, part(paths.get("styles") ?? "xl/styles.xml")),
    dayOffset,
  };
}

/** A workbook writes a character that XML would lose as _x000D_, and a real "_x" as _x005F_x. */
export function unescaped(text: string): string {
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code) => String.fromCharCode(parseInt(code, 16)));
}

function sharedStrings(source: string, xml: Buffer | undefined): string[] {
  const strings: string[] = [];
  let pieces = "";
  walkXml(source, xml, {
    t(_, text, parent) {
      if (parent !== "rPh") pieces += unescaped(text); // rPh is a guide to pronunciation.
    },
    si() {
      requireTableSize(source, { cells: strings.push(cleanCell(pieces)) });
      pieces = "";
    },
  });
  return strings;
}

function dateStyles(source: string, xml: Buffer | undefined): boolean[] {
  const codes = new Map<number, string>();
  const formats: number[] = [];
  walkXml(source, xml, {
    numFmt({ numFmtId, formatCode = "" }, _, parent) {
      if (parent === "numFmts") codes.set(Number(numFmtId), formatCode.slice(0, 255));
    },
    xf({ numFmtId }, _, parent) {
      if (parent === "cellXfs") formats.push(Number(numFmtId));
    },
  });
  return formats.map((id) => {
    const code = codes.get(id);
    if (code !== undefined) return showsDate(code);
    // The formats that are built in: Western dates and times, then East Asian ones, then Thai.
    return (
      (id >= 14 && id <= 22) ||
      (id >= 27 && id <= 36) ||
      (id >= 45 && id <= 58 && id !== 48 && id !== 49) ||
      (id >= 71 && id <= 81)
    );
  });
}

/** Beside a place for digits, letters are a currency or a unit, quoted or not: #,##0.00 USD. */
function showsDate(code: string): boolean {
  const [bare] = code
    .replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|(?<=s)[.,]0+(?!\S*[0#])/gi, "")
    .split(";");
  if (/[#?]|general|standard/i.test(bare)) return false;
  return bare.includes("0") ? /yy/i.test(bare) : /[dmyh]/i.test(bare);
}
