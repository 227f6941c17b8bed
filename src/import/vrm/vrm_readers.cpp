#include "import/vrm/vrm_readers.hpp"

#include <algorithm>
#include <iterator>

#include <fmt/format.h>

#include "gltf/views/primitive.hpp"
#include "import/vrm/spring_readers.hpp"

namespace rigcheck {
namespace {

void read_bone_map(const ExtensionObject& object, Humanoid::Origin origin) {
  const ModelValue bones = object.value["humanoid"]["humanBones"];
  if (object.rig.humanoid || !bones.is_object()) return;
  Humanoid& humanoid = object.rig.humanoid.emplace();
  humanoid.origin = origin;
  humanoid.pointer = object.pointer + "/humanoid/humanBones";
  for (const BoneInfo& bone : all_bones()) {
    if (const ModelValue slot = bones[bone.name])
      humanoid.assign(bone.bone, slot["node"].index(), humanoid.pointer + "/" + bone.name);
  }
}

/// Lists the presets and then the custom expressions. Among the custom ones, "extensions" is a name like any other.
std::vector<std::pair<std::string, ModelValue>> named_expressions(const ExtensionObject& object) {
  auto expressions = object.value["expressions"]["preset"].members();
  std::erase_if(expressions, [](const auto& member) { return member.first == "extensions"; });
  std::ranges::move(object.value["expressions"]["custom"].members(), std::back_inserter(expressions));
  return expressions;
}

void add_bind(const ExtensionObject& object, Expression& expression, NodeIndex node, ModelValue target, double weight) {
  const JsonRef root = object.input.document.root();
  const JsonRef mesh = root["meshes"].at(root["nodes"][node]["mesh"].index());
  const std::size_t targets = morph_target_count(mesh);
  if (!target.index() || *target.index() >= targets) return;
  expression.binds.push_back({node, *target.index(), weight});
  const auto [weights, is_new] = object.rig.avatar.rest_weights.try_emplace(node);
  if (!is_new) return;
  weights->second = read_morph_weights(root["nodes"][node]["weights"] ? root["nodes"][node] : mesh);
  weights->second.resize(targets);
}

void read_expression(const ExtensionObject& object, const std::string& name, ModelValue json) {
  Expression& expression = object.rig.avatar.expressions.emplace_back();
  expression.name = name;
  expression.is_binary = json["isBinary"].flag(false);
  expression.changes_materials = json["materialColorBinds"].size() + json["textureTransformBinds"].size() > 0;
  constexpr std::array kOverrides{"overrideMouth", "overrideBlink", "overrideLookAt"};
  for (std::size_t group = 0; group < kOverrides.size(); ++group) {
    const std::string how = json[kOverrides.at(group)].text();
    if (how == "block") expression.overrides.at(group) = Expression::Override::block;
    if (how == "blend") expression.overrides.at(group) = Expression::Override::blend;
  }
  for (const ModelValue bind : json["morphTargetBinds"].items()) {
    if (const auto node = bind["node"].index())
      add_bind(object, expression, *node, bind["index"], bind["weight"].number(1));
  }
}

/// `names` holds the prefix of the four ranges' names, and then the names of a range's input and output.
void read_ranges(ModelValue json, const std::array<std::string, 3>& names, EyeSettings& eyes) {
  for (const auto& [suffix, range] : {std::pair{"HorizontalInner", &eyes.inner},
                                      {"HorizontalOuter", &eyes.outer},
                                      {"VerticalDown", &eyes.down},
                                      {"VerticalUp", &eyes.up}}) {
    const ModelValue given = json[names[0] + suffix];
    *range = {given[names[1]].number(range->input), given[names[2]].number(eyes.uses_expressions ? 1 : range->output)};
  }
}

std::string preset_from_vrm0(const std::string& name) {
  constexpr auto kRenamed = std::to_array<std::pair<std::string_view, std::string_view>>({{"a", "aa"},
                                                                                          {"i", "ih"},
                                                                                          {"u", "ou"},
                                                                                          {"e", "ee"},
                                                                                          {"o", "oh"},
                                                                                          {"joy", "happy"},
                                                                                          {"sorrow", "sad"},
                                                                                          {"fun", "relaxed"},
                                                                                          {"blink_l", "blinkLeft"},
                                                                                          {"blink_r", "blinkRight"},
                                                                                          {"lookup", "lookUp"},
                                                                                          {"lookdown", "lookDown"},
                                                                                          {"lookleft", "lookLeft"},
                                                                                          {"lookright", "lookRight"},
                                                                                          {"unknown", ""}});
  const auto found = std::ranges::find_if(kRenamed, [&](const auto& entry) { return entry.first == name; });
  return found == kRenamed.end() ? name : std::string(found->second);
}

void read_vrm0_expressions(const ExtensionObject& object) {
  std::multimap<std::optional<std::size_t>, NodeIndex> nodes_of_mesh;
  const JsonRef nodes = object.input.document.root()["nodes"];
  for (NodeIndex node = 0; node < nodes.size(); ++node) {
    if (const auto mesh = nodes[node]["mesh"].index()) nodes_of_mesh.emplace(mesh, node);
  }
  for (const ModelValue json : object.value["blendShapeMaster"]["blendShapeGroups"].items()) {
    Expression& expression = object.rig.avatar.expressions.emplace_back();
    expression.name = preset_from_vrm0(json["presetName"].text());
    if (expression.name.empty()) expression.name = json["name"].text();
    expression.is_binary = json["isBinary"].flag(false);
    expression.changes_materials = json["materialValues"].size() > 0;
    for (const ModelValue bind : json["binds"].items()) {
      auto [shown, end] = nodes_of_mesh.equal_range(bind["mesh"].index());
      // An avatar shows a mesh once or twice; this keeps a hostile file from costing binds times nodes.
      constexpr int kMostCopies = 64;
      for (int copy = 0; shown != end && copy < kMostCopies; ++shown, ++copy) {
        add_bind(object, expression, shown->second, bind["index"], bind["weight"].number(100) / 100);
      }
    }
  }
}

}  // namespace

void read_vrm1(const ExtensionObject& object) {
  read_bone_map(object, Humanoid::Origin::vrm1);
  for (const auto& [name, json] : named_expressions(object)) read_expression(object, name, json);
  const ModelValue look = object.value["lookAt"];
  EyeSettings& eyes = object.rig.avatar.eyes;
  eyes.uses_expressions = look["type"].text() == "expression";
  if (look["offsetFromHeadBone"].size() == 3) eyes.offset = look["offsetFromHeadBone"].vector();
  read_ranges(look, {"rangeMap", "inputMaxValue", "outputScale"}, eyes);
}

void read_vrm0(const ExtensionObject& object) {
  if (object.rig.humanoid || !object.value.is_object()) return;
  Humanoid& humanoid = object.rig.humanoid.emplace();
  humanoid.origin = Humanoid::Origin::vrm0;
  const ModelValue bones = object.value["humanoid"]["humanBones"];
  humanoid.pointer = object.pointer + (bones ? "/humanoid/humanBones" : (object.value["humanoid"] ? "/humanoid" : ""));
  for (std::size_t i = 0; i < bones.size(); ++i) {
    const auto bone = find_bone(bones[i]["bone"].text(), /*is_old=*/true);
    const ModelValue node = bones[i]["node"];
    const bool is_empty = !node || node.number(0) == -1;
    if (bone && !is_empty) humanoid.assign(*bone, node.index(), fmt::format("{}/{}", humanoid.pointer, i));
  }
  read_vrm0_expressions(object);
  read_vrm0_springs(object);

  const ModelValue look = object.value["firstPerson"];
  EyeSettings& eyes = object.rig.avatar.eyes;
  eyes.uses_expressions = look["lookAtTypeName"].text() == "BlendShape";
  read_ranges(look, {"lookAt", "xRange", "yRange"}, eyes);
  // Exporters write zeros if the offset was never set.
  const Eigen::Vector3d point = from_unity_axes(look["firstPersonBoneOffset"]);
  const auto bone = look["firstPersonBone"].index();
  if (!point.isZero() && point.norm() < 1e6 && (!bone || bone == humanoid.nodes[Bone::head])) eyes.offset = point;
}

void read_vrm_animation(const ExtensionObject& object) {
  read_bone_map(object, Humanoid::Origin::vrma);
  for (const auto& [name, json] : named_expressions(object)) {
    if (const auto node = json["node"].index()) object.rig.face.expressions.emplace_back(name, *node);
  }
  object.rig.face.gaze = object.value["lookAt"]["node"].index();
}

}  // namespace rigcheck
