// Curves and shading on a track. Samples that share a row of pixels are drawn as their extremes.
import { firstAtOrBelow } from "./drawing.js";

function visibleRows(depths, y) {
  return [Math.max(firstAtOrBelow(depths, y.from) - 1, 0), Math.min(firstAtOrBelow(depths, y.to) + 1, depths.length)];
}

// Most curves are the same from one redraw to the next, so their runs are kept while they last.
const remembered = new Map([[widen, new WeakMap()], [average, new WeakMap()]]);

function runsOf(depths, y, maxGap, lows, highs, merge) {
  const store = remembered.get(merge), owner = typeof highs === "number" ? lows : highs;
  const inputs = [depths, y.from, y.to, y.start, y.end, lows, highs];
  if (!store.get(owner)?.inputs.every((input, index) => input === inputs[index])) {
    store.set(owner, { inputs, runs: findRuns(depths, y, maxGap, lows, highs, merge) });
  }
  return store.get(owner).runs;
}

// Unbroken runs of { y, low, high }, where `lows` and `highs` give each sample's two values.
function findRuns(depths, y, maxGap, lows, highs, merge) {
  const runs = [], [start, stop] = visibleRows(depths, y);
  [lows, highs] = [lows, highs].map((edge) => (typeof edge === "number" ? new Float32Array(stop).fill(edge) : edge));
  let run = null, last = null;
  for (let row = start; row < stop; row++) {
    const low = lows[row], high = highs[row];
    if (Number.isNaN(low + high)) { run = null; continue; }
    const pixel = y.pixel(depths[row]);
    if (!run || depths[row] - depths[row - 1] > maxGap) runs.push((run = []));
    if (run.length && Math.floor(pixel) === Math.floor(last.y)) merge(last, low, high);
    else run.push((last = { y: pixel, low, high, count: 1 }));
  }
  return runs;
}

function widen(piece, low, high) {
  piece.low = Math.min(piece.low, low);
  piece.high = Math.max(piece.high, high);
  piece.count++;
}

function average(piece, low, high) {
  piece.count++;
  piece.low += (low - piece.low) / piece.count;
  piece.high += (high - piece.high) / piece.count;
}

export function drawCurve(pen, { colour, style }, values, depths, x, y, maxGap) {
  const at = (value) => x.limited(x.pixel(value));
  const dot = (across, down, size) => pen.box(across - size / 2, down - size / 2, size, size, colour);
  if (style === "dots") {
    const [start, stop] = visibleRows(depths, y);
    for (let row = start; row < stop; row++) dot(at(values[row]), y.pixel(depths[row]), 3.5);
    return;
  }
  const runs = runsOf(depths, y, maxGap, values, values, widen), step = maxGap * y.perUnit;
  const isDense = step < 1 && values.length > y.end - y.start;
  // Dashes cannot be told apart in a curve that has several samples to the pixel, and a full line blots.
  pen.stroke(colour, isDense ? 0.65 : 1, step > 1.5 ? style : "", (path) => {
    for (const run of runs) {
      path.moveTo(at(run[0].low), run[0].y);
      for (const piece of run) {
        path.lineTo(at(piece.low), piece.y);
        if (piece.count > 1) path.lineTo(at(piece.high), piece.y);
      }
    }
  });
  for (const run of runs.filter((pieces) => step > 9 || pieces.length === 1)) {
    for (const piece of run) dot(at(piece.low), piece.y, step > 3 ? 3 : 1.5);
  }
}

// `left` and `right` are shares of the track's width: one number, or one for each sample.
export function drawShade(pen, colour, left, right, depths, x, y, maxGap) {
  const { context } = pen, at = (share) => x.start + share * (x.end - x.start);
  context.fillStyle = colour;
  context.beginPath();
  for (const run of runsOf(depths, y, maxGap, left, right, average)) {
    context.moveTo(at(run[0].low), run[0].y);
    for (const piece of run) context.lineTo(at(piece.low), piece.y);
    for (const piece of run.toReversed()) context.lineTo(at(Math.max(piece.low, piece.high)), piece.y);
  }
  context.fill();
}

export function nearestRow(depths, depth) {
  const below = Math.min(firstAtOrBelow(depths, depth), depths.length - 1);
  return below - (below > 0 && depth - depths[below - 1] < depths[below] - depth);
}
