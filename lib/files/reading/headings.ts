import { folded } from "../cells/calendar-words";
import type { GridCell } from "../formats/grid";

export const LONGEST_HEADING = 200;

/** A heading's words, in lower case and without accents: "AdjClose*" gives "adj close". */
export function wordsOf(heading: GridCell | undefined): string {
  const text = String(heading ?? "").slice(0, LONGEST_HEADING);
  const spaced = folded(text.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2"));
  return (spaced.match(/[\p{L}\d]+/gu) ?? []).join(" ");
}

/** A heading as it is looked up: its words run together. */
export function keyOf(heading: GridCell | undefined): string {
  return wordsOf(heading).replaceAll(" ", "");
}

/** Lines of comma-separated headings, as a list of keys that is made on first use. */
export function vocabulary(...lines: string[]): () => string[] {
  let keys: string[] | undefined;
  return () => (keys ??= lines.flatMap((line) => line.split(",")).map(keyOf));
}

const dateWords = vocabulary(
  "date,dates,datum,data,fecha,dato,datetime,timestamp,time,day,tag,jour,dia,giorno,zeit,period",
  "month,monat,week,quarter,dt,ds,datadate,caldt,tradedate,handelstag,dtyyyymmdd,yyyymmdd,yyyymm",
  "observation date,tarih,päivä,päivämäärä,tanggal,дата,日期,日付,날짜,일자",
);

/** Whether the heading is nothing but a word for "date". */
export function isPlainDateHeading(heading: GridCell | undefined): boolean {
  return dateWords().includes(keyOf(heading));
}

export function isDateHeading(heading: GridCell | undefined): boolean {
  return isPlainDateHeading(heading) || /\b(?:date|datum|time|timestamp)\b/.test(wordsOf(heading));
}

const symbolWords = vocabulary(
  "symbol,symbols,ticker,tickers,tic,sym,symbole,símbolo,kürzel,ric,code,ts code,stock,asset",
  "security,instrument,series,series id,variable,item,name,names,company,fund,nom,nombre,nome,titel",
  "aktie,wertpapier,isin,wkn,cusip,permno,gvkey,stock id,asset id,security id,unique id,id",
);

/** How well a heading marks the names of series: 0 is best, and Infinity not at all. */
export function symbolRank(heading: GridCell | undefined): number {
  const rank = symbolWords().indexOf(keyOf(heading));
  return rank < 0 ? Infinity : rank;
}

const indexWords = vocabulary(
  ",index,idx,row,rownames,no,nr,num,number,id,obs,observation,scenario,sim,simulation,trial",
  "run,sample,draw,path,iteration,step,event,year,jahr,level 0,unnamed 0",
);

export function isIdHeading(heading: GridCell | undefined): boolean {
  return /(?:^| )(?:id|no|nr)$/.test(wordsOf(heading));
}

/** Whether the heading is empty, or one under which rows are numbered. */
export function isIndexHeading(heading: GridCell | undefined): boolean {
  return (
    isIdHeading(heading) || indexWords().includes(keyOf(heading)) || isPlainDateHeading(heading)
  );
}

const totalWords = vocabulary("total,totals,subtotal,grand total,sum,summe,gesamt,somme");

export function isTotalWord(cell: GridCell | undefined): boolean {
  return totalWords().includes(keyOf(cell));
}

const summaryWords = vocabulary(
  "mean,average,avg,mittelwert,durchschnitt,moyenne",
  "median,min,max,minimum,maximum,std,sd,stdev,std dev,standard deviation,variance,count",
);

export function isSummaryWord(cell: GridCell | undefined): boolean {
  return isTotalWord(cell) || summaryWords().includes(keyOf(cell));
}
