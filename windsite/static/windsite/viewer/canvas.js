// What the time plot and the scatter plot both draw with.
import { numberText } from "./time.js";

export const [BLUE, RED, INK, GREY, GRID] = ["#0072b2", "#d55e00", "#1c2730", "#56636d", "#e3e8ec"];
export const MARGIN = 46;

// Clears the canvas, and returns a context that draws in CSS pixels.
export function freshContext(canvas, height) {
  canvas.style.height = `${height}px`;
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  const context = canvas.getContext("2d");
  context.scale(devicePixelRatio, devicePixelRatio);
  return Object.assign(context, { font: "12px system-ui, sans-serif", textBaseline: "middle", lineJoin: "round" });
}

// Flagged values set the scale only where there are no others.
export function valueScale(sensor, kept, flagged) {
  if (sensor.isDirection) return { low: 0, high: 360, ticks: [0, 90, 180, 270, 360] };
  const values = kept.length ? kept : flagged.length ? flagged : [0, 1];
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const bottom = sensor.unit === "m/s" ? Math.min(least, 0) : least;
  const span = most - bottom || Math.abs(most) || 1;
  const power = 10 ** Math.floor(Math.log10(span / 4));
  const step = power * [1, 2, 5, 10].find((factor) => span / (factor * power) <= 5);
  const low = Math.floor(bottom / step) * step;
  const count = Math.max(Math.ceil((most - low) / step), 1);
  return { low, high: low + count * step, ticks: Array.from({ length: count + 1 }, (_, index) => low + index * step) };
}

// Returns the function from a value to its pixel. A value beyond the scale stays at its edge.
export function toPixel({ low, high }, from, to) {
  return (value) => from + (to - from) * Math.min(Math.max((value - low) / (high - low), 0), 1);
}

export function line(context, colour, x1, y1, x2, y2) {
  context.strokeStyle = colour;
  context.beginPath();
  context.moveTo(x1, y1);
  context.lineTo(x2, y2);
  context.stroke();
}

export function write(context, text, x, y, align, colour = GREY) {
  Object.assign(context, { textAlign: align, fillStyle: colour });
  context.direction = /^[^A-Za-z]*[\u0590-\u08ff]/.test(text) ? "rtl" : "ltr";
  context.fillText(text, x, y);
}

export function valueAxis(context, scale, y, right) {
  for (const tick of scale.ticks) {
    line(context, GRID, MARGIN, y(tick), right, y(tick));
    write(context, numberText(tick), MARGIN - 6, y(tick), "right");
  }
}

export function dot(context, x, y, size) {
  context.fillStyle = BLUE;
  context.fillRect(x - size / 2, y - size / 2, size, size);
}

export function cross(context, x, y) {
  line(context, RED, x - 3, y - 3, x + 3, y + 3);
  line(context, RED, x - 3, y + 3, x + 3, y - 3);
}

export function ring(context, x, y) {
  context.strokeStyle = INK;
  context.beginPath();
  context.arc(x, y, 5, 0, 2 * Math.PI);
  context.stroke();
}

export function title(sensor) {
  return sensor.name.includes(sensor.unit) ? sensor.name : `${sensor.name} (${sensor.unit})`;
}

export function nearest(items, distance) {
  return items.reduce((best, item) => (distance(item) < distance(best) ? item : best), items[0]);
}
