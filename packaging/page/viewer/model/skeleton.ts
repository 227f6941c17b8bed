import type { Overview } from '../../../npm/src/api/results.js';

export interface Skeleton {
  joints: number[];
  /** Each bone leads from a joint to the next one below it. */
  bones: [from: number, to: number][];
  /** The camera keeps this node in view as the character travels. */
  anchor: number | undefined;
}

/** A rig with no skin and no humanoid has no joints as such, so all of its nodes stand in for them. */
export function skeletonOf(rig: Overview, parentsFirst: number[]): Skeleton {
  const marked = new Set(rig.nodes.filter((each) => each.joint ?? each.bone).map(({ node }) => node));
  const joints = parentsFirst.filter((node) => (marked.size > 0 ? marked.has(node) : node < rig.nodes.length));
  const isJoint = new Set(joints);
  const jointAbove = new Map<number, number | undefined>();
  const bones: Skeleton['bones'] = [];
  for (const node of parentsFirst) {
    const parent = rig.nodes[node]?.parent ?? -1;
    const above = isJoint.has(parent) ? parent : jointAbove.get(parent);
    jointAbove.set(node, above);
    if (above !== undefined && isJoint.has(node)) bones.push([above, node]);
  }
  const hips = rig.nodes.find(({ bone }) => bone === 'hips');
  return { joints, bones, anchor: hips?.node ?? (marked.size > 0 ? joints[0] : undefined) };
}
