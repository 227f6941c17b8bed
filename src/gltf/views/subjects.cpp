#include "gltf/views/subjects.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "gltf/views/channel_target.hpp"
#include "json/pointer.hpp"

namespace rigcheck {
namespace {

using Tokens = std::vector<std::string>;
using Name = std::pair<std::string_view, std::string_view>;

constexpr auto kNouns = std::to_array<Name>({{"accessors", "accessor"},
                                             {"animations", "clip"},
                                             {"buffers", "buffer"},
                                             {"bufferViews", "buffer view"},
                                             {"cameras", "camera"},
                                             {"images", "image"},
                                             {"lights", "light"},
                                             {"materials", "material"},
                                             {"meshes", "mesh"},
                                             {"nodes", "node"},
                                             {"samplers", "texture sampler"},
                                             {"scenes", "scene"},
                                             {"skins", "skin"},
                                             {"springs", "spring"},
                                             {"textures", "texture"},
                                             {"variants", "variant"},
                                             {"virtualJoints", "virtual transform"},
                                             {"virtualTransforms", "virtual transform"}});

constexpr auto kAttributes = std::to_array<Name>({{"POSITION", "positions"},
                                                  {"NORMAL", "normals"},
                                                  {"TANGENT", "tangents"},
                                                  {"TEXCOORD", "UVs"},
                                                  {"COLOR", "vertex colours"},
                                                  {"JOINTS", "skin joints"},
                                                  {"WEIGHTS", "skin weights"}});

std::optional<std::string_view> look_up(std::span<const Name> names, std::string_view key) {
  const auto found = std::ranges::find(names, key, &Name::first);
  return found == names.end() ? std::nullopt : std::optional(found->second);
}

std::string_view token_at(const Tokens& tokens, std::size_t position) {
  return position < tokens.size() ? tokens[position] : std::string_view();
}

std::string attribute_words(std::string_view semantic) {
  const auto words = look_up(kAttributes, semantic.substr(0, semantic.find('_')));
  return words ? std::string(*words) : "attribute " + quote(semantic);
}

/// Names the part of a mesh that a pointer such as /meshes/0/primitives/0/indices leads into.
std::string mesh_part(JsonRef mesh, const Tokens& tokens) {
  if (token_at(tokens, 2) != "primitives" || tokens.size() < 4) return "";
  std::string part = mesh["primitives"].size() > 1 ? ", primitive " + tokens[3] : "";
  if (token_at(tokens, 4) == "indices") return part + ", indices";
  if (token_at(tokens, 4) == "attributes" && tokens.size() > 5) return part + ", " + attribute_words(tokens[5]);
  if (const auto target = parse_index(token_at(tokens, 5)); target && tokens[4] == "targets") {
    part += ", " + label("morph target", mesh["extras"]["targetNames"][*target].text(), *target);
    if (tokens.size() > 6) part += ", " + attribute_words(tokens[6]);
  }
  return part;
}

/// Names the part of a VRM extension that a pointer leads into, or gives nothing if it has no name of its own.
std::optional<std::string> avatar_subject(JsonRef extension, const Tokens& tokens) {
  const std::string_view part = token_at(tokens, 2);
  const std::string_view key = token_at(tokens, 4);
  const auto index = parse_index(key);
  const JsonRef item = extension[part][token_at(tokens, 3)].at(index);
  if (part == "humanoid") return key.empty() ? "the humanoid" : "bone " + quote(item ? item["bone"].text() : key);
  if (part == "expressions" && !key.empty()) return "expression " + quote(key);
  if (part == "blendShapeMaster" && index) return label("expression", item["name"].text(), *index);
  if (token_at(tokens, 3) == "boneGroups" && index) return label("spring", item["comment"].text(), *index);
  if (part == "meta") return "the avatar's information";
  // VRM 0.x keeps the settings of the eyes in `firstPerson`, under names that start with "lookAt".
  if (part == "lookAt" || (part == "firstPerson" && token_at(tokens, 3).starts_with("lookAt")))
    return "the avatar's eyes";
  return part == "firstPerson" ? std::optional<std::string>("the avatar's first-person view") : std::nullopt;
}

std::string extension_subject(JsonRef extension, const Tokens& tokens) {
  if (auto subject = tokens[1].starts_with("VRM") ? avatar_subject(extension, tokens) : std::nullopt) return *subject;
  const auto noun = look_up(kNouns, token_at(tokens, 2));
  const auto index = parse_index(token_at(tokens, 3));
  if (noun && index) return label(*noun, extension[tokens[2]][*index]["name"].text(), *index);
  return "extension " + quote(tokens[1]);
}

}  // namespace

std::string object_label(JsonRef root, std::string_view collection, std::size_t index) {
  const JsonRef object = root[collection][index];
  std::string_view name = object["name"].text();
  if (const std::string_view uri = object["uri"].text(); name.empty() && !uri.starts_with("data:")) name = uri;
  return label(look_up(kNouns, collection).value_or(collection), name, index);
}

std::string Subjects::of(std::string_view pointer) {
  const Tokens tokens = pointer_tokens(pointer);
  if (tokens.size() < 2) return "";
  if (tokens[0] == "extensions") return extension_subject(root_.extension(tokens[1]), tokens);
  const auto index = parse_index(tokens[1]);
  if (!index || !look_up(kNouns, tokens[0])) return "";
  if (tokens[0] == "animations") return of_animation(*index, tokens);
  if (tokens[0] == "accessors" && *index < accessor_users_.size() && accessor_users_[*index]) {
    return of(user_of_accessor(*index));
  }
  std::string subject = object_label(root_, tokens[0], *index);
  if (tokens[0] == "meshes") subject += mesh_part(root_["meshes"][*index], tokens);
  if (token_at(tokens, 2) == "inverseBindMatrices") subject += ", bind pose";
  return subject;
}

std::string Subjects::of_animation(std::size_t index, const Tokens& tokens) {
  std::string subject = object_label(root_, "animations", index);
  const JsonRef animation = root_["animations"][index];
  const auto element = parse_index(token_at(tokens, 3));
  if (!element) return subject;
  JsonRef channel = tokens[2] == "channels" ? animation["channels"][*element] : JsonRef();
  if (tokens[2] == "samplers" && *element < animation["samplers"].size()) {
    if (indexed_animation_ != index) {
      indexed_animation_ = index;
      sampler_channels_.assign(animation["samplers"].size(), JsonRef());
      for (std::size_t i = animation["channels"].size(); i-- > 0;) {
        const auto sampler = animation["channels"][i]["sampler"].index_below(sampler_channels_.size());
        if (sampler) sampler_channels_[*sampler] = animation["channels"][i];
      }
    }
    channel = sampler_channels_[*element];
  }
  if (const auto target = channel_target(channel); target && target->node < root_["nodes"].size()) {
    subject += fmt::format(", {} of {}", target->path, object_label(root_, "nodes", target->node));
  }
  return subject;
}

const std::string& Subjects::user_of_accessor(std::size_t index) {
  if (user_pointers_.empty()) user_pointers_ = find_pointers(root_, accessor_users_);
  return user_pointers_[index];
}

}  // namespace rigcheck
