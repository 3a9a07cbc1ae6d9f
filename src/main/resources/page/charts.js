// The charts of a part, drawn by uPlot.
import { h, show } from './dom.js';
import * as format from './format.js';
import uPlot from './uplot.js';

/** @import {Damage, Loads, Point} from './types.js' */

/**
 * A colour of the present theme, looked up at each drawing.
 *
 * @param {string} name
 */
const colour = (name) => () => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);

/**
 * @param {string} label
 * @param {(value: number) => string} tick
 * @returns {uPlot.Axis}
 */
function axis(label, tick) {
  const font = `12px ${getComputedStyle(document.body).fontFamily}`;
  return {
    label,
    font,
    labelFont: font,
    labelSize: 20,
    stroke: colour('lesser'),
    grid: { stroke: colour('line'), width: 1 },
    ticks: { show: false },
    values: (_, splits) => splits.map(tick),
    // Room for the longest tick, which on the upright axis would be cut off otherwise.
    size: (_, ticks, index) => (index === 0 ? 26 : 16 + 7 * Math.max(3, ...(ticks ?? []).map((text) => text.length))),
    space: (_, index) => (index === 0 ? 90 : 40),
  };
}

/**
 * @param {string} shape
 * @param {string} label
 */
const key = (shape, label) => h('span', {}, h('span', { class: `key ${shape}` }), label);

/** A figure that follows its width and the theme, with a line that reads out the values under the pointer. */
class Frame {
  /** @type {uPlot | null} */
  plot = null;
  labels = '';
  legend = h('figcaption');
  canvas = h('div', { role: 'img' });
  readout = h('div', { class: 'readout lesser', 'aria-hidden': 'true' });
  root = h('figure', { hidden: true }, this.legend, this.canvas, this.readout);
  resizing = new ResizeObserver(() => requestAnimationFrame(() => this.plot?.setSize(this.size())));
  repaint = () => this.plot?.redraw();

  /** @param {number} height */
  constructor(height) {
    this.height = height;
    this.resizing.observe(this.canvas);
    window.addEventListener('theme', this.repaint);
  }

  size() {
    return { width: Math.max(200, this.canvas.clientWidth), height: this.height };
  }

  /**
   * @param {Omit<uPlot.Options, 'width' | 'height'>} options used afresh only when the axes' labels change
   * @param {uPlot.AlignedData} data
   * @param {(index: number) => string} describe
   */
  plotData(options, data, describe) {
    const labels = JSON.stringify(options.axes?.map((each) => each.label));
    this.describe = describe;
    if (this.plot && labels === this.labels) {
      this.plot.setData(data);
      return;
    }
    /** @param {uPlot} plot */
    const read = ({ cursor: { idx } }) => show(this.readout, typeof idx === 'number' && this.describe?.(idx));
    const cursor = { y: false, points: { show: false }, drag: { x: false, y: false } };
    const hooks = { ...options.hooks, setCursor: [read] };
    this.labels = labels;
    this.plot?.destroy();
    this.plot = new uPlot({ ...options, ...this.size(), legend: { show: false }, cursor, hooks }, data, this.canvas);
  }

  close() {
    this.resizing.disconnect();
    window.removeEventListener('theme', this.repaint);
    this.plot?.destroy();
    this.plot = null;
  }
}

/**
 * A curve's size at a usage; null outside it.
 *
 * @param {Point[]} curve
 * @param {number} usage
 */
function sizeAt(curve, usage) {
  const last = curve.findLastIndex((point) => point.usage <= usage);
  const [from, to] = [curve[last], curve[last + 1]];
  if (!from || from.usage === usage) {
    return from?.size ?? null;
  }
  return to ? from.size + ((to.size - from.size) * (usage - from.usage)) / (to.usage - from.usage) : null;
}

/**
 * The curves on one list of usages, as uPlot wants them. Readings at the same usage each get a place.
 *
 * @param {Damage} damage
 */
function aligned({ path, readings, forecast, limit }) {
  const { p05, p50, p95 } = forecast ?? { p05: [], p50: [], p95: [] };
  const read = new Set(readings.map((point) => point.usage));
  const others = new Set(
    [path, p05, p50, p95]
      .flat()
      .map((point) => point.usage)
      .filter((usage) => !read.has(usage)),
  );
  const places = [...readings, ...[...others].map((usage) => ({ usage, size: null }))].sort(
    (a, b) => a.usage - b.usage,
  );
  const usages = places.map((place) => place.usage);
  const earliestEnd = p05.at(-1)?.usage ?? Infinity;
  return {
    usages,
    // Past its end the fast edge of the fan runs along the limit, which closes the shape.
    fast: usages.map((usage) => (usage > earliestEnd ? limit : sizeAt(p05, usage))),
    slow: usages.map((usage) => sizeAt(p95, usage)),
    median: usages.map((usage) => sizeAt(p50, usage)),
    past: usages.map((usage) => sizeAt(path, usage)),
    readings: places.map((place) => place.size),
  };
}

/** Damage over usage: the past, the readings, and the forecast as a fan out to the limit. */
export class DamageChart extends Frame {
  marks = { limit: 0, limitLabel: '', now: 0, end: 1 };

  constructor() {
    super(300);
  }

  /** @param {{damage: Damage, now: number, unit: string} | null} given */
  draw(given) {
    this.root.hidden = !given;
    if (!given) {
      return;
    }
    const { damage, now, unit } = given;
    /** @param {number} value */
    const size = (value) => format.withUnit(format.number(value), damage.unit);
    const { usages, fast, slow, median, past, readings } = aligned(damage);
    // A very long tail would squeeze the past to nothing, so it runs off the edge.
    const end = Math.min(usages.at(-1) ?? 0, 2.5 * (damage.forecast?.p50.at(-1)?.usage ?? Infinity));
    this.marks = {
      limit: damage.limit,
      limitLabel: `limit ${size(damage.limit)}`,
      now,
      end: 1.03 * Math.max(end, now) || 1,
    };
    show(
      this.legend,
      key('past', damage.readings.length > 0 ? 'Measured, then nominal' : 'Nominal'),
      damage.readings.length > 0 && key('reading', 'Readings'),
      damage.forecast && [key('median', 'Median'), key('fan', '5–95\u00A0%')],
    );
    this.canvas.setAttribute(
      'aria-label',
      `${format.capital(damage.name)} over usage, now ${size(damage.path.at(-1)?.size ?? 0)} of a limit of ${size(damage.limit)}`,
    );
    const named = Object.entries({ reading: readings, [damage.name]: past, median });
    this.plotData(this.options(damage, unit), [usages, fast, slow, median, past, readings], (at) => {
      const sizes = named.flatMap(([name, series]) =>
        typeof series[at] === 'number' ? `${name} ${size(series[at])}` : [],
      );
      return `At ${format.withUnit(format.usage(usages[at]), unit)}: ${sizes.join(', ') || 'past the median’s end'}`;
    });
  }

  /**
   * @param {Damage} damage
   * @param {string} unit
   * @returns {Omit<uPlot.Options, 'width' | 'height'>}
   */
  options(damage, unit) {
    const line = { points: { show: false } };
    const edge = { ...line, stroke: colour('fan'), width: 1 };
    return {
      scales: {
        x: { time: false, range: () => [0, this.marks.end] },
        y: { range: (_, least, most) => [Math.min(0, least), 1.1 * Math.max(most, this.marks.limit) || 1] },
      },
      axes: [
        axis(`Usage (${unit})`, format.exact),
        axis(format.capital(damage.name) + (damage.unit && ` (${damage.unit})`), format.exact),
      ],
      series: [
        {},
        edge,
        edge,
        { ...line, stroke: colour('accent'), width: 2, dash: [6, 5] },
        { ...line, stroke: colour('text'), width: 2 },
        {
          stroke: colour('text'),
          paths: () => null,
          points: { show: true, size: 8, width: 2, fill: colour('surface') },
        },
      ],
      bands: [{ series: [1, 2], fill: colour('fan') }],
      hooks: { draw: [(plot) => this.drawMarks(plot)] },
    };
  }

  /** @param {uPlot} plot */
  drawMarks(plot) {
    const { ctx, bbox } = plot;
    const px = devicePixelRatio;
    const x = plot.valToPos(this.marks.now, 'x', true);
    const y = plot.valToPos(this.marks.limit, 'y', true);
    ctx.save();
    ctx.font = `${12 * px}px ${getComputedStyle(document.body).fontFamily}`;
    ctx.textBaseline = 'bottom';
    ctx.textAlign = 'left';
    ctx.fillStyle = colour('critical')();
    ctx.fillRect(bbox.left, y - 0.75 * px, bbox.width, 1.5 * px);
    ctx.fillText(this.marks.limitLabel, bbox.left + 6 * px, y - 4 * px);
    ctx.fillStyle = colour('lesser')();
    ctx.fillRect(x, y, px, bbox.top + bbox.height - y);
    const leftward = x > bbox.left + bbox.width - 40 * px;
    ctx.textAlign = leftward ? 'right' : 'left';
    ctx.fillText('now', x + (leftward ? -5 : 5) * px, bbox.top + bbox.height - 3 * px);
    ctx.restore();
  }
}

/** The load spectrum: for each class of range, its share of the cycles beside its share of the damage. */
export class SpectrumChart extends Frame {
  end = 1;

  constructor() {
    super(200);
  }

  /** @param {Loads | null} loads */
  draw(loads) {
    this.root.hidden = !loads;
    if (!loads) {
      return;
    }
    const { classes, unit } = loads;
    const all = classes.reduce((sum, each) => sum + each.cycles, 0);
    /** @param {Loads['classes'][number]} each */
    const describe = (each) =>
      `${format.exact(each.from)} to ${format.withUnit(format.exact(each.to), unit)}: ${format.number(each.cycles)} cycles, ${format.percent(each.damage_share)} of the damage`;
    /**
     * @param {string} name
     * @param {-1 | 1} align
     */
    const bars = (name, align) => ({
      fill: colour(name),
      width: 0,
      points: { show: false },
      paths: uPlot.paths.bars?.({ size: [0.42], align }),
    });
    this.end = classes.at(-1)?.to ?? 1;
    show(this.legend, key('cycles', 'Share of cycles'), key('harm', 'Share of damage'));
    const worst = classes.reduce((most, each) => (each.damage_share > most.damage_share ? each : most));
    this.canvas.setAttribute('aria-label', `Load spectrum. The most harmful class is ${describe(worst)}`);
    this.plotData(
      {
        scales: {
          x: { time: false, range: () => [0, this.end] },
          y: { range: (_, __, most) => [0, 1.08 * most || 1] },
        },
        axes: [axis(`Load range (${unit})`, format.exact), axis('Share (%)', format.exact)],
        series: [{}, bars('used', -1), bars('accent', 1)],
      },
      [
        classes.map((each) => (each.from + each.to) / 2),
        classes.map((each) => (100 * each.cycles) / all),
        classes.map((each) => 100 * each.damage_share),
      ],
      (at) => describe(classes[at]),
    );
  }
}
