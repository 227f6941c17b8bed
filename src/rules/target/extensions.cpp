// These rules check that the targets can read the extensions that an asset requires, and will play those of its rig.
#include <algorithm>
#include <array>
#include <set>

#include "rig/node_property.hpp"
#include "rig/rig.hpp"
#include "rules/rule_sets.hpp"
#include "rules/target/target_list.hpp"

namespace rigcheck {
namespace {

/// Says whether a bake has given every clip keys for each of `targets`.
bool are_baked(const RuleContext& context, std::span<const NodeProperty> targets) {
  if (!context.document.extras().is_baked()) return false;
  const Rig& rig = context.rig();
  const auto keys_all = [&](const Clip& clip) {
    std::set<NodeProperty> keyed;
    for (const Channel& channel : clip.channels) keyed.insert(target_of(channel));
    return std::ranges::all_of(targets, [&](NodeProperty target) { return keyed.contains(target); });
  };
  return !rig.clips().empty() && std::ranges::all_of(rig.clips(), keys_all);
}

bool are_constraints_baked(const RuleContext& context) {
  std::vector<NodeProperty> constrained;
  for (const Constraint& constraint : context.rig().constraints)
    constrained.push_back({constraint.destination, constraint.driven_property()});
  return are_baked(context, constrained);
}

bool has_markers(const RuleContext& context) {
  for (std::size_t node = 0; node < context.tree.size(); ++node) {
    if (!context.document.extras().marker_role(node).empty()) return true;
  }
  return false;
}

/// Says whether there are no springs, or a bake has given every clip keys for them.
bool are_springs_baked(const RuleContext& context) {
  if (context.root.extension("VRMC_springBone")["springs"].size() == 0) return true;
  std::vector<NodeProperty> swung;
  for (const Spring& spring : context.rig().avatar.springs) {
    // The last joint only marks the tip.
    for (std::size_t i = 0; !spring.lists_roots && i + 1 < spring.joints.size(); ++i)
      swung.push_back({spring.joints[i], Property::rotation});
  }
  return !swung.empty() && are_baked(context, swung);
}

/// Describes a family of extensions that give a rig motion or meaning.
struct RigFeature {
  std::array<std::string_view, 3> extensions;  ///< The places that are not needed are empty.
  std::string_view loss;                       ///< This clause says what happens in an engine that ignores them.
  std::string_view remedy;
  /// Says whether the asset plays the same without the extension. It is null if that is never so.
  bool (*is_dispensable)(const RuleContext&) = nullptr;
};

constexpr std::string_view kMarkerRemedy =
    "run `gltf-rigcheck bake` with markers, which adds plain nodes in their places";

constexpr auto kRigFeatures = std::to_array<RigFeature>({
    {{"VRMC_node_constraint", "VRMC_constraints", "VRMC_constraints-1.0"},
     "the constrained nodes will not follow their sources",
     "run `gltf-rigcheck bake`, which writes their motion into the clips as ordinary keys",
     are_constraints_baked},
    {{"VRMC_springBone"},
     "hair and clothes will not swing",
     "run `gltf-rigcheck bake` with springs, which writes their swing into the clips as ordinary keys",
     are_springs_baked},
    {{"VRMC_vrm"},
     "the avatar will have no humanoid bones, expressions or gaze",
     "run `gltf-rigcheck bake` with each motion that the avatar needs, which makes ordinary clips of them"},
    {{"VRM"},
     "the avatar will have no humanoid bones, expressions, gaze or springs",
     "run `gltf-rigcheck bake` with springs and each motion that the avatar needs, which makes ordinary clips of them"},
    {{"VRMC_vrm_animation"},
     "the motion will not carry over to an avatar",
     "run `gltf-rigcheck bake` on the avatar, with this file as its motion"},
    {{"OMI_seat"}, "nothing will mark where a character sits", kMarkerRemedy, has_markers},
    {{"KHR_virtual_transform", "KHR_virtual_transforms", "KHR_character_virtual_joints"},
     "the virtual transforms will not be there to attach things to",
     kMarkerRemedy,
     has_markers},
    {{"KHR_animation_pointer"},
     "the channels that use it will not play",
     "bake that motion into the transforms of nodes or into shape keys in your 3D tool"},
});

const RigFeature* rig_feature_of(std::string_view extension) {
  for (const RigFeature& feature : kRigFeatures) {
    if (!extension.empty() && std::ranges::count(feature.extensions, extension) > 0) return &feature;
  }
  return nullptr;
}

std::string_view remedy_for_required(std::string_view extension) {
  if (extension == "KHR_draco_mesh_compression" || extension.ends_with("_meshopt_compression"))
    return "export without this compression";
  if (extension == "KHR_mesh_quantization") return "export without quantization, so that vertices are stored as floats";
  if (extension == "KHR_texture_basisu" || extension.starts_with("EXT_texture_"))
    return "export the textures as PNG or JPEG";
  return "export without this extension";
}

std::string with_plugin_hint(std::string_view remedy) {
  return fmt::format("{}; or, if your project has a plug-in for it, list it as supported in a profile", remedy);
}

TargetList targets_without(const RuleContext& context, std::string_view extension) {
  TargetList lacking;
  for (const SharedProfile& target : context.options.targets) {
    if (!target->supports(extension)) lacking.add(*target);
  }
  return lacking;
}

void check_required(RuleContext& context, JsonRef entry) {
  const std::string_view extension = entry.text();
  const TargetList lacking = targets_without(context, extension);
  if (lacking.is_empty()) return;
  const RigFeature* feature = rig_feature_of(extension);
  const std::string remedy = feature == nullptr ? std::string(remedy_for_required(extension))
                                                : fmt::format("{}, and do not require the extension", feature->remedy);
  context
      .report(Code::TARGET_EXTENSION_UNSUPPORTED, entry, "the asset requires the extension {}, which {} not support",
              quote(extension), lacking.with_verb("does", "do"))
      .with_subject("extension " + quote(extension))
      .with_help(with_plugin_hint(remedy));
}

void check_played(RuleContext& context, std::string_view extension, const std::string& pointer) {
  const RigFeature* feature = rig_feature_of(extension);
  if (feature == nullptr) return;
  const TargetList lacking = targets_without(context, extension);
  if (lacking.is_empty() || (feature->is_dispensable != nullptr && feature->is_dispensable(context))) return;
  Finding& finding = context.add(Code::TARGET_IGNORES_EXTENSION, pointer,
                                 fmt::format("{} the extension {}, so {}", lacking.with_verb("ignores", "ignore"),
                                             quote(extension), feature->loss));
  finding.with_subject("extension " + quote(extension)).with_help(with_plugin_hint(feature->remedy));
  finding.identity = finding.subject;
}

}  // namespace

void check_target_extensions(RuleContext& context) {
  if (context.options.targets.empty()) return;
  std::set<std::string_view> required;
  for (const JsonRef entry : context.root["extensionsRequired"]) {
    if (entry.string() && required.insert(entry.text()).second) check_required(context, entry);
  }
  for (const auto& [extension, pointer] : context.schema.extensions) {
    if (!required.contains(extension)) check_played(context, extension, pointer);
  }
}

}  // namespace rigcheck
