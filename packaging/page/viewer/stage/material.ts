// three.js's own materials read four influences for a vertex, and would hide a fault in the fifth. This one reads all
// that the scene has, and can show one joint's weights in place of the paint.
import { DoubleSide, FrontSide, Matrix3, ShaderMaterial, type Texture, Vector4 } from 'three';
import type { Paint, VertexArrays } from '../format.js';

/** These values of `heatJoint` stand for no joint of the skin. */
export const NO_HEAT = -2;
export const COLD = -1;

/** A row of a skin's texture holds the matrices of this many joints. */
export const JOINTS_IN_ROW = 256;

const numbered = (count: number, line: (index: string) => string): string =>
  Array.from({ length: count }, (_, index) => line(String(index))).join('\n');

const vertexShader = (sets: number): string => `
uniform highp sampler2D skin;
uniform float heatJoint;
uniform mat3 uvTransform;
in vec4 tint;
${numbered(sets, (set) => `in vec4 joints${set}; in vec4 weights${set};`)}
out vec3 viewPlace;
out vec3 viewNormal;
out vec2 imagePlace;
out vec4 vertexTint;
out float heat;

mat4 blend = mat4(0.0);
float total = 0.0;

void addJoint(float joint, float weight) {
  if (weight == 0.0) return;
  int x = 4 * (int(joint) % ${String(JOINTS_IN_ROW)}), y = int(joint) / ${String(JOINTS_IN_ROW)};
  blend += weight * mat4(texelFetch(skin, ivec2(x, y), 0), texelFetch(skin, ivec2(x + 1, y), 0),
                         texelFetch(skin, ivec2(x + 2, y), 0), texelFetch(skin, ivec2(x + 3, y), 0));
  total += weight;
  if (joint == heatJoint) heat += weight;
}

void main() {
  heat = 0.0;
  ${numbered(sets, (set) => `for (int i = 0; i < 4; ++i) addJoint(joints${set}[i], weights${set}[i]);`)}
  mat4 toView = ${sets > 0 ? 'viewMatrix * (total > 0.0 ? blend / total : mat4(1.0))' : 'modelViewMatrix'};
  viewPlace = (toView * vec4(position, 1.0)).xyz;
  viewNormal = mat3(toView) * normal;
  imagePlace = (uvTransform * vec3(uv, 1.0)).xy;
  vertexTint = tint;
  gl_Position = projectionMatrix * vec4(viewPlace, 1.0);
}`;

const FRAGMENT_SHADER = `
uniform vec4 colour;
uniform sampler2D image;
uniform float alphaCutoff, heatJoint;
uniform bool isBlended, isUnlit, isChosen, hasImage, hasTint, hasNormals;
in vec3 viewPlace;
in vec3 viewNormal;
in vec2 imagePlace;
in vec4 vertexTint;
in float heat;

// The ramp is the one that modelling tools use. No weight at all is grey, so that the least weight stands out.
vec3 heatColour() {
  if (heat <= 0.0) return vec3(0.2, 0.21, 0.24);
  return clamp(vec3(4.0 * heat - 2.0, 2.0 - abs(4.0 * heat - 2.0), 2.0 - 4.0 * heat), 0.01, 1.0);
}

void main() {
  vec4 base = colour * (hasImage ? texture(image, imagePlace) : vec4(1.0)) * (hasTint ? vertexTint : vec4(1.0));
  vec3 face = normalize(cross(dFdx(viewPlace), dFdy(viewPlace)));
  if (base.a < alphaCutoff) discard;
  vec3 facing = hasNormals && length(viewNormal) > 0.0 ? normalize(viewNormal) * (gl_FrontFacing ? 1.0 : -1.0) : face;
  float light = 0.3 + 0.1 * facing.y + 0.65 * max(dot(facing, vec3(-0.37, 0.46, 0.81)), 0.0);
  // The edges darken, which sets a pale surface off from the page and from the parts behind it.
  light *= mix(0.6, 1.0, smoothstep(0.0, 0.45, abs(dot(facing, normalize(viewPlace)))));
  bool showsHeat = heatJoint > ${NO_HEAT.toFixed(1)};
  if (showsHeat) base.rgb = heatColour();
  else if (isChosen) base.rgb = mix(base.rgb, vec3(1.0, 0.25, 0.0), 0.75);
  // An unlit surface keeps a little shade, or its shape could not be seen.
  gl_FragColor = vec4(base.rgb * (isUnlit && !showsHeat ? mix(1.0, light, 0.35) : light), isBlended ? base.a : 1.0);
  #include <colorspace_fragment>
}`;

export interface Switches {
  heatJoint: { value: number };
  isChosen: { value: boolean };
}

export function surfaceMaterial(
  paint: Paint,
  arrays: VertexArrays,
  textures: { image: Texture | undefined; skin: Texture | undefined },
  switches: Switches,
): ShaderMaterial {
  const [x, y, turn, width, height] = paint.uvTransform;
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  const isBlended = paint.alphaMode === 'BLEND';
  const values = {
    colour: new Vector4(...paint.colour),
    image: textures.image ?? null,
    skin: textures.skin ?? null,
    uvTransform: new Matrix3(width * cos, height * sin, x, -width * sin, height * cos, y, 0, 0, 1),
    alphaCutoff: paint.alphaMode === 'MASK' ? paint.alphaCutoff : -1,
    isBlended,
    isUnlit: paint.isUnlit,
    hasImage: textures.image !== undefined && arrays.uvs !== undefined,
    hasTint: arrays.colours !== undefined,
    hasNormals: arrays.normals !== undefined,
  };
  return new ShaderMaterial({
    vertexShader: vertexShader(textures.skin ? arrays.influences.length : 0),
    fragmentShader: FRAGMENT_SHADER,
    uniforms: { ...Object.fromEntries(Object.entries(values).map(([name, value]) => [name, { value }])), ...switches },
    side: paint.isDoubleSided ? DoubleSide : FrontSide,
    transparent: isBlended,
    depthWrite: !isBlended,
    forceSinglePass: true,
  });
}
