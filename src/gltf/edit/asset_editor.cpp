#include "gltf/edit/asset_editor.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <set>

#include <fmt/format.h>

#include "gltf/edit/packed_data.hpp"
#include "json/pointer.hpp"
#include "json/write/writer.hpp"

namespace rigcheck {
namespace {

static_assert(std::endian::native == std::endian::little, "numbers are stored as they lie in memory");

/// Takes an extension's object from its owner, and with the last of them the `extensions` member too.
void remove_extension(Json& owner, std::string_view extension) {
  Json* extensions = JsonEditor::find(owner, "extensions");
  if (extensions == nullptr) return;
  JsonEditor::remove(*extensions, extension);
  if (JsonRef(extensions).members().empty()) JsonEditor::remove(owner, "extensions");
}

}  // namespace

std::size_t AssetEditor::add_accessor(const NewAccessor& accessor) {
  const auto& [numbers, components, declares_bounds] = accessor;
  constexpr std::size_t kMatrix = 16;
  const PackedData data = pack({components == kMatrix ? ElementShape{4, 4} : ElementShape{components, 1}}, numbers);
  const auto bounds = declares_bounds ? bounds_json(data) : std::nullopt;
  return add_object("accessors",
                    fmt::format(R"({{"bufferView":{},"componentType":5126,"count":{},"type":"{}"{}}})",
                                storage_.add_view(data.bytes), data.count(), shape_name(data.format.shape),
                                bounds ? fmt::format(R"(,"min":{},"max":{})", bounds->least, bounds->most) : ""));
}

std::size_t AssetEditor::copy_accessor(std::size_t accessor) {
  return add_object("accessors",
                    write_verbatim_json(JsonEditor::element(json_.root(), "accessors", accessor), JsonLayout::compact));
}

std::size_t AssetEditor::add_node(std::size_t parent) {
  const std::size_t node = json_.append(json_.root(), "nodes", "{}");
  json_.append(node_at(parent), "children", std::to_string(node));
  return node;
}

void AssetEditor::set_node_name(std::size_t node, std::string_view name) {
  json_.set_string(node_at(node), "name", name);
}

void AssetEditor::set_node_property(std::size_t node, Property property, std::span<const double> value) {
  json_.set(node_at(node), property_name(property), fmt::format("[{}]", fmt::join(value, ",")));
}

void AssetEditor::set_morph_weights(std::size_t node, std::span<const float> weights) {
  json_.set(node_at(node), "weights", fmt::format("[{}]", fmt::join(weights, ",")));
}

bool AssetEditor::remove_node_matrix(std::size_t node) {
  Json& object = node_at(node);
  if (JsonEditor::find(object, "matrix") == nullptr) return false;
  for (const char* name : {"matrix", "translation", "rotation", "scale"}) JsonEditor::remove(object, name);
  return true;
}

void AssetEditor::remove_node_extension(std::size_t node, std::string_view extension) {
  remove_extension(node_at(node), extension);
}

std::vector<std::string> AssetEditor::remove_springs() {
  constexpr std::string_view kSprings = "VRMC_springBone";
  std::vector<std::string> gone;
  Json* extensions = JsonEditor::find(json_.root(), "extensions");
  if (extensions == nullptr) return gone;
  Json* vrm0 = JsonEditor::find(*extensions, "VRM");
  Json* lists = vrm0 == nullptr ? nullptr : JsonEditor::find(*vrm0, "secondaryAnimation");
  for (const std::string_view list : {"boneGroups", "colliderGroups"}) {
    if (JsonRef(lists)[list].size() == 0) continue;
    json_.set(*lists, list, "[]");
    gone.push_back(fmt::format("/extensions/VRM/secondaryAnimation/{}", list));
  }
  Json* springs = JsonEditor::find(*extensions, kSprings);
  if (springs == nullptr) return gone;
  std::set<std::string> names{std::string(kSprings), "VRMC_springBone_extended_collider"};
  JsonEditor::for_each_object(*springs, [&](Json& object) {
    for (const auto& member : JsonRef(&object)["extensions"].members()) names.emplace(JsonRef(&member.name).text());
  });
  remove_extension(json_.root(), kSprings);
  for (const std::string& name : names) undeclare_if_unused(name);
  gone.push_back(fmt::format("/extensions/{}", kSprings));
  return gone;
}

std::size_t AssetEditor::add_animation(std::string_view name) {
  return json_.append(json_.root(), "animations",
                      fmt::format(R"({{"name":{},"channels":[],"samplers":[]}})", json_string(name)));
}

void AssetEditor::clear_animation(std::size_t animation) {
  for (const char* list : {"channels", "samplers"}) json_.set(animation_at(animation), list, "[]");
}

std::size_t AssetEditor::add_sampler(std::size_t animation, const NewSampler& sampler) {
  return json_.append(animation_at(animation), "samplers",
                      fmt::format(R"({{"input":{},"interpolation":"{}","output":{}}})", sampler.input,
                                  interpolation_name(sampler.interpolation), sampler.output));
}

void AssetEditor::add_channel(std::size_t animation, std::size_t sampler, std::optional<ChannelTarget> target) {
  // A target has to have a path even if it has no node.
  const std::string members =
      target ? fmt::format(R"("node":{},"path":"{}")", target->node, target->path) : R"("path":"weights")";
  json_.append(animation_at(animation), "channels",
               fmt::format(R"({{"sampler":{},"target":{{{}}}}})", sampler, members));
}

void AssetEditor::set_channel_sampler(std::size_t animation, std::size_t channel, std::size_t sampler) {
  json_.set(JsonEditor::element(animation_at(animation), "channels", channel), "sampler", std::to_string(sampler));
}

bool AssetEditor::replace_pointer(std::size_t animation, std::size_t channel, const ChannelTarget& target) {
  Json* object = JsonEditor::find(JsonEditor::element(animation_at(animation), "channels", channel), "target");
  if (JsonRef(object)["path"].text() != "pointer") return false;
  json_.set_string(*object, "path", target.path);
  json_.set(*object, "node", std::to_string(target.node));
  remove_extension(*object, kAnimationPointer);
  return true;
}

AssetEditor::Removal AssetEditor::remove_pointer_channels(std::size_t animation,
                                                          const std::function<bool(std::string_view)>& unwanted) {
  Json* channels = JsonEditor::find(animation_at(animation), "channels");
  const std::size_t before = JsonRef(channels).size();
  if (before == 0) return {};
  for (Json* channel = channels->Begin(); channel != channels->End();) {
    const auto pointer = JsonRef(channel)["target"].extension(kAnimationPointer)["pointer"].string();
    channel = pointer && unwanted(*pointer) ? channels->Erase(channel) : channel + 1;
  }
  return {before - channels->Size(), channels->Size()};
}

bool AssetEditor::declare_extension(std::string_view extension, bool as_required) {
  const std::string_view list = as_required ? "extensionsRequired" : "extensionsUsed";
  for (const JsonRef name : JsonRef(&json_.root())[list]) {
    if (name.string() == extension) return false;
  }
  json_.append(json_.root(), list, json_string(extension));
  return true;
}

void AssetEditor::undeclare_if_unused(std::string_view extension) {
  bool used = false;
  JsonEditor::for_each_object(json_.root(),
                              [&](Json& object) { used = used || JsonRef(&object).extension(extension); });
  if (used) return;
  for (const std::string_view declaration : {"extensionsUsed", "extensionsRequired"}) {
    Json* list = JsonEditor::find(json_.root(), declaration);
    if (JsonRef(list).size() == 0) continue;
    for (Json* name = list->Begin(); name != list->End();) {
      name = JsonRef(name).text() == extension ? list->Erase(name) : name + 1;
    }
    if (list->Empty()) JsonEditor::remove(json_.root(), declaration);
  }
}

std::pair<Json*, std::string> AssetEditor::owner_of(std::string_view pointer) {
  const std::size_t last = pointer.rfind('/');
  if (last == std::string_view::npos) return {};
  Json* owner = JsonEditor::at_pointer(json_.root(), pointer.substr(0, last));
  return {JsonRef(owner).is_object() ? owner : nullptr, pointer_tokens(pointer.substr(last)).at(0)};
}

bool AssetEditor::set_member(std::string_view pointer, std::string_view json) {
  const auto [owner, name] = owner_of(pointer);
  if (owner == nullptr) return false;
  const Json* old = JsonEditor::find(*owner, name);
  if (old != nullptr && write_verbatim_json(*old, JsonLayout::compact) == json) return false;
  json_.set(*owner, name, json);
  return true;
}

bool AssetEditor::remove_member(std::string_view pointer) {
  const auto [owner, name] = owner_of(pointer);
  if (!JsonRef(owner)[name]) return false;
  JsonEditor::remove(*owner, name);
  return true;
}

bool AssetEditor::rename_member(std::string_view pointer, std::string_view name) {
  const auto [owner, old_name] = owner_of(pointer);
  if (!JsonRef(owner)[old_name] || JsonRef(owner)[name]) return false;
  json_.rename(*owner, old_name, name);
  return true;
}

bool AssetEditor::remove_items(std::string_view pointer, std::span<const std::size_t> positions) {
  Json* list = JsonEditor::at_pointer(json_.root(), pointer);
  if (!JsonRef(list).is_array()) return false;
  const std::set<std::size_t> unwanted(positions.begin(), positions.end());
  Json* kept = list->Begin();
  for (std::size_t i = 0; i < list->Size(); ++i) {
    if (!unwanted.contains(i)) kept++->Swap(list->Begin()[i]);
  }
  if (kept == list->End()) return false;
  list->Erase(kept, list->End());
  return true;
}

bool AssetEditor::set_extra(ExtrasOwner owner, std::string_view name, std::string_view json) {
  using enum ExtrasOwner::Kind;
  Json& object = owner.kind == asset  ? json_.root()
                 : owner.kind == node ? node_at(owner.index)
                                      : animation_at(owner.index);
  Json* extras = JsonEditor::find(object, "extras");
  if (extras == nullptr) extras = &json_.set(object, "extras", "{}");
  if (!extras->IsObject()) return false;
  json_.set(*extras, name, json);
  return true;
}

}  // namespace rigcheck
