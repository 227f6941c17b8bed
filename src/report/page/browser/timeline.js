// The time slider of a bake, and a plot of each driven bone's angle from rest.

const PLOT_SIZE = [1000, 100];
const MOST_PLOTS = 200;

/** @type {(scene: object, take: object, node: number) => number[]} Degrees, for each frame. */
function anglesOf(scene, take, node) {
  const [rest] = scene.tracks[`r${node}`];
  return take.times.map((_, frame) => {
    const rotation = valueOf(scene, take, `r${node}`, frame);
    const chord = Math.min(...[-1, 1].map((sign) => Math.hypot(...moved(rotation, rest, sign))));
    return (720 / Math.PI) * Math.asin(chord / 2);
  });
}

class Timeline {
  /**
   * @param {object} asset
   * @param {(take: object, frame: number, isNewTake: boolean) => void} onFrame
   * @param {(choice: Choice, element: Element) => void} onChoose
   */
  constructor(asset, onFrame, onChoose) {
    Object.assign(this, { asset, onFrame, onChoose });
    const { takes } = asset.scene;
    const change = (event) => this.showTake(takes[event.target.selectedIndex]);
    const input = () => this.showFrame(Number(this.slider.value));
    this.slider = html('input', { type: 'range', min: 0, 'aria-label': 'Time', input });
    this.button = html('button', { click: () => this.toggle() }, 'Play');
    this.clock = html('output');
    const menu = html(
      'select',
      { 'aria-label': 'Clip', change },
      takes.map(({ name }) => html('option', {}, name)),
    );
    this.plotList = html('div');
    this.elements = [
      html('div', { id: 'controls', class: 'card' }, menu, this.button, this.slider, this.clock),
      panel('Angle from rest', true, [this.plotList]),
    ];
  }

  /** @param {object} take */
  showTake(take) {
    this.take = take;
    this.slider.max = take.times.length - 1;
    this.slider.disabled = this.button.disabled = take.times.length === 1;
    const flips = (node) => take.flips.filter((flip) => flip.node === node);
    const nodes = [...this.asset.scene.driven].sort((a, b) => flips(b).length - flips(a).length);
    this.plots = nodes.slice(0, MOST_PLOTS).map((node) => this.plot(node, flips(node)));
    this.plotList.replaceChildren(...this.plots.map(({ element }) => element));
    if (nodes.length > MOST_PLOTS) this.plotList.append(row(`and ${nodes.length - MOST_PLOTS} more`, ''));
    if (nodes.length === 0) this.plotList.append(row('No solver drives a node.', ''));
    this.showFrame(0, true);
  }

  /** @param {number} time */
  place(time) {
    return (PLOT_SIZE[0] * time) / (this.take.times.at(-1) || 1);
  }

  /** @param {number} node @param {{time: number}[]} flips */
  plot(node, flips) {
    const { take, asset } = this;
    const angles = anglesOf(asset.scene, take, node);
    const peak = Math.max(...angles);
    const upright = (time) => `M${this.place(time)} 0V${PLOT_SIZE[1]}`;
    const curve = angles.map((angle, frame) => [this.place(take.times[frame]), 92 - (84 * angle) / Math.max(peak, 5)]);
    const [now, reading] = [svg('path', { class: 'now' }), html('span', { class: 'faint' })];
    const flipTimes = flips.map(({ time }) => `${time.toFixed(2)} s`).join(', ');
    const element = html(
      'button',
      { class: 'row plot', click: () => this.onChoose({ nodes: [node] }, element) },
      html(
        'span',
        {},
        `${nodeName(asset.rig, node)} `,
        flipTimes && html('span', { class: 'badge error' }, `flips at ${flipTimes}`),
      ),
      reading,
      take.times.length > 1 &&
        svg(
          'svg',
          { viewBox: `0 0 ${PLOT_SIZE.join(' ')}`, preserveAspectRatio: 'none' },
          svg('path', { class: 'curve', d: polyline(curve) }),
          flips.map(({ time }) => svg('path', { class: 'flip', d: upright(time) })),
          now,
        ),
    );
    const update = (frame) => {
      now.setAttribute('d', upright(take.times[frame]));
      reading.textContent = `${angles[frame].toFixed(1)}°${angles.length > 1 ? `, peak ${peak.toFixed(1)}°` : ''}`;
    };
    return { element, update };
  }

  /** @param {number} frame @param {boolean} [isNewTake] */
  showFrame(frame, isNewTake = false) {
    this.slider.value = frame;
    this.clock.textContent = `${this.take.times[frame].toFixed(2)} s`;
    for (const { update } of this.plots) update(frame);
    this.onFrame(this.take, frame, isNewTake);
  }

  toggle() {
    cancelAnimationFrame(this.request);
    this.isPlaying = !this.isPlaying;
    this.button.textContent = this.isPlaying ? 'Pause' : 'Play';
    const start = performance.now() / 1000 - this.take.times[this.slider.value];
    const tick = () => {
      const time = (performance.now() / 1000 - start) % (this.take.times.at(-1) || 1);
      const frame = Math.max(
        this.take.times.findLastIndex((each) => each <= time),
        0,
      );
      if (frame !== Number(this.slider.value)) this.showFrame(frame);
      this.request = requestAnimationFrame(tick);
    };
    if (this.isPlaying) tick();
  }
}
