// Times are seconds since 1970 on the station's clock, so they are handled as if they were UTC.
const [MINUTE, HOUR, DAY] = [60, 3600, 86400];
const language = document.documentElement.lang;
const locale = `${language === "en" ? "en-GB" : language}-u-nu-latn-ca-gregory`;
const CLOCK = { hour: "2-digit", minute: "2-digit", hourCycle: "h23" };

function written(time, parts) {
  return new Date(time * 1000).toLocaleString(locale, { timeZone: "UTC", ...parts });
}

export function numberText(value, digits = 6) {
  return value.toLocaleString(locale, { maximumSignificantDigits: digits });
}

export function timeText(time, hasYear) {
  const parts = { day: "numeric", month: "short", year: hasYear ? "numeric" : undefined, ...CLOCK };
  return written(time, time % MINUTE ? { ...parts, second: "2-digit" } : parts);
}

export function toIso(time) {
  return new Date(time * 1000).toISOString().slice(0, 19).replace("T", " ").replace(/:00$/, "");
}

// Returns NaN for what is no time. A date alone ends at its close, as on the server.
export function fromIso(text, isEnd) {
  const iso = (text ?? "").trim().replace(" ", "T").slice(0, 19);
  if (!/^\d{4}-\d\d-\d\d/.test(iso)) return NaN;
  return Date.parse(iso.length > 10 ? `${iso}Z` : `${iso}T${isEnd ? "23:59:59" : "00:00"}Z`) / 1000;
}

export function unpackTimes({ start_s, unit_s, gaps }) {
  let time = start_s;
  return gaps.map((gap) => (time += gap * unit_s));
}

// Returns at most `count` round times, each with one or two lines of text.
export function timeTicks(start, end, count, hasYear) {
  const least = (end - start) / count;
  const year = (time) => (hasYear ? written(time, { year: "numeric" }) : "");
  const day = (time) => written(time, { day: "numeric", month: "short" });
  const steps = [MINUTE, 5 * MINUTE, 10 * MINUTE, 30 * MINUTE, HOUR, 3 * HOUR, 6 * HOUR, 12 * HOUR, DAY, 2 * DAY, 7 * DAY, 14 * DAY];
  const step = steps.find((each) => each >= least);
  const ticks = [];
  if (step) {
    for (let time = Math.ceil(start / step) * step; time <= end; time += step) {
      ticks.push([time, ...(step < DAY ? [written(time, CLOCK), `${day(time)} ${year(time)}`] : [day(time), year(time)])]);
    }
  } else {
    const months = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600].find((each) => each * 30.5 * DAY >= least) ?? 1200;
    const first = Math.floor((new Date(start * 1000).getUTCFullYear() * 12) / months) * months;
    for (let month = first, time; (time = Date.UTC(Math.floor(month / 12), month % 12) / 1000) <= end; month += months) {
      if (time >= start) ticks.push([time, ...(months < 12 ? [written(time, { month: "short" }), year(time)] : [year(time), ""])]);
    }
  }
  // The second line is written only where it changes.
  return ticks.map(([time, upper, lower], index) => [time, upper, lower === ticks[index - 1]?.[2] ? "" : lower]);
}
