// Planted feet on characters of very different proportions, measured against the source as others play it.

import assert from 'node:assert/strict';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { bakedFrames, degreesApart, sourcePlayer } from '../support/bodies.mjs';
import { sharedOrSkip } from '../support/tool.mjs';

const corpus = sharedOrSkip('corpus');
const AVATARS = [
  'real/skinned/Knight.glb',
  'real/avatars/cool_banana.vrm',
  'real/avatars/Godette_vrm_v4.vrm',
  'rigs/feet-on-the-root.glb',
  'rigs/fists.glb',
];
const MOTIONS = ['bvh/cmu-walk.bvh', 'bvh/mocopi-jump.bvh', 'real/motions/idle_loop.vrma', 'real/motions/walk.glb'];
const SIDES = ['left', 'right'];

const legOf = (at) => at.leftUpperLeg.distanceTo(at.leftLowerLeg) + at.leftLowerLeg.distanceTo(at.leftFoot);
const level = (a, b) => Math.hypot(a.x - b.x, a.z - b.z);

/** The runs of frames in which an ankle of the source stays within 0.5% of the leg of one place, near its lowest. */
function restsOf(sources, bone) {
  const leg = legOf(sources[0]);
  const floor = Math.min(...sources.map((at) => at[bone].y));
  const runs = [];
  for (let first = 0, last = 0; first < sources.length; first = last) {
    while (last < sources.length && sources[last][bone].distanceTo(sources[first][bone]) < 0.005 * leg) last++;
    if (last - first >= 4 && sources[first][bone].y < floor + 0.04 * leg) runs.push([first, last]);
  }
  return runs;
}

/**
 * How far a resting ankle slides, and how far it is from its own standing height plus the source's lift. The source's
 * ankle stands at the middle height of its rests. Both results are shares of the leg.
 */
function slipOf(sources, frames, standing) {
  const [leg, sourceLeg] = [legOf(standing), legOf(sources[0])];
  const slip = { slide: 0, height: 0, rests: 0 };
  for (const bone of SIDES.map((side) => `${side}Foot`)) {
    const rests = restsOf(sources, bone);
    const heights = rests.flatMap(([first, last]) => sources.slice(first, last).map((at) => at[bone].y));
    const floor = heights.sort((a, b) => a - b)[heights.length >> 1];
    slip.rests += rests.length;
    for (const [first, last] of rests) {
      for (let i = first; i < last; i++) {
        const lift = (frames[i].at[bone].y - standing[bone].y) / leg;
        slip.slide = Math.max(slip.slide, level(frames[i].at[bone], frames[first].at[bone]) / leg);
        slip.height = Math.max(slip.height, Math.abs(lift - (sources[i][bone].y - floor) / sourceLeg));
      }
    }
  }
  return slip;
}

/** The most that the bend of a knee speeds up or slows down from one frame to the next, in degrees. */
function kneeJerk(frames) {
  const jerks = SIDES.flatMap((side) => {
    const [hip, knee, ankle] = ['UpperLeg', 'LowerLeg', 'Foot'].map((part) => side + part);
    const bends = frames.map(({ at }) => degreesApart(at[knee].clone().sub(at[hip]), at[ankle].clone().sub(at[knee])));
    return bends.slice(2, -1).map((bend, index) => Math.abs(bend - 2 * bends[index + 1] + bends[index]));
  });
  return Math.max(...jerks);
}

for (const motion of MOTIONS.map((path) => join(corpus, path))) {
  const player = await sourcePlayer(motion);
  for (const avatar of AVATARS.map((path) => join(corpus, path))) {
    test(`${basename(motion)} on ${basename(avatar)}`, (t) => {
      const flags = ['--motion', motion, '--fps', `${player.fps / Math.round(player.fps / 30)}`];
      const [free, planted] = [bakedFrames(avatar, ...flags), bakedFrames(avatar, ...flags, '--plant-feet')];
      const standing = bakedFrames(avatar, '--rest').frames[0].at;
      const sources = free.frames.map(({ time }) => player.at(time));
      const [before, after] = [free, planted].map(({ frames }) => ({
        ...slipOf(sources, frames, standing),
        jerk: kneeJerk(frames),
      }));
      const words = ({ slide, height, jerk }) =>
        `slide ${(100 * slide).toFixed(1)}%, height ${(100 * height).toFixed(1)}%, knee ${jerk.toFixed(1)}°`;
      t.diagnostic(`${after.rests} rests; free: ${words(before)}; planted: ${words(after)}`);
      // The walk on the spot rests no foot, and so tries only the knees.
      assert.ok(after.rests > 0 || basename(motion) === 'walk.glb');
      assert.ok(after.slide < 0.02 && after.height < 0.02);
      assert.ok(after.jerk < 1.5 * before.jerk + 2);
      assert.doesNotMatch(planted.notes, /planted foot still/);
      if (Math.max(before.slide, before.height) > 0.05) assert.match(free.notes, /--plant-feet/);
    });
  }
}
