import { keyOf, LONGEST_HEADING, vocabulary, wordsOf } from "./headings";

/** What a column can say of a series. A "quote" is another price of the day, such as the high. */
export type Field = "adjusted" | "close" | "last" | "price" | "loss" | "return" | "quote" | "other";

const FIELD_WORDS: Record<Field, () => string[]> = {
  adjusted: vocabulary(
    "adj close,adjusted close,adjusted,adj,close adj,close adjusted,adjusted closing,adj last,adj prc",
    "bereinigter schlusskurs,adj schluss,angepasster schlusskurs,cours ajusté,clôture ajustée",
    "cours de clôture ajusté,cierre ajustado,chiusura aggiustata,fechamento ajustado,調整後終値",
  ),
  close: vocabulary(
    "close,closing,close last,official close,schluss,schlusskurs,schlusspreis,clôture,fermeture",
    "cours de clôture,cierre,chiusura,fechamento,slot,slotkoers,slutkurs,stängningskurs,sluttkurs",
    "zamknięcie,kapanış,закрытие,收盘,收盘价,終値,종가",
  ),
  last: vocabulary(
    "last,ltp,settle,settlement,nav,net asset value,zuletzt,letzter,letzter kurs,dernier,último",
    "laatste,senaste,ostatnio,şimdi",
  ),
  price: vocabulary(
    "price,prices,px,prc,value,obs value,level,index level,rate,mid,kurs,preis,wert,cours,prix,valeur",
    "precio,valor,prezzo,preço,koers,cena,fiyat,цена",
  ),
  loss: vocabulary(
    "loss,losses,claim,claims,verlust,verluste,schaden,schäden,perte,pertes,pérdida,perdita",
  ),
  return: vocabulary(
    "return,returns,ret,log return,log returns,log ret,daily return,daily returns,simple return,pnl",
    "total return,ret adjusted,dly ret,mth ret",
    "p&l,profit,profits,gain,gains,rendite,renditen,rendement,rendements,retorno,rendimento",
  ),
  quote: vocabulary(
    "open,opening,high,low,bid,ask,offer,max,min,vwap,wap,average,avg,prev close,previous close,vol",
    "adj open,adj high,adj low,eröffnung,eröffnungskurs,erster,hoch,tief,tageshoch,tagestief,geld,brief",
    "höchstkurs,tiefstkurs,vortag,ouverture,ouv,plus haut,plus bas,haut,bas,apertura,abertura,máximo",
    "mínimo,máxima,mínima,massimo,hoog,laag,otwarcie,najwyższy,najniższy,откр,макс,мин,var,diff,chg",
    "开盘,最高,最低,开盘价,最高价,最低价,始値,高値,安値,시가,고가,저가",
  ),
  other: vocabulary(
    "volume,adj volume,total volume,volumen,volumi,wolumen,turnover,umsatz,stück,stücke,stuecke,объём,成交量,出来高",
    "거래량,change,pct change,change pct,percent change,veränderung,variation,variación,dividend",
    "dividends,dividend amount,stock splits,splits,split,split coefficient,split ratio,capital gains",
    "market cap,open interest,open int,trades,number of trades,shares traded,weekday",
  ),
};

let fields: Map<string, Field> | undefined;

function lookUp(key: string): Field | undefined {
  fields ??= new Map(
    Object.entries(FIELD_WORDS).flatMap(([field, words]) =>
      words().map((word) => [word, field as Field]),
    ),
  );
  return fields.get(key) ?? fields.get(key.replace(/^px|^price|prices?$/, ""));
}

/** Whether the heading is a field and nothing more, as "Adj Close" is. */
export function isBareField(heading: string): boolean {
  return lookUp(keyOf(heading.replace(/^\d\w?\. /, ""))) !== undefined;
}

/** The field that a heading names, allowing for a number, a unit or the word "price" beside it. */
export function fieldOf(heading: string): Field | undefined {
  const decoration = /^\d\w?\. |(?<=.)[([][^()[\]]*[)\]]$|[ _](?:in )?(?:USD|EUR|CHF|GBP|JPY)$/gi;
  return (
    lookUp(keyOf(heading)) ??
    lookUp(keyOf(heading.slice(0, LONGEST_HEADING).replace(decoration, "")))
  );
}

/** The same, also with a word beside it, as in "Trade Close". For headings that cannot be names. */
export function fieldWithin(heading: string): Field | undefined {
  return fieldOf(heading) ?? fieldOf(splitHeading(heading)?.field ?? "");
}

/** A heading such as "AAPL.Close" or "close_AAPL", split into its series and its field. */
export function splitHeading(heading: string): { name: string; field: string } | undefined {
  const text = heading.slice(0, LONGEST_HEADING);
  const trimmed = (part: string): string =>
    part.replace(/^[\s_.:,/|'"()[\]-]+|[\s_.:,/|'"()[\]-]+$/g, "");
  const cuts = [...text.matchAll(/[\s_.:,/|([-]+/g)]
    .slice(0, 12)
    .map(({ index }) => [text.slice(0, index), text.slice(index)].map(trimmed));
  // The longest field wins, so that "AAPL Adj Close" is not the close of "AAPL Adj".
  const [best] = [...cuts, ...cuts.map(([a, b]) => [b, a])]
    .filter(([name, field]) => name !== "" && lookUp(keyOf(field)))
    .sort((a, b) => weight(b[1]) - weight(a[1]));
  return best && { name: best[0], field: best[1] };
}

/** LOW and OPEN are stocks too, so in "LOW.Close" and "Close_OPEN" the capitals are the name. */
function weight(field: string): number {
  return field.length + (field === field.toUpperCase() ? 0 : 3);
}

/** Whether the text speaks of losses or of returns. "Profit and loss" counts gains as positive. */
export function kindNamedIn(text: string): "losses" | "returns" | undefined {
  // wordsOf is meant for a heading, and would cut a long note short.
  const words = (text.slice(0, 5000).match(/(?:\S+\s*){1,8}/g) ?? []).map(wordsOf).join(" ");
  if (/\bneg(?:ative)? (?:log ?)?ret/.test(words)) return "losses";
  if (/\b(?:p l|p and l|pn l)\b/.test(words)) return "returns";
  const named = words.split(/[ \d]+/).map(lookUp);
  if (named.includes("return")) return "returns";
  return named.includes("loss") ? "losses" : undefined;
}
