// The data viewer: what is shown and selected, and the pointer, keys and buttons that change it.
// The view is kept in the page's address, so that it outlasts a flag, an undo and a reload.
import { ScatterPlot } from "./scatter_plot.js";
import { fromIso, numberText, timeText, toIso } from "./time.js";
import { TimePlot } from "./time_plot.js";

const byId = (id) => document.getElementById(id);
const settings = JSON.parse(byId("viewer-settings").textContent);
const sensorOf = (input) => settings.sensors.find(({ id }) => id === Number(input.value));
const ticks = [...byId("shown").querySelectorAll("input")];
const shown = () => ticks.filter((tick) => tick.checked).map(sensorOf);
const flagForm = byId("flag-form");
const canvas = byId("plot");
const plot = new TimePlot(canvas);
const MIN_DRAG_PX = 6;

let view; // the start and the end, or nothing for the whole record
let cursor; // the time of the reading that is read out
let anchor; // where a selection by keyboard began
let drag; // where the pointer went down
const requests = {};

function wholeRecord() {
  const sensors = shown();
  return [Math.min(...sensors.map(({ first }) => first)), Math.max(...sensors.map(({ last, step }) => last + step))];
}

const period = () => view ?? wholeRecord();
const when = (time) => timeText(time, shown().some(({ isTypical }) => !isTypical));

function selection() {
  const ends = flagForm && [fromIso(flagForm.elements.start.value), fromIso(flagForm.elements.end.value, true)];
  return ends?.every(Number.isFinite) ? ends : undefined;
}

// Each part is set apart, so that its numbers keep their order in a right-to-left page.
function say(id, ...parts) {
  const isolated = parts.map((text) => Object.assign(document.createElement("bdi"), { textContent: text }));
  byId(id).replaceChildren(...isolated.flatMap((part, index) => (index ? [" · ", part] : [part])));
}

function readingText(sensor, value, flags = 0) {
  const reasons = Object.entries(settings.flags).filter(([bit]) => flags & bit).map(([, name]) => name);
  return `${sensor.name}: \u2066${numberText(value)} ${sensor.unit}\u2069${reasons.length ? ` (${reasons.join("; ")})` : ""}`;
}

// Returns nothing if the readings do not arrive, or if newer ones were asked for meanwhile.
async function fetchReadings(kind, sensors, more) {
  const [start, end] = period().map(toIso);
  const query = new URLSearchParams({ series: sensors.map(({ id }) => id), start, end, ...more });
  requests[kind]?.abort();
  requests[kind] = new AbortController();
  try {
    const response = await fetch(`${settings.address}?${query}`, { signal: requests[kind].signal });
    if (!response.ok) throw new Error(response.statusText);
    return await response.json();
  } catch (error) {
    if (error.name !== "AbortError") say("reading", settings.words.failed);
  }
}

async function refresh() {
  const [sensors, [start, end]] = [shown(), period()];
  rememberView();
  refreshScatter();
  canvas.ariaBusy = "true";
  const plots = await fetchReadings("time", sensors, { width: canvas.clientWidth });
  if (!plots) return;
  plot.show(sensors, plots, start, end);
  canvas.ariaBusy = "false";
  const detail = plots.some(({ slot_s }) => slot_s) ? "thinned" : plot.times.length ? "whole" : "empty";
  byId("detail").textContent = settings.words[detail];
  point(cursor >= start && cursor <= end ? cursor : undefined);
}

function rememberView() {
  const query = new URLSearchParams({ show: shown().map(({ id }) => id) });
  if (view) for (const [index, name] of ["start", "end"].entries()) query.set(name, toIso(view[index]));
  history.replaceState(null, "", `?${query}`);
  for (const element of document.querySelectorAll("[data-keeps-view]")) {
    const attribute = element.href ? "href" : "action";
    element.setAttribute(attribute, `${element[attribute].split("?")[0]}?${query}`);
  }
  const { start, end, show } = byId("period").elements;
  [start.value, end.value] = period().map((time) => toIso(time).slice(0, 10));
  show.value = query.get("show");
  for (const tick of ticks) tick.disabled = tick.checked ? shown().length === 1 : shown().length >= settings.maxSensors;
  // Only a sensor that is in view can be flagged.
  for (const box of flagForm?.querySelectorAll("[name=sensors]") ?? []) {
    box.disabled = box.parentNode.hidden = !shown().includes(sensorOf(box));
  }
}

// The view stays within the record, and always has room for a few readings.
function zoomTo(start, end) {
  const [first, last] = wholeRecord();
  const span = Math.min(Math.max(end - start, 4 * Math.min(...shown().map(({ step }) => step))), last - first);
  const from = Math.min(Math.max((start + end - span) / 2, first), last - span);
  view = span < last - first ? [Math.floor(from), Math.ceil(from + span)] : undefined;
  refresh();
}

function move(name) {
  const [start, end] = period();
  const [span, middle] = [end - start, cursor ?? (start + end) / 2];
  const ends = {
    earlier: [start - span / 2, end - span / 2],
    later: [start + span / 2, end + span / 2],
    in: [middle - span / 6, middle + span / 6],
    out: [start - span, end + span],
    whole: wholeRecord(),
    selection: selection(),
  }[name];
  if (ends) zoomTo(...ends);
}

function point(time) {
  cursor = time;
  plot.mark(cursor, selection());
  const readings = time === undefined ? [] : plot.readingsAt(time);
  // In a thinned view, the sensors' nearest readings can be from different times.
  const parts = readings.flatMap(({ time, panel, value, flags }, index) => [
    ...(time === readings[index - 1]?.time ? [] : [when(time)]),
    readingText(panel.sensor, value, flags),
  ]);
  say("reading", ...parts);
}

function select(start, end) {
  if (!flagForm) return;
  [flagForm.elements.start.value, flagForm.elements.end.value] = [toIso(start), toIso(end)];
  plot.mark(cursor, selection());
  say("reading", settings.words.selected.replace("{start}", when(start)).replace("{end}", when(end)));
}

const dragged = (event) => [drag.time, plot.timeAt(event)].sort((a, b) => a - b);
const isDragging = (event) => drag && Math.abs(event.clientX - drag.x) >= MIN_DRAG_PX;

canvas.addEventListener("pointerdown", (event) => {
  if (event.button) return;
  canvas.setPointerCapture(event.pointerId);
  drag = { x: event.clientX, time: plot.timeAt(event) };
  point(plot.pointedTime(event));
});
canvas.addEventListener("pointermove", (event) => {
  if (isDragging(event)) plot.mark(undefined, dragged(event));
  else point(plot.pointedTime(event));
});
canvas.addEventListener("pointercancel", () => (drag = undefined));
canvas.addEventListener("pointerup", (event) => {
  const ends = isDragging(event) && dragged(event);
  const isSelecting = flagForm && (event.shiftKey || document.querySelector("[name=drag][value=select]").checked);
  drag = undefined;
  if (!ends) {
    if (isSelecting && cursor !== undefined) select(cursor, cursor);
    return;
  }
  cursor = undefined;
  if (!isSelecting) return zoomTo(...ends);
  // To whole minutes, and inwards, so that no reading outside the selection is flagged.
  const unit = ends[1] - ends[0] > 600 ? 60 : 1;
  select(Math.ceil(ends[0] / unit) * unit, Math.floor(ends[1] / unit) * unit);
});

canvas.addEventListener("keydown", (event) => {
  const moves = { "+": "in", "=": "in", "-": "out", PageUp: "earlier", PageDown: "later", Home: "whole", Enter: "selection" };
  const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (event.altKey || event.ctrlKey || event.metaKey || !(step || moves[event.key])) return;
  event.preventDefault();
  if (!step) return move(moves[event.key]);
  const { times } = plot;
  if (!times?.length) return;
  anchor = event.shiftKey ? (anchor ?? cursor) : undefined;
  if (cursor === undefined) point(times[times.length >> 1]);
  else point((step > 0 ? times.find((time) => time > cursor) : times.findLast((time) => time < cursor)) ?? cursor);
  if (event.shiftKey) select(Math.min(anchor ?? cursor, cursor), Math.max(anchor ?? cursor, cursor));
});

const scatterSensors = () => [byId("across"), byId("up")].map(sensorOf);
const scatter = byId("scatter") && new ScatterPlot(byId("scatter"), ({ time, x, y }) => {
  const [across, up] = scatterSensors();
  say("pair", when(time), readingText(across, x), readingText(up, y));
});

async function refreshScatter() {
  if (!byId("scatter-box")?.open) return;
  const sensors = scatterSensors();
  const pairs = await fetchReadings("scatter", sensors, { scatter: 1 });
  if (!pairs) return;
  scatter.show(...sensors, pairs);
  const { count, slope, offset, r2 } = pairs;
  const fit = r2 === null ? [] : [`y = ${numberText(slope, 4)} x ${offset < 0 ? "−" : "+"} ${numberText(Math.abs(offset), 3)}`, `R² = ${numberText(r2, 4)}`];
  say("fit", settings.words.pairs.replace("{count}", numberText(count, 12)), ...fit);
  say("pair");
}

if (scatter) {
  const across = sensorOf(byId("across"));
  const others = settings.sensors.filter((sensor) => sensor !== across);
  byId("up").value = (others.find(({ unit }) => unit === across.unit) ?? others[0]).id;
  for (const name of ["toggle", "change"]) byId("scatter-box").addEventListener(name, refreshScatter);
}
for (const button of document.querySelectorAll("[data-move]")) button.addEventListener("click", () => move(button.dataset.move));
byId("shown").addEventListener("change", refresh);
flagForm?.addEventListener("input", () => plot.mark(cursor, selection()));
addEventListener("resize", () => {
  if (!plot.picture) return;
  plot.redraw();
  plot.mark(cursor, selection());
});

const asked = new URLSearchParams(location.search);
const ends = [fromIso(asked.get("start")), fromIso(asked.get("end"), true)];
if (ends.some(Number.isFinite)) view = ends.map((time, index) => (Number.isFinite(time) ? time : wholeRecord()[index]));
if (view && view[1] <= view[0]) view = undefined;
byId("viewer").hidden = false;
refresh();
