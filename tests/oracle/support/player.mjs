// Plays an asset in three.js, in Node or in a browser.

import { VRMNodeConstraintLoaderPlugin } from '@pixiv/three-vrm';
import { AnimationMixer, LoopOnce } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';

/** With `solve`, three-vrm evaluates VRMC_node_constraint. Without, this is an engine that knows no rig extension. */
export function makeLoader({ solve }) {
  const loader = new GLTFLoader();
  return solve ? loader.register((parser) => new VRMNodeConstraintLoaderPlugin(parser)) : loader;
}

/** Poses a loaded asset at a time in one of its clips, or at rest if there is no clip. */
export function pose(gltf, clip, time) {
  if (clip) {
    const mixer = (gltf.userData.mixer ??= new AnimationMixer(gltf.scene));
    mixer.stopAllAction();
    const action = mixer.clipAction(clip).setLoop(LoopOnce);
    action.clampWhenFinished = true;
    action.play();
    mixer.setTime(time);
  }
  gltf.scene.updateMatrixWorld(true);
  gltf.userData.vrmNodeConstraintManager?.update();
  gltf.scene.updateMatrixWorld(true);
}
