// R's dates and times, as ISO days.
import { InputError } from "../../core/support/errors";
import { listed } from "../../core/support/wording";
import { type RValue, strings } from "./r-serialization";

/** A zone such as GMT+1 or <+0530>-5:30. As in POSIX, the hours count west of Greenwich. */
const FIXED_ZONE = /^(?:[a-z]{3,}|<[\w+-]+>)([+-]?)(\d\d?)(?::(\d\d))?(?::\d\d)?$/i;
/** R takes any other three letters as UTC, where `Intl` would take BST for Bangladesh. */
const NO_ZONE = /^(?!CET|EET|EST|HST|MET|MST|PRC|ROC|ROK|WET)[A-Z]{3}$/;

/** POSIXlt is a list of vectors, whose fourth to sixth are the day, the month from 0 and the year from 1900. */
export function calendarDays({ values }: RValue): string[] {
  const [days, months, years] = [3, 4, 5].map((k) => (values[k] as RValue | undefined)?.values);
  if (!(days instanceof Float64Array)) return [];
  return Array.from(days, (day, i) => {
    const date = new Date(Date.UTC(1900 + Number(years?.[i]), Number(months?.[i]), day));
    return Number.isNaN(date.getTime()) ? "" : date.toISOString().slice(0, 10);
  });
}

/** The zone that the first of these names. Old versions of xts have an attribute of their own. */
export function zoneOf(...owners: RValue[]): string | undefined {
  const named = ({ attributes }: RValue): string[] =>
    strings(attributes.get("tzone") ?? attributes.get(".indexTZ")).slice(0, 1);
  return owners.flatMap(named)[0] || undefined;
}

/** The days of times since 1970. Without a zone they are read, as R does, in this computer's. */
export function daysOf(times: RValue["values"], secondsEach: number, zone?: string): string[] {
  if (!(times instanceof Float64Array)) return [];
  const [fixed, sign, hours = 0, minutes = 0] = FIXED_ZONE.exec(zone ?? "") ?? [];
  const behind = (sign === "-" ? -60 : 60) * (60 * Number(hours) + Number(minutes));
  const day = dayFormat(fixed || NO_ZONE.test(zone ?? "") ? "UTC" : zone);
  return Array.from(times, (value) => {
    const time = new Date((value * secondsEach - behind) * 1000);
    return Number.isNaN(time.getTime()) ? "" : day.format(time);
  });
}

function dayFormat(timeZone: string | undefined): Intl.DateTimeFormat {
  try {
    return new Intl.DateTimeFormat("sv-SE", { timeZone }); // Swedish dates are ISO days.
  } catch (cause) {
    throw new InputError(
      `The R data name an unknown time zone, ${listed([`${timeZone}`])}. In R, name a place such as Europe/Zurich, or keep only the days with as.Date().`,
      { cause },
    );
  }
}
