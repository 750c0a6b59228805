// One sensor against another. A darker point stands for more pairs of readings.
import { GRID, INK, MARGIN, cross, dot, freshContext, line, nearest, ring, title, toPixel, valueAxis, valueScale, write } from "./canvas.js";
import { numberText, unpackTimes } from "./time.js";

const [TOP, FOOT, RIGHT] = [28, 44, 16];

function pairs(packed, isFlagged) {
  return unpackTimes(packed).map((time, index) => ({ time, x: packed.x[index], y: packed.y[index], count: packed.counts[index], isFlagged }));
}

export class ScatterPlot {
  // `onPoint` is told the pair that the pointer or the arrow keys have reached.
  constructor(canvas, onPoint) {
    Object.assign(this, { canvas, onPoint, pairs: [] });
    for (const name of ["pointermove", "pointerdown"]) {
      canvas.addEventListener(name, ({ offsetX, offsetY }) => {
        this.point(nearest(this.pairs, (pair) => Math.hypot(this.x(pair.x) - offsetX, this.y(pair.y) - offsetY)));
      });
    }
    canvas.addEventListener("keydown", (event) => {
      const step = { ArrowLeft: -1, ArrowRight: 1, PageUp: -50, PageDown: 50 }[event.key];
      if (!step) return;
      event.preventDefault();
      this.point(this.pairs.at((this.pairs.indexOf(this.pointed) + step) % this.pairs.length));
    });
  }

  show(across, up, plot) {
    const width = this.canvas.clientWidth;
    const height = Math.min(width, 460);
    const context = freshContext(this.canvas, height);
    const [xScale, yScale] = [valueScale(across, plot.kept.x, plot.flagged.x), valueScale(up, plot.kept.y, plot.flagged.y)];
    this.x = toPixel(xScale, MARGIN, width - RIGHT);
    this.y = toPixel(yScale, height - FOOT, TOP);
    write(context, title(up), MARGIN, TOP - 14, "left", INK);
    write(context, title(across), width - RIGHT, height - 10, "right", INK);
    valueAxis(context, yScale, this.y, width - RIGHT);
    for (const tick of xScale.ticks) {
      line(context, GRID, this.x(tick), TOP, this.x(tick), height - FOOT);
      write(context, numberText(tick), this.x(tick), height - FOOT + 13, "center");
    }
    this.pairs = [...pairs(plot.flagged, true), ...pairs(plot.kept, false)];
    const most = Math.max(2, ...plot.kept.counts);
    for (const { x, y, count, isFlagged } of this.pairs) {
      context.globalAlpha = 0.35 + (0.65 * Math.log(Math.min(count, most))) / Math.log(most);
      if (isFlagged) cross(context, this.x(x), this.y(y));
      else dot(context, this.x(x), this.y(y), 4);
    }
    context.globalAlpha = 1;
    this.pairs.sort((a, b) => a.x - b.x);
    this.picture = context.getImageData(0, 0, this.canvas.width, this.canvas.height);
  }

  point(pair) {
    if (!pair) return;
    const context = this.canvas.getContext("2d");
    context.putImageData(this.picture, 0, 0);
    ring(context, this.x(pair.x), this.y(pair.y));
    this.onPoint((this.pointed = pair));
  }
}
