// These rules check the attributes, indices and morph targets of each mesh primitive.
#include "gltf/views/attribute_formats.hpp"
#include "gltf/views/primitive.hpp"
#include "rules/core/data/use_checks.hpp"
#include "rules/rule_sets.hpp"

namespace rigcheck {
namespace {

bool fits_mode(std::size_t count, std::size_t mode) {
  constexpr std::size_t kLines = 1;
  if (mode == kLines) return count % 2 == 0;
  if (mode == PrimitiveLayout::kTriangles) return count % 3 == 0;
  return mode == 0 || count >= (mode < PrimitiveLayout::kTriangles ? 2 : 3);
}

/// Gives false if the primitive's list of morph targets is malformed, and so says nothing of their number. The schema
/// check reports such a list.
bool has_countable_targets(JsonRef primitive) {
  const JsonRef targets = primitive["targets"];
  for (const JsonRef target : targets) {
    if (target.members().empty()) return false;
  }
  return !targets || targets.size() > 0;
}

class MeshRules {
 public:
  explicit MeshRules(RuleContext& context)
      : context_(context),
        document_(context.document),

        is_quantized_(document_.uses_extension("KHR_mesh_quantization")),
        first_in_view_(document_.views.size()),
        is_placement_checked_(document_.accessors.size()) {}

  void check_mesh(JsonRef mesh) {
    const JsonRef primitives = mesh["primitives"];
    const std::size_t targets = primitives[0]["targets"].size();
    const bool is_known = primitives[0].is_object();
    for (const JsonRef primitive : primitives) {
      if (!primitive.is_object()) continue;
      check_primitive(primitive);
      if (!is_known || primitive["targets"].size() == targets) continue;
      if (!has_countable_targets(primitives[0]) || !has_countable_targets(primitive)) continue;
      context_.report(Code::MESH_PRIMITIVES_UNEQUAL_TARGETS_COUNT,
                      primitive["targets"].size() > 0 ? primitive["targets"] : primitive,
                      "it has {}, but the first primitive has {}", counted(primitive["targets"].size(), "morph target"),
                      targets);
    }
    const JsonRef weights = mesh["weights"];
    if (is_known && context_.schema.is_sound(weights) && weights.size() != targets) {
      context_.report(Code::MESH_INVALID_WEIGHTS_COUNT, weights, "it has {} for {}",
                      counted(weights.size(), "default weight"), counted(targets, "morph target"));
    }
  }

 private:
  void check_primitive(JsonRef primitive) {
    const PrimitiveLayout layout(document_, primitive);
    const JsonRef attributes = primitive["attributes"];
    if (!attributes.members().empty()) check_attribute_set(attributes, layout);
    const auto vertices = layout.vertex_count();
    for (const auto& [name, reference] : distinct_members(attributes)) {
      check_attribute(name, reference, /*is_morph=*/false);
      const auto count = document_.accessor(reference).count;
      if (count && vertices && count != vertices) {
        context_.report(Code::MESH_PRIMITIVE_UNEQUAL_ACCESSOR_COUNT, reference,
                        "there are {}, but the first attribute has {}", counted(*count, "vertex", "vertices"),
                        *vertices);
      }
    }
    check_indices(primitive["indices"]);
    if (layout.mode() && layout.drawn_count() && !fits_mode(*layout.drawn_count(), *layout.mode())) {
      context_.report(Code::MESH_PRIMITIVE_INCOMPATIBLE_MODE, primitive, "{} cannot be drawn as whole {}",
                      counted(*layout.drawn_count(), "vertex", "vertices"),
                      *layout.mode() < PrimitiveLayout::kTriangles ? "lines" : "triangles");
    }
    const NamedMembers base(attributes);
    for (const JsonRef target : primitive["targets"]) check_morph_target(target, base);
  }

  void check_attribute_set(JsonRef attributes, const PrimitiveLayout& layout) {
    if (!attributes["POSITION"])
      context_.report(Code::MESH_PRIMITIVE_NO_POSITION, attributes, "there are no vertex positions");
    if (attributes["TANGENT"] && !attributes["NORMAL"]) {
      context_.report(Code::MESH_PRIMITIVE_TANGENT_WITHOUT_NORMAL, attributes["TANGENT"],
                      "there are tangents but no normals");
    }
    for (const auto& [semantic, name] : {std::pair{Semantic::texcoord, "TEXCOORD"},
                                         {Semantic::color, "COLOR"},
                                         {Semantic::joints, "JOINTS"},
                                         {Semantic::weights, "WEIGHTS"}}) {
      if (layout.is_continuous(semantic)) continue;
      context_.report(Code::MESH_PRIMITIVE_INDEXED_SEMANTIC_CONTINUITY, attributes,
                      "the {} sets do not count up from 0 without a gap", name);
    }
    if (layout.sets(Semantic::joints) != layout.sets(Semantic::weights)) {
      context_.report(Code::MESH_PRIMITIVE_JOINTS_WEIGHTS_MISMATCH, attributes, "it has {} but {}",
                      counted(layout.sets(Semantic::joints), "joint set"),
                      counted(layout.sets(Semantic::weights), "weight set"));
    }
  }

  /// An extension may define attributes, each named after it and a colon.
  [[nodiscard]] Semantic semantic_of(std::string_view name, bool is_morph) const {
    const Semantic semantic = parse_attribute_name(name).semantic;
    if (is_morph && (semantic == Semantic::joints || semantic == Semantic::weights)) return Semantic::invalid;
    const std::size_t colon = semantic == Semantic::invalid ? name.find(':') : std::string_view::npos;
    return colon != std::string_view::npos && context_.schema.extensions.contains(name.substr(0, colon))
               ? Semantic::custom
               : semantic;
  }

  void check_attribute(std::string_view name, JsonRef reference, bool is_morph) {
    const Semantic semantic = semantic_of(name, is_morph);
    if (semantic == Semantic::invalid) {
      context_.report(Code::MESH_PRIMITIVE_INVALID_ATTRIBUTE, reference, "{} is not an attribute that {} can have",
                      quote(name), is_morph ? "a morph target" : "a mesh");
    }
    const JsonRef json = context_.follow("accessors", reference);
    if (!json) return;
    check_accessor_use(context_, reference, DataRole::vertices);

    if (semantic == Semantic::position && (!json["min"] || !json["max"])) {
      context_.report(Code::MESH_PRIMITIVE_POSITION_ACCESSOR_WITHOUT_BOUNDS, reference,
                      "the positions do not declare their bounds");
    }
    const Accessor& accessor = document_.accessor(reference);
    check_placement(reference, accessor);
    if (semantic < Semantic::custom)
      refuse_unknown_format(context_, reference, reference, Code::MESH_PRIMITIVE_ATTRIBUTES_ACCESSOR_INVALID_FORMAT);
    if (!accessor.format) return;
    const AccessorFormat& format = *accessor.format;
    if (semantic >= Semantic::custom) {
      if (format.component != ComponentType::uint32) return;
      context_.report(Code::MESH_PRIMITIVE_ATTRIBUTES_ACCESSOR_UNSIGNED_INT, reference,
                      "the attribute holds 32-bit integers");
    } else if (const auto allowed = attribute_format_fault(semantic, format, is_morph, is_quantized_)) {
      context_.report(Code::MESH_PRIMITIVE_ATTRIBUTES_ACCESSOR_INVALID_FORMAT, reference,
                      "the data is a {}, but must be a {}", format.name(), *allowed);
    }
  }

  void check_placement(JsonRef reference, const Accessor& accessor) {
    const bool is_packed =
        context_.root["bufferViews"].at(accessor.view).is_object() && !is_strided(document_, accessor);
    if (accessor.offset.value_or(0) % 4 != 0 ||
        (is_packed && accessor.format && accessor.format->element_size() % 4 != 0)) {
      context_.report(Code::MESH_PRIMITIVE_ACCESSOR_UNALIGNED, reference,
                      "its elements do not start on multiples of 4 bytes");
    }
    const std::size_t index = *reference.index();
    if (!is_packed || is_placement_checked_[index]) return;
    is_placement_checked_[index] = true;
    std::optional<std::size_t>& first = first_in_view_[*accessor.view];
    if (first) {
      context_.report(Code::MESH_PRIMITIVE_ACCESSOR_WITHOUT_BYTESTRIDE, reference,
                      "it shares buffer view {} with accessor {}, and the view has no stride", *accessor.view, *first);
    }
    first = first.value_or(index);
  }

  void check_indices(JsonRef reference) {
    check_accessor_use(context_, reference, DataRole::indices);
    const Accessor& accessor = document_.accessor(reference);
    if (is_strided(document_, accessor)) {
      context_.report(Code::MESH_PRIMITIVE_INDICES_ACCESSOR_WITH_BYTESTRIDE, reference,
                      "the indices lie in a buffer view with a stride");
    }
    refuse_unknown_format(context_, reference, reference, Code::MESH_PRIMITIVE_INDICES_ACCESSOR_INVALID_FORMAT);
    if (accessor.format && !accessor.format->can_hold_indices()) {
      context_.report(Code::MESH_PRIMITIVE_INDICES_ACCESSOR_INVALID_FORMAT, reference,
                      "the data is a {}, but must be a SCALAR of unsigned bytes, shorts or ints",
                      accessor.format->name());
    }
  }

  void check_morph_target(JsonRef target, const NamedMembers& attributes) {
    for (const auto& [name, reference] : distinct_members(target)) {
      check_attribute(name, reference, /*is_morph=*/true);
      if (!context_.follow("accessors", reference)) continue;
      const auto count = document_.accessor(reference).count;
      const auto base_count = document_.accessor(attributes[name]).count;
      if (!attributes[name]) {
        context_.report(Code::MESH_PRIMITIVE_MORPH_TARGET_NO_BASE_ACCESSOR, reference, "the mesh itself has no {}",
                        quote(name));
      } else if (count && base_count && count != base_count) {
        context_.report(Code::MESH_PRIMITIVE_MORPH_TARGET_INVALID_ATTRIBUTE_COUNT, reference,
                        "it has {}, but the mesh has {}", counted(*count, "vertex", "vertices"), *base_count);
      }
    }
  }

  RuleContext& context_;
  const Document& document_;

  bool is_quantized_;
  /// Holds the first vertex accessor of each buffer view that has no stride.
  std::vector<std::optional<std::size_t>> first_in_view_;
  std::vector<bool>
      is_placement_checked_;  ///< Says for each accessor whether it has been checked for sharing its view.
};

}  // namespace

void check_meshes(RuleContext& context) {
  MeshRules rules(context);
  for (const JsonRef mesh : context.root["meshes"]) rules.check_mesh(mesh);
}

}  // namespace rigcheck
