// The half of render.mjs that runs in the browser.

import * as THREE from 'three';
import { makeLoader, pose } from './player.mjs';

const VIEWS = { front: [0, 0.1, 1], quarter: [0.7, 0.3, 1], side: [1, 0.1, 0], back: [0, 0.1, -1], top: [0, 1, 0.01] };
const FIELD_OF_VIEW = 24;

function stage(assets) {
  const scene = new THREE.Scene();
  scene.background = new THREE.Color(0xf1f2f4);
  const sun = new THREE.DirectionalLight(0xffffff, 2);
  sun.position.set(2, 3, 4);
  scene.add(sun, new THREE.HemisphereLight(0xffffff, 0x80808c, 1.6), ...assets.map((gltf) => gltf.scene));
  // A skinned mesh's bounds do not follow its pose.
  scene.traverse((object) => (object.frustumCulled = false));
  return scene;
}

function cameraFor(bounds, view) {
  if (!VIEWS[view]) throw new Error(`unknown view "${view}": choose from ${Object.keys(VIEWS).join(', ')}`);
  const centre = bounds.getCenter(new THREE.Vector3());
  const distance = (0.7 * Math.max(...bounds.getSize(new THREE.Vector3()))) / Math.tan((FIELD_OF_VIEW * Math.PI) / 360);
  const camera = new THREE.PerspectiveCamera(FIELD_OF_VIEW, 1, distance / 10, distance * 10);
  camera.position
    .set(...VIEWS[view])
    .setLength(distance)
    .add(centre);
  camera.lookAt(centre);
  return camera;
}

const findClip = ({ animations }, clip) => animations.find(({ name }) => name === clip) ?? animations[Number(clip)];

export async function drawSheet({ rows, clip, times, views, solve, size }) {
  const renderer = new THREE.WebGLRenderer({ antialias: true });
  renderer.setSize(size, size);
  const sheet = Object.assign(document.createElement('canvas'), {
    width: size * times.length * views.length,
    height: size * rows.length,
  });
  const context = sheet.getContext('2d');
  context.font = '13px sans-serif';

  const loaded = await Promise.all(
    rows.map((urls) => Promise.all(urls.map((url) => makeLoader({ solve }).loadAsync(url)))),
  );
  if (clip !== undefined && !loaded.flat().some((gltf) => findClip(gltf, clip)))
    throw new Error(`no file has a clip "${clip}"`);

  loaded.forEach((assets, row) => {
    const scene = stage(assets);
    const poseAll = (time) => assets.forEach((gltf) => pose(gltf, findClip(gltf, clip), time));
    const bounds = new THREE.Box3();
    for (const time of times) {
      poseAll(time);
      bounds.expandByObject(scene, true);
    }
    scene.add(new THREE.GridHelper(2, 8, 0xb0b4bc, 0xd4d7dc));
    const names = rows[row].map((url) => decodeURIComponent(url.split('/').pop())).join(' + ');
    times
      .flatMap((time) => views.map((view) => ({ time, view })))
      .forEach(({ time, view }, column) => {
        poseAll(time);
        renderer.render(scene, cameraFor(bounds, view));
        context.drawImage(renderer.domElement, column * size, row * size);
        context.fillText(`${names}, ${clip === undefined ? 'rest' : `${time} s`}`, column * size + 8, row * size + 18);
      });
  });
  return sheet.toDataURL('image/png');
}
