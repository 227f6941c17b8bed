#include "support/assets.hpp"

#include <algorithm>
#include <stdexcept>
#include <vector>

#include <rapidjson/pointer.h>
#include <rapidjson/stringbuffer.h>
#include <rapidjson/writer.h>

#include "gltf/glb.hpp"
#include "gltf/uri.hpp"
#include "gltf/views/accessor.hpp"
#include "json/parser.hpp"

namespace rigcheck::test {
namespace {

using Pointer = rapidjson::GenericPointer<Json, JsonAllocator>;

template <typename Value>
void append(std::string& bytes, Value value) {
  bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
}

void pad(std::string& bytes, char filler) {
  bytes.resize((bytes.size() + 3) / 4 * 4, filler);
}

void apply_edits(JsonDocument& asset, JsonRef edits) {
  for (const auto& edit : edits.members()) {
    if (text_of(edit.name).starts_with('$')) continue;
    const Pointer pointer(edit.name.GetString(), edit.name.GetStringLength());
    if (!pointer.IsValid()) throw std::invalid_argument("not a pointer: " + std::string(text_of(edit.name)));
    if (JsonRef(&edit.value).text() != "$remove") {
      pointer.Set(asset, edit.value);
    } else if (!pointer.Erase(asset)) {
      throw std::invalid_argument("nothing to remove at " + std::string(text_of(edit.name)));
    }
  }
}

void add_bounds(Json& accessor, const std::vector<double>& values, std::size_t components, Json::AllocatorType& pool) {
  Json low(rapidjson::kArrayType);
  Json high(rapidjson::kArrayType);
  for (std::size_t component = 0; component < components; ++component) {
    std::vector<double> column;
    for (std::size_t i = component; i < values.size(); i += components) column.push_back(values[i]);
    low.PushBack(std::ranges::min(column), pool);
    high.PushBack(std::ranges::max(column), pool);
  }
  accessor.AddMember("min", low, pool).AddMember("max", high, pool);
}

void pack_accessor(JsonDocument& asset, Json& accessor, std::string& bytes) {
  auto& pool = asset.GetAllocator();
  const JsonRef given(&accessor);
  const auto type = component_type(given["componentType"].index()).value_or(ComponentType::float32);
  const AccessorFormat format{element_shape(given["type"].text()).value_or(ElementShape()), type, false};
  const std::size_t start = bytes.size();
  const std::size_t stride = given["$stride"].index().value_or(0);
  std::vector<double> values;
  for (std::size_t i = 0; i < given["$data"].size(); ++i) {
    const JsonRef item = given["$data"][i];
    visit_component_type(type, [&]<typename Component>(Component /*zero*/) {
      const auto value =
          static_cast<Component>(item.string() ? std::stod(std::string(item.text())) : item.number().value_or(0));
      append(bytes, value);
      values.push_back(value);
    });
    if (stride > 0 && values.size() % format.components() == 0)
      bytes.resize(start + values.size() / format.components() * stride);
  }
  Json view(rapidjson::kObjectType);
  view.AddMember("buffer", JsonRef(&asset)["buffers"].size(), pool).AddMember("byteOffset", start, pool);
  view.AddMember("byteLength", bytes.size() - start, pool);
  if (stride > 0) view.AddMember("byteStride", stride, pool);
  if (const auto target = given["$target"].index()) view.AddMember("target", *target, pool);
  pad(bytes, '\0');
  accessor.AddMember("bufferView", JsonRef(&asset)["bufferViews"].size(), pool);
  if (!given["componentType"]) accessor.AddMember("componentType", static_cast<int>(type), pool);
  if (!given["count"]) accessor.AddMember("count", values.size() / format.components(), pool);
  if (given["$bounds"]) add_bounds(accessor, values, format.components(), pool);
  for (const char* name : {"$data", "$bounds", "$target", "$stride"}) accessor.EraseMember(name);
  if (!asset.HasMember("bufferViews")) Pointer("/bufferViews").Create(asset).SetArray();
  asset["bufferViews"].PushBack(view, pool);
}

}  // namespace

std::string make_asset(JsonRef description, JsonRef edits) {
  if (!description.is_object()) throw std::invalid_argument("the description of an asset must be a JSON object");
  JsonDocument asset;
  asset.CopyFrom(*description.get(), asset.GetAllocator());
  if (!description["asset"]) Pointer("/asset/version").Set(asset, "2.0");
  apply_edits(asset, edits);
  std::string bytes;
  for (unsigned i = 0; i < JsonRef(&asset)["accessors"].size(); ++i) {
    if (JsonRef(&asset)["accessors"][i]["$data"]) pack_accessor(asset, asset["accessors"][i], bytes);
  }
  if (!bytes.empty()) {
    const std::string buffer = "/buffers/" + std::to_string(JsonRef(&asset)["buffers"].size());
    Pointer((buffer + "/byteLength").c_str()).Set(asset, bytes.size());
    Pointer((buffer + "/uri").c_str()).Set(asset, encode_data_uri("application/octet-stream", bytes).c_str());
  }
  return to_json_text(JsonRef(&asset));
}

std::string make_asset(std::string_view description, std::string_view edits) {
  const JsonTree changes(edits);
  if (changes.fault()) throw std::invalid_argument("the edits are not JSON: " + std::string(edits));
  return make_asset(JsonTree(description).root(), changes.root());
}

std::string edited(JsonRef description, JsonRef edits) {
  JsonDocument asset;
  asset.CopyFrom(*description.get(), asset.GetAllocator());
  apply_edits(asset, edits);
  return to_json_text(JsonRef(&asset));
}

std::string make_glb(std::string json, std::string bin) {
  pad(json, ' ');
  pad(bin, '\0');
  std::string chunks;
  for (const auto& [type, data] : {GlbChunk{kGlbJsonChunk, json}, GlbChunk{kGlbBinChunk, bin}}) {
    if (data.empty()) continue;
    append(chunks, static_cast<std::uint32_t>(data.size()));
    append(chunks, type);
    chunks += data;
  }
  std::string file(kGlbMagic);
  append(file, std::uint32_t{2});
  append(file, static_cast<std::uint32_t>(kGlbHeaderSize + chunks.size()));
  return file + chunks;
}

std::string from_hex(std::string_view digits) {
  std::string packed(digits);
  std::erase(packed, ' ');
  std::string bytes;
  for (std::size_t i = 0; i < packed.size(); i += 2)
    bytes += static_cast<char>(std::stoi(packed.substr(i, 2), nullptr, 16));
  return bytes;
}

std::string to_json_text(JsonRef value) {
  JsonBuffer text;
  JsonBufferWriter writer(text);
  if (value) value.get()->Accept(writer);
  return text.GetString();
}

}  // namespace rigcheck::test
