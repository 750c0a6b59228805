// Sensors stacked on one time axis.
import { BLUE, GRID, INK, MARGIN, cross, dot, freshContext, line, nearest, ring, title, toPixel, valueAxis, valueScale, write } from "./canvas.js";
import { numberText, timeTicks, unpackTimes } from "./time.js";

const [HEADING, FOOT, RIGHT] = [28, 40, 14];

function readings(packed) {
  return unpackTimes(packed).map((time, index) => ({ time, value: packed.values[index], flags: packed.flags?.[index] ?? 0 }));
}

export class TimePlot {
  constructor(canvas) {
    Object.assign(this, { canvas, panels: [], start: 0, end: 1 });
  }

  get right() {
    return this.canvas.clientWidth - RIGHT;
  }

  x(time) {
    return toPixel({ low: this.start, high: this.end }, MARGIN, this.right)(time);
  }

  timeAt(event) {
    const share = (event.clientX - this.canvas.getBoundingClientRect().left - MARGIN) / (this.right - MARGIN);
    return this.start + Math.min(Math.max(share, 0), 1) * (this.end - this.start);
  }

  show(sensors, plots, start, end) {
    const tall = sensors.length === 1 ? 300 : sensors.length === 2 ? 190 : 130;
    const panels = sensors.map((sensor, index) => {
      const plot = plots[index];
      const [kept, flagged] = [readings(plot.kept), readings(plot.flagged)];
      const scale = valueScale(sensor, plot.kept.values, plot.flagged.values);
      const [top, bottom] = [index * tall + HEADING, (index + 1) * tall];
      const longestGap = 2 * plot.slot_s + 1.5 * (plot.step_s ?? sensor.step);
      return { sensor, kept, flagged, scale, top, bottom, longestGap, all: [...kept, ...flagged], y: toPixel(scale, bottom, top) };
    });
    Object.assign(this, { panels, start, end, bottom: sensors.length * tall });
    this.times = [...new Set(panels.flatMap(({ all }) => all.map(({ time }) => time)))].sort((a, b) => a - b);
    this.redraw();
  }

  // The readings are drawn once and kept as a picture, so that the pointer moves smoothly.
  redraw() {
    if (!this.canvas.clientWidth) return;
    const context = freshContext(this.canvas, this.bottom + FOOT);
    const hasYear = this.panels.some(({ sensor }) => !sensor.isTypical);
    for (const [time, upper, lower] of timeTicks(this.start, this.end, (this.right - MARGIN) / 80, hasYear)) {
      for (const { top, bottom } of this.panels) line(context, GRID, this.x(time), top, this.x(time), bottom);
      const x = Math.min(this.x(time), this.right - 22);
      write(context, upper, x, this.bottom + 14, "center");
      write(context, lower, x, this.bottom + 29, "center");
    }
    for (const panel of this.panels) this.drawPanel(context, panel);
    this.picture = context.getImageData(0, 0, this.canvas.width, this.canvas.height);
  }

  drawPanel(context, { sensor, kept, flagged, scale, top, y, longestGap }) {
    write(context, title(sensor), MARGIN, top - 11, "left", INK);
    valueAxis(context, scale, y, this.right);
    const isSparse = kept.length < (this.right - MARGIN) / 6;
    const joins = (a, b) => !sensor.isDirection && a && b && b.time - a.time <= longestGap;
    kept.forEach((reading, index) => {
      const [before, x] = [kept[index - 1], this.x(reading.time)];
      if (joins(before, reading)) line(context, BLUE, this.x(before.time), y(before.value), x, y(reading.value));
      const isAlone = !joins(before, reading) && !joins(reading, kept[index + 1]);
      if (isSparse || isAlone) dot(context, x, y(reading.value), isSparse ? 4 : 2);
    });
    for (const { time, value } of flagged) cross(context, this.x(time), y(value));
  }

  // Returns each sensor's reading at this time, where it has one near.
  readingsAt(time) {
    const reach = (8 * (this.end - this.start)) / (this.right - MARGIN);
    return this.panels.flatMap((panel) => {
      const reading = nearest(panel.all, (each) => Math.abs(each.time - time));
      return reading && Math.abs(reading.time - time) <= reach ? [{ ...reading, panel }] : [];
    });
  }

  // Returns the time of the reading nearest to the pointer, in the panel that it is over.
  pointedTime(event) {
    const box = this.canvas.getBoundingClientRect();
    const [x, y] = [event.clientX - box.left, event.clientY - box.top];
    const panel = this.panels.find(({ bottom }) => y <= bottom) ?? this.panels.at(-1);
    const distance = ({ time, value }) => Math.abs(this.x(time) - x) + Math.abs(panel.y(value) - y) / 25;
    return panel && nearest(panel.all, distance)?.time;
  }

  mark(cursor, period) {
    if (!this.picture) return;
    const context = this.canvas.getContext("2d");
    context.putImageData(this.picture, 0, 0);
    if (period && period[1] >= this.start && period[0] <= this.end) {
      context.fillStyle = "#e69f0040";
      context.fillRect(this.x(period[0]) - 1, HEADING, this.x(period[1]) - this.x(period[0]) + 2, this.bottom - HEADING);
    }
    if (cursor === undefined) return;
    line(context, INK, this.x(cursor), HEADING, this.x(cursor), this.bottom);
    for (const { time, value, panel } of this.readingsAt(cursor)) {
      const [x, y, text] = [this.x(time), panel.y(value), numberText(value)];
      const width = context.measureText(text).width + 6;
      const left = x + 9 + width > this.right ? x - 9 - width : x + 9;
      ring(context, x, y);
      context.fillStyle = INK;
      context.fillRect(left, y - 9, width, 18);
      write(context, text, left + 3, y, "left", "#fff");
    }
  }
}
