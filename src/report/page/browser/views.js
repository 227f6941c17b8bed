// Draws a pose from the front, the side and the top.

/** The world axes that run across and down each picture, and their signs. */
const VIEWS = { front: [0, 1, 1, -1], side: [2, -1, 1, -1], top: [0, 1, 2, 1] };
const MOST_LABELS = 12;

/** @typedef {{nodes?: number[], marks?: number[], isLoop?: boolean}} Choice Marks are vertices, as the outline has them. */

/** One picture, in pixels. */
class Picture {
  /** @param {string} name @param {{centre: number[], scale: number}} camera Its scale is in pixels to the metre. */
  constructor(name, { centre, scale }) {
    this.element = byId(name);
    this.size = [this.element.clientWidth, this.element.clientHeight];
    this.scale = scale;
    const [across, acrossSign, down, downSign] = VIEWS[name];
    this.at = (point) => [
      this.size[0] / 2 + (point[across] - centre[across]) * acrossSign * scale,
      this.size[1] / 2 + (point[down] - centre[down]) * downSign * scale,
    ];
    this.parts = [];
    this.labels = [];
  }

  /** @param {string} kind @param {string} d @param {object} [more] */
  path(kind, d, more) {
    this.parts.push(svg('path', { class: kind, d, ...more }));
  }

  /** @param {string} kind @param {number[]} point @param {number} r @param {object} [more] @param {string} [title] */
  dot(kind, point, r, more, title) {
    const [cx, cy] = this.at(point);
    this.parts.push(svg('circle', { class: kind, cx, cy, r, ...more }, title && svg('title', {}, title)));
  }

  /** Steps aside from earlier ones. @param {string} text @param {number[]} point @param {boolean} [isChosen] */
  label(text, point, isChosen = false) {
    const width = 7 * text.length;
    let [x, y] = moved(this.at(point), [-width / 2, 22]);
    if (x > -width && x < this.size[0]) x = Math.max(4, Math.min(x, this.size[0] - width));
    const overlaps = (other) => Math.abs(other.y - y) < 13 && x < other.x + other.width && other.x < x + width;
    while (this.labels.some(overlaps)) y += 13;
    const place = { class: classes(isChosen && 'highlighted'), x: x + width / 2, y, 'text-anchor': 'middle' };
    this.labels.push({ x, y, width, element: svg('text', place, text) });
  }

  /** @param {number} step Metres. */
  grid(step) {
    const origin = this.at([0, 0, 0]);
    const line = (axis, place) => (axis === 0 ? `M${place} 0V${this.size[1]}` : `M0 ${place}H${this.size[0]}`);
    const gap = step * this.scale;
    for (const axis of [0, 1]) {
      const places = Array.from({ length: this.size[axis] / gap + 2 }, (_, i) => (origin[axis] % gap) + i * gap);
      this.path('grid', places.map((place) => line(axis, place)).join(''));
      this.path('origin', line(axis, origin[axis]));
    }
  }

  /** Triangles that all wind one way fill their union; a wider stroke under them leaves its edge. */
  mesh(/** @type {number[][]} */ points, /** @type {number[]} */ triangles) {
    const flat = points.map(this.at);
    const pieces = chunks(triangles, 3).map((corners) => {
      const [a, b, c] = corners.map((corner) => flat[corner]);
      return `${polyline((b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0]) ? [a, b, c] : [a, c, b])}Z`;
    });
    // Browsers are slow to fill one path with thousands of crossings.
    const PIECES_IN_A_PATH = 100;
    for (const kind of ['mesh-edge', 'mesh']) {
      for (let i = 0; i < pieces.length; i += PIECES_IN_A_PATH)
        this.path(kind, pieces.slice(i, i + PIECES_IN_A_PATH).join(''));
    }
  }

  /** It bows to its left, so that two nodes that follow each other make a loop. */
  arrow(/** @type {string} */ kind, /** @type {number[]} */ from, /** @type {number[]} */ to) {
    const [start, end] = [from, to].map(this.at);
    const along = moved(end, start, -1);
    const length = Math.hypot(...along);
    const bow = moved(moved(start, along, 0.5), [along[1], -along[0]], Math.min(0.22 + 8 / length, 90 / length));
    const [first, second] = length < 8 ? [moved(start, [-26, -38]), moved(end, [26, -38])] : [bow, bow];
    const heading = Math.atan2(end[1] - second[1], end[0] - second[0]);
    const back = (turn, distance, point) =>
      moved(point, [Math.cos(heading + turn), Math.sin(heading + turn)], -distance);
    const tip = back(0, 5, end);
    this.path(kind, `M${start}C${first} ${second} ${tip}${polyline([back(0.45, 8, tip), tip, back(-0.45, 8, tip)])}`);
  }

  /** @param {number[][]} points As in scene_json.cpp. @param {boolean} isLabelled */
  seat([foot, knee, back, top, ...figure], isLabelled) {
    if (figure.length > 0) {
      const [toes, ankle, bend, hips, shoulders, head, aside] = figure;
      const hand = moved(bend, moved(hips, bend, -1), 0.3);
      for (const side of [-1, 1]) {
        const out = (point, width = 1) => moved(point, aside, side * width);
        this.path('figure', polyline([out(toes), out(ankle), out(bend), out(hips), hips].map(this.at)));
        const elbow = moved(hips, moved(shoulders, hips, -1), 0.42);
        this.path('figure', polyline([shoulders, out(shoulders, 1.8), out(elbow, 2.1), out(hand, 1.3)].map(this.at)));
      }
      this.path('figure', polyline([hips, moved(shoulders, moved(head, shoulders, -1), 0.4)].map(this.at)));
      this.dot('figure', head, 0.095 * this.scale);
    }
    this.path('seat', polyline([foot, knee, back, top].map(this.at)));
    for (const [name, point] of Object.entries({ back, knee, foot })) {
      this.dot('seat-point', point, 4.5);
      if (isLabelled) this.label(name, point);
    }
  }

  /** @param {number[][]} transform Its origin and its axes. */
  axes([origin, ...axes]) {
    const LENGTH = 16;
    axes.forEach((axis, index) =>
      this.path(`axis-${index}`, polyline([origin, moved(origin, axis, LENGTH / this.scale)].map(this.at))),
    );
  }

  /** @param {object} rig @param {number[][]} joints @param {Choice} choice @param {(node: number) => void} onPick */
  skeleton(rig, joints, choice, onPick) {
    const chosen = new Set(choice.nodes);
    const driven = new Set(rig.constraints.map(({ node }) => node));
    const hasBones = rig.nodes.some(({ joint, bone }) => joint || bone);
    const isMinor = ({ bone, joint }) => (rig.humanoid ? !bone || /Thumb|Index|Middle|Ring|Little/.test(bone) : !joint);
    for (const entry of rig.nodes) {
      const parent = rig.nodes[entry.parent];
      if (!parent || (hasBones && parent.parent === null && !parent.joint && !parent.bone)) continue;
      const kind = classes(
        'bone',
        (isMinor(entry) || (isMinor(parent) && entry.bone === 'hips')) && 'minor',
        chosen.has(parent.node) && !isMinor(entry) && 'highlighted',
      );
      this.path(kind, polyline([joints[parent.node], joints[entry.node]].map(this.at)));
    }
    for (const { node, source, onLoop } of rig.constraints) {
      if (choice.isLoop && chosen.has(node)) continue;
      this.arrow(
        classes('arrow', onLoop && 'loop', chosen.has(node) && chosen.has(source) && 'highlighted'),
        joints[source],
        joints[node],
      );
    }
    if (choice.isLoop)
      choice.nodes
        .slice(1)
        .forEach((node, i) => this.arrow('arrow loop highlighted', joints[node], joints[choice.nodes[i]]));
    for (const entry of [...rig.nodes].sort((a, b) => chosen.has(a.node) - chosen.has(b.node))) {
      const { node } = entry;
      const kind = classes(
        'joint',
        isMinor(entry) && 'minor',
        driven.has(node) && 'driven',
        chosen.has(node) && 'highlighted',
      );
      const radius = chosen.has(node) ? 4.5 : isMinor(entry) && !driven.has(node) ? 2 : 3.2;
      this.dot(kind, joints[node], radius, { 'data-node': node, pointerdown: () => onPick(node) }, nodeName(rig, node));
    }
    for (const node of [...chosen].slice(0, MOST_LABELS)) this.label(nodeName(rig, node), joints[node], true);
  }

  show() {
    this.element.replaceChildren(
      svg(
        'g',
        {},
        this.parts,
        this.labels.map(({ element }) => element),
      ),
    );
  }
}

/** The three pictures, at one scale. */
class Views {
  /** @param {(node: number) => void} onPick */
  constructor(onPick) {
    this.onPick = onPick;
    for (const [name, [across, acrossSign, down, downSign]] of Object.entries(VIEWS)) {
      const shift = (x, y) => {
        this.camera.centre[across] -= (x * acrossSign) / this.camera.scale;
        this.camera.centre[down] -= (y * downSign) / this.camera.scale;
      };
      const wheel = (event) => {
        event.preventDefault();
        const { left, top, width, height } = byId(name).getBoundingClientRect();
        const [x, y] = [event.clientX - left - width / 2, event.clientY - top - height / 2];
        shift(-x, -y);
        this.camera.scale = Math.min(Math.max(this.camera.scale * Math.exp(-event.deltaY / 500), 1e-12), 1e9);
        shift(x, y);
        this.draw();
      };
      const pointermove = (event) => {
        if (event.buttons !== 1) return;
        shift(event.movementX, event.movementY);
        this.draw();
      };
      fill(byId(name), { wheel, pointermove, dblclick: () => this.fit(this.bounds) }, []);
    }
    addEventListener('resize', () => this.bounds && !byId('views').hidden && this.fit(this.bounds));
  }

  /** @param {{centre: number[], size: number[]}} bounds */
  fit(bounds) {
    const [width, height, depth] = bounds.size.map((size) => size + 1e-9);
    const share = (ratio, least) => `minmax(0, ${Math.min(Math.max(ratio, least), 1.3)}fr)`;
    byId('views').style.gridTemplate =
      `minmax(0, 1fr) ${share(depth / height, 0.45)} / minmax(0, 1fr) ${share(depth / width, 0.6)}`;
    const scales = Object.entries(VIEWS).flatMap(([name, [across, , down]]) => [
      Math.max(byId(name).clientWidth - 50, 20) / bounds.size[across],
      Math.max(byId(name).clientHeight - 50, 20) / bounds.size[down],
    ]);
    this.bounds = bounds;
    this.camera = {
      centre: [...bounds.centre],
      scale: Math.min(...scales, Math.max(...bounds.size) > 1e-6 ? Infinity : 300),
    };
    this.draw();
  }

  draw() {
    const { asset, pose, choice, camera } = this;
    const power = 10 ** Math.floor(Math.log10(24 / camera.scale));
    const step = [1, 2, 5, 10].map((factor) => factor * power).find((size) => size * camera.scale >= 24);
    const rounded = (number) => Number(number.toPrecision(1));
    byId('grid-note').textContent = `One square is ${step < 1 ? `${rounded(step * 100)} cm` : `${rounded(step)} m`}`;
    for (const name of Object.keys(VIEWS)) {
      const picture = new Picture(name, camera);
      picture.grid(step);
      picture.mesh(pose.mesh, asset.scene.triangles);
      for (const seat of pose.seats) picture.seat(seat, pose.seats.length === 1 && name !== 'top');
      picture.skeleton(asset.rig, pose.joints, choice, this.onPick);
      for (const mark of pose.placed(choice.marks ?? [])) picture.dot('mark', mark, 3.5);
      pose.axes.forEach((transform, index) => {
        picture.axes(transform);
        const isLabelled = name === 'front' && pose.axes.length <= MOST_LABELS && !choice.nodes?.length;
        if (isLabelled) picture.label(asset.rig.virtualTransforms[index].name, transform[0]);
      });
      for (const target of pose.targets) {
        picture.dot('target', target, 6);
        picture.label('look-at target', target);
      }
      picture.show();
    }
  }
}
