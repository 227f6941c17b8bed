#include "ops/diff_rigs/extensions/meanings.hpp"

#include "json/parser.hpp"
#include "rig/constraint.hpp"
#include "schema/values.hpp"

namespace rigcheck::diffing {
namespace {

/// The defaults are listed by the start of an extension's name. In no extension has a name two meanings, other than
/// as lists of different lengths.
constexpr std::string_view kDefaults = R"({
  "VRMC_node_constraint": {"weight": 1},
  "VRMC_constraints": {"weight": 1, "sourceSpace": "model", "destinationSpace": "model", "aimVector": [0, 0, 1],
    "upVector": [0, 1, 0], "freezeAxes": [true, true, true], "freezeAxes/2": [true, true]},
  "VRMC_springBone": {"hitRadius": 0, "stiffness": 1, "gravityPower": 0, "gravityDir": [0, -1, 0], "dragForce": 0.5,
    "offset": [0, 0, 0], "tail": [0, 0, 0], "radius": 0, "normal": [0, 0, 1], "inside": false},
  "VRMC_vrm": {"isBinary": false, "overrideBlink": "none", "overrideLookAt": "none", "overrideMouth": "none",
    "scale": [1, 1], "offset": [0, 0], "avatarPermission": "onlyAuthor", "allowExcessivelyViolentUsage": false,
    "allowExcessivelySexualUsage": false, "commercialUsage": "personalNonProfit", "creditNotation": "required",
    "allowPoliticalOrReligiousUsage": false, "allowAntisocialOrHateUsage": false, "allowRedistribution": false,
    "modification": "prohibited"},
  "VRMC_materials_mtoon": {"transparentWithZWrite": false, "renderQueueOffsetNumber": 0, "shadingShiftFactor": 0,
    "shadingToonyFactor": 0.9, "giEqualizationFactor": 0.9, "matcapFactor": [1, 1, 1], "texCoord": 0, "scale": 1,
    "parametricRimColorFactor": [0, 0, 0], "rimLightingMixFactor": 1, "parametricRimFresnelPowerFactor": 5,
    "parametricRimLiftFactor": 0, "outlineWidthMode": "none", "outlineWidthFactor": 0, "outlineColorFactor": [0, 0, 0],
    "outlineLightingMixFactor": 1, "uvAnimationScrollXSpeedFactor": 0, "uvAnimationScrollYSpeedFactor": 0,
    "uvAnimationRotationSpeedFactor": 0},
  "OMI_seat": {"angle": 1.5707963267948966},
  "KHR_": {"translation": [0, 0, 0], "rotation": [0, 0, 0, 1], "scale": [1, 1, 1], "respectParentPosition": true,
    "respectParentRotation": true, "respectParentScale": true, "visible": true, "selectable": true, "hoverable": true},
  "VRM": {"isBinary": false, "x": 0, "y": 0, "z": 0}
})";

constexpr auto kStorage = std::to_array<std::string_view>(
    {"KHR_draco_mesh_compression", "EXT_meshopt_compression", "KHR_meshopt_compression", "KHR_mesh_quantization",
     "KHR_texture_basisu", "EXT_texture_webp", "EXT_texture_avif", "EXT_texture_astc", "MSFT_texture_dds",
     "EXT_mesh_gpu_instancing", "KHR_texture_transform", "KHR_animation_pointer", "KHR_accessor_float64"});
constexpr auto kLengths = std::to_array<std::string_view>(
    {"back", "knee", "foot", "translation", "tail", "radius", "hitRadius", "offsetFromHeadBone"});
constexpr auto kDirections = std::to_array<std::string_view>({"aimVector", "upVector", "gravityDir", "normal"});

bool is_among(std::span<const std::string_view> names, std::string_view name) {
  return std::ranges::find(names, name) != names.end();
}

/// Gives the first thing that `pick` finds in a schema. Those that it builds on come first, since it only narrows them.
template <typename Pick>
auto find_in(const Schema* schema, const Pick& pick) -> decltype(pick(*schema)) {
  using Result = decltype(pick(*schema));
  if (schema == nullptr) return {};
  for (const Schema* part : schema->all_of) {
    if (const Result found = find_in(part, pick); found != Result()) return found;
  }
  if (const Result own = pick(*schema); own != Result()) return own;
  return find_in(schema->otherwise, pick);
}

bool are_numbers_alike(JsonRef a, JsonRef b) {
  // A tool that holds numbers as floats, or prints five digits, changes them by less than this share.
  constexpr double kRounding = 1e-4;
  if (const auto x = a.number(), y = b.number(); x && y)
    return *x == *y || std::abs(*x - *y) <= kRounding * std::max(std::abs(*x), 0.1);
  if (!a.is_array() || !b.is_array() || a.size() != b.size()) return same_value(*a.get(), *b.get());
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (!are_numbers_alike(a[i], b[i])) return false;
  }
  return true;
}

}  // namespace

ExtensionRole role_of_extension(std::string_view name) {
  if (is_among(kStorage, name)) return ExtensionRole::storage;
  if (name.starts_with("KHR_materials_") && name != "KHR_materials_variants") return ExtensionRole::look;
  const bool is_scenery = name == "KHR_materials_variants" || name == "KHR_lights_punctual" ||
                          name == "KHR_xmp_json_ld" || name == "KHR_gaussian_splatting";
  return is_scenery ? ExtensionRole::scenery : ExtensionRole::rig;
}

std::string_view noun_of_extension(std::string_view name) {
  if (is_constraint_extension(name)) return "constraint";
  if (name == "OMI_seat") return "seat";
  return name == "OMI_physics_body" ? "physics body" : "";
}

bool is_remark(std::string_view extension, std::string_view member) {
  if (member == "name") return extension == "VRMC_springBone" || !noun_of_extension(extension).empty();
  if (member == "comment") return extension == "VRM";
  return member == "extras" || member == "exporterVersion" || member == "specVersion";
}

JsonRef default_of(std::string_view extension, std::string_view member, JsonRef like) {
  static const JsonTree kTable(kDefaults);
  for (const Json::Member& entry : kTable.root().members()) {
    if (!extension.starts_with(text_of(entry.name))) continue;
    const JsonRef defaults(&entry.value);
    const JsonRef of_length = defaults[std::string(member) + '/' + std::to_string(like.size())];
    return of_length ? of_length : defaults[member];
  }
  return {};
}

bool is_alike(std::string_view member, const Schema* schema, JsonRef a, JsonRef b, const WorldError& tolerance) {
  if (are_numbers_alike(a, b)) return true;
  const double radians = to_radians(tolerance.degrees);
  if (const auto x = a.number(), y = b.number(); x && y)
    return member == "angle" ? std::abs(*x - *y) <= radians
                             : is_among(kLengths, member) && std::abs(*x - *y) <= tolerance.metres;
  if (const auto x = a.numbers<3>(), y = b.numbers<3>(); x && y) {
    const Eigen::Vector3d from(x->data());
    const Eigen::Vector3d to(y->data());
    if (is_among(kDirections, member)) return !from.isZero() && !to.isZero() && angle_between(from, to) <= radians;
    return (member == "offset" || is_among(kLengths, member)) && (from - to).norm() <= tolerance.metres;
  }
  const auto x = a.numbers<4>();
  const auto y = b.numbers<4>();
  if (!x || !y || !find_in(schema, [](const Schema& part) { return part.unit_quaternion; })) return false;
  const Eigen::Quaterniond from(x->data());
  const Eigen::Quaterniond to(y->data());
  return from.norm() > 0 && to.norm() > 0 && from.angularDistance(to) <= radians;
}

const Schema* member_schema(const Schema* schema, std::string_view name) {
  const Schema* named = find_in(schema, [&](const Schema& part) {
    const auto found = std::ranges::find(part.properties, name, &Schema::Property::name);
    return found != part.properties.end() ? found->schema : nullptr;
  });
  return named != nullptr ? named : find_in(schema, [](const Schema& part) { return part.other_properties; });
}

const Schema* item_schema(const Schema* schema) {
  return find_in(schema, [](const Schema& part) { return part.items; });
}

std::string_view indexed_list(const Schema* schema) {
  return find_in(schema, [](const Schema& part) { return part.index_into; });
}

}  // namespace rigcheck::diffing
