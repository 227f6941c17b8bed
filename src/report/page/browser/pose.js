// Turns the tracks of report/page/scene_json.cpp into points in world space.

/** @type {(numbers: number[], size: number) => number[][]} */
const chunks = (numbers, size) =>
  Array.from({ length: numbers.length / size }, (_, index) => numbers.slice(index * size, (index + 1) * size));

/** @type {(point: number[], direction: number[], length?: number) => number[]} */
const moved = (point, direction, length = 1) => point.map((value, axis) => value + direction[axis] * length);

/** @type {(matrix: number[][], vector: number[], w: number) => number[]} A matrix is its three axes and its origin. */
const times = ([a, b, c, origin], [x, y, z], w) => a.map((_, i) => a[i] * x + b[i] * y + c[i] * z + origin[i] * w);

/** @type {(translation: number[], rotation: number[], scale: number[]) => number[][]} */
function compose(translation, [x, y, z, w], scale) {
  const axes = [
    [1 - 2 * (y * y + z * z), 2 * (x * y + z * w), 2 * (x * z - y * w)],
    [2 * (x * y - z * w), 1 - 2 * (x * x + z * z), 2 * (y * z + x * w)],
    [2 * (x * z + y * w), 2 * (y * z - x * w), 1 - 2 * (x * x + y * y)],
  ];
  return [...axes.map((axis, index) => axis.map((value) => value * scale[index])), translation];
}

/** @type {(rig: object) => {node: number, depth: number}[]} Parents first, and siblings by index. */
function treeOrder(rig) {
  const children = rig.nodes.map(() => []);
  const stack = [];
  for (const { node, parent } of [...rig.nodes].reverse()) {
    if (parent === null) stack.push({ node, depth: 0 });
    else children[parent].push(node);
  }
  const order = [];
  while (stack.length > 0) {
    order.push(stack.pop());
    const { node, depth } = order.at(-1);
    for (const child of children[node]) stack.push({ node: child, depth: depth + 1 });
  }
  return order;
}

/** @type {(scene: object, take: object | undefined, name: string, frame: number) => number[] | undefined} */
function valueOf(scene, take, name, frame) {
  const track = take?.tracks[name] ?? scene.tracks[name];
  return track?.[track.length > 1 ? frame : 0];
}

/** @type {(asset: object, take?: object, frame?: number) => object} With no take, the pose as it is stored. */
function solvePose({ rig, scene }, take, frame = 0) {
  const value = (name) => valueOf(scene, take, name, frame);
  // A VRM 0.x avatar faces -Z, so its front is seen from there.
  const stage = compose(
    [0, 0, 0],
    rig.humanoid === 'VRM 0.x' && !take?.tracks.satIn0 ? [0, 1, 0, 0] : [0, 0, 0, 1],
    [1, 1, 1],
  );
  const pointsOf = (name) => chunks(value(name) ?? [], 3).map((point) => times(stage, point, 0));
  const world = [];
  for (const { node } of treeOrder(rig)) {
    const local = compose(value(`t${node}`), value(`r${node}`), value(`s${node}`));
    const parent = world[rig.nodes[node].parent] ?? stage;
    world[node] = local.map((column, index) => times(parent, column, index === 3 ? 1 : 0));
  }
  const placed = (points) => chunks(points, 4).map(([node, ...local]) => times(world[node], local, 1));
  return {
    placed,
    joints: world.map((matrix) => matrix[3]),
    mesh: placed(scene.points),
    seats: [...rig.seats.map((_, index) => pointsOf(`seat${index}`)), pointsOf('satIn0')].filter((seat) => seat.length),
    axes: rig.virtualTransforms.map((_, index) => pointsOf(`axes${index}`)),
    targets: pointsOf('target0'),
  };
}

/** @type {(poses: object[]) => {centre: number[], size: number[]}} */
function boundsOf(poses) {
  const [low, high] = [Infinity, -Infinity].map((start) => [start, start, start]);
  const extend = (point) =>
    point.forEach((value, axis) => {
      low[axis] = Math.min(low[axis], value);
      high[axis] = Math.max(high[axis], value);
    });
  for (const { joints, mesh, seats, axes } of poses) {
    [joints, mesh, axes.map(([origin]) => origin), ...seats.map((seat) => seat.slice(0, 10))].flat().forEach(extend);
  }
  return { centre: low.map((value, axis) => (value + high[axis]) / 2), size: moved(high, low, -1) };
}
