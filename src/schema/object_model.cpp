#include "schema/object_model.hpp"

#include <algorithm>
#include <span>
#include <vector>

#include <fmt/format.h>

#include "base/text/spelling.hpp"
#include "base/text/text.hpp"
#include "gltf/views/primitive.hpp"
#include "json/pointer.hpp"

namespace rigcheck {
namespace {

/// Finds the schema that gives a value its type, past references and conditions. Gives null if any type will do.
const Schema* typed(const Schema* schema) {
  if (schema == nullptr || schema->types != kAnyType) return schema;
  for (const Schema* part : schema->all_of) {
    if (const Schema* found = typed(part)) return found;
  }
  return typed(schema->otherwise);
}

bool is_number(const Schema* schema) {
  return schema != nullptr && (schema->types & kNumberType) != 0;
}

std::optional<MutableProperty> mutable_property(const Schema& schema) {
  if (is_number(&schema)) return MutableProperty{};
  if (schema.types == kBooleanType) return MutableProperty{.is_switch = true};
  const auto [least, most] = schema.item_count;
  if (is_number(typed(schema.items)) && least == most && least >= 2 && most <= 4) return MutableProperty{least};
  return std::nullopt;
}

PointerFault cannot_change() {
  return {"does not lead to a property that can be animated",
          "key a number, a colour or a vector that can change, such as \"/nodes/3/rotation\", or delete the track"};
}

/// Follows a pointer through an asset and its schemas together. Each step gives the outcome, or nothing to go on.
class Walk {
 public:
  Walk(JsonRef root, const SchemaRegistry& registry, std::string_view pointer)
      : root_(root), registry_(registry), tokens_(pointer_tokens(pointer)), value_(root), schema_(&registry.asset()) {}

  PointerTarget run() {
    while (taken_ < tokens_.size()) {
      const bool is_list = schema_->types == kArrayType;
      if (is_list ? !value_.is_array() : !value_.is_object()) return OutsideTheModel{};
      const std::string& token = tokens_[taken_++];
      if (auto outcome = is_list ? step_to_item(token) : step_to_member(token)) return std::move(*outcome);
    }
    return cannot_change();
  }

 private:
  using Outcome = std::optional<PointerTarget>;

  [[nodiscard]] std::span<const std::string> rest() const { return std::span(tokens_).subspan(taken_); }

  /// Quotes the part of the pointer that has been followed.
  [[nodiscard]] std::string so_far() const {
    std::string pointer;
    for (const std::string& token : std::span(tokens_).first(taken_)) pointer = child_pointer(pointer, token);
    return quote(pointer);
  }

  Outcome enter(JsonRef child, const Schema* schema) {
    schema_ = typed(schema);
    if (schema_ == nullptr) return OutsideTheModel{};
    if (schema_->source["readOnly"].boolean() == true) return cannot_change();
    if (const auto property = mutable_property(*schema_)) return arrive(child, *property);
    const bool holds_others = (schema_->types & (kObjectType | kArrayType)) != 0 && !is_number(typed(schema_->items));
    if (!holds_others || (rest().empty() && child)) return cannot_change();
    if (!child) return missing();
    value_ = child;
    return std::nullopt;
  }

  [[nodiscard]] PointerFault missing() const {
    return {fmt::format("leads into an object that does not exist: the asset has no {}", so_far()), ""};
  }

  /// Ends the walk at a property that can change. The asset need not set it, as long as it has a default.
  [[nodiscard]] PointerTarget arrive(JsonRef value, const MutableProperty& property) const {
    if (!rest().empty() && property.components > 1)
      return PointerFault{"leads to a part of a vector, which cannot be animated alone",
                          "key the whole of " + so_far()};
    if (!rest().empty()) return PointerFault{"goes on past a plain value", "end the pointer at " + so_far()};
    if (value || schema_->source["x-no-default"].boolean() != true) return property;
    return PointerFault{"leads to a property that is not set, and has no default",
                        fmt::format("give {} a value in the asset, or delete the track", quote(tokens_.back()))};
  }

  Outcome step_to_item(std::string_view token) {
    const JsonRef item = value_.at(parse_index(token));
    return item ? enter(item, schema_->items) : missing();
  }

  Outcome step_to_member(const std::string& name) {
    const std::string_view kind = schema_->object_kind;
    if (name == "weights" && kind == "mesh") return weights_of(value_);
    if (name == "weights" && kind == "node") return weights_of(root_["meshes"].at(value_["mesh"].index()));
    const auto property = std::ranges::find(schema_->properties, name, &Schema::Property::name);
    if (property != schema_->properties.end()) return enter(value_[name], property->schema);
    // In a map, people have chosen the names, and none is special.
    if (schema_->other_properties != nullptr)
      return value_[name] ? enter(value_[name], schema_->other_properties) : missing();
    if (name == "extensions") return step_to_extension();
    // A schema that gives no kind allows any other member.
    if (name == "extras" || (kind.empty() && value_[name])) return OutsideTheModel{};
    return unknown_property(name);
  }

  Outcome step_to_extension() {
    if (rest().empty()) return cannot_change();
    const std::string& name = tokens_[taken_++];
    const KnownExtension* extension = registry_.extension(name);
    if (extension == nullptr) return unknown_extension(name);
    if (extension->is_from_studio) return OutsideTheModel{};
    const Schema* schema = extension->schema_on(schema_->object_kind);
    if (schema == nullptr && !value_.extension(name)) return missing();
    return enter(value_.extension(name), schema);
  }

  /// A pointer into an unknown extension is not judged, unless the asset never mentions that extension and the object
  /// has one of nearly the same name.
  [[nodiscard]] PointerTarget unknown_extension(const std::string& name) const {
    for (const JsonRef declared : root_["extensionsUsed"]) {
      if (declared.text() == name) return OutsideTheModel{};
    }
    std::vector<std::string_view> present;
    for (const auto& member : value_["extensions"].members()) present.push_back(text_of(member.name));
    const auto nearest = value_.extension(name) ? std::nullopt : nearest_word(name, present);
    if (!nearest) return OutsideTheModel{};
    return PointerFault{missing().reason, did_you_mean(*nearest)};
  }

  /// There is a weight for each morph target, whether or not any is stored.
  [[nodiscard]] PointerTarget weights_of(JsonRef mesh) const {
    const std::size_t count = morph_target_count(mesh);
    if (rest().empty() && count > 0) return MutableProperty{.values_per_key = count};
    const auto index = rest().size() == 1 ? parse_index(rest().front()) : std::nullopt;
    if (index && *index < count) return MutableProperty{.is_list_item = true};
    return PointerFault{count == 0 ? "leads to morph weights, but there are no morph targets"
                                   : fmt::format("leads to no morph weight: they are numbered 0 to {}", count - 1),
                        "export the shape keys too, or delete the track"};
  }

  [[nodiscard]] PointerFault unknown_property(const std::string& name) const {
    std::vector<std::string_view> known{"extensions", "extras"};
    for (const Schema::Property& property : schema_->properties) known.push_back(property.name);
    const auto nearest = nearest_word(name, known);
    return {fmt::format("names {}, which is not a property of this {}", quote(name),
                        schema_->object_kind.empty() ? "object" : schema_->object_kind),
            nearest ? did_you_mean(*nearest) : cannot_change().help};
  }

  JsonRef root_;
  const SchemaRegistry& registry_;
  std::vector<std::string> tokens_;
  std::size_t taken_ = 0;
  JsonRef value_;
  const Schema* schema_;  ///< This schema describes `value_`.
};

}  // namespace

PointerTarget resolve_in_object_model(JsonRef root, const SchemaRegistry& registry, std::string_view pointer) {
  return Walk(root, registry, pointer).run();
}

}  // namespace rigcheck
