#include "import/gltf/model_source.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include <rapidjson/stringbuffer.h>
#include <rapidjson/writer.h>
#include <tiny_gltf.h>

#include "gltf/views/channel_target.hpp"
#include "import/gltf/extension_readers.hpp"

namespace rigcheck {
namespace {

constexpr std::string_view kZeroByte("\0", 1);
/// A zero byte is escaped as its overlong encoding, which no valid UTF-8 holds.
constexpr std::string_view kEscapedZeroByte = "\xC0\x80";

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  std::string result;
  std::size_t start = 0;
  for (std::size_t found = 0; (found = text.find(from, start)) != std::string::npos; start = found + from.size()) {
    result.append(text, start, found - start).append(to);
  }
  if (start == 0) return text;
  return result.append(text, start);
}

tinygltf::Model parse_model(const std::string& source) {
  tinygltf::Model model;
  std::string error;
  std::string warning;
  if (!tinygltf::TinyGLTF().LoadASCIIFromString(&model, &error, &warning, source.data(),
                                                static_cast<unsigned>(source.size()), "", tinygltf::NO_REQUIRE)) {
    throw std::logic_error("tinygltf refused a checked rig: " + error);
  }
  return model;
}

class SourceWriter {
 public:
  explicit SourceWriter(const LoadInput& input) : input_(input), root_(input.document.root()), out_(buffer_) {}

  std::string rig_source() {
    out_.StartObject();
    write_nodes();
    write_skins();
    write_extensions(root_, ExtensionOwner::root);
    return finish();
  }

  std::string clip_source() {
    out_.StartObject();
    write_clips();
    return finish();
  }

 private:
  std::string finish() {
    out_.EndObject();
    return {buffer_.GetString(), buffer_.GetSize()};
  }

  void text(std::string_view value) {
    if (value.find(kZeroByte) != std::string_view::npos)
      return text(replaced(std::string(value), kZeroByte, kEscapedZeroByte));
    out_.String(value.data(), static_cast<rapidjson::SizeType>(value.size()));
  }

  void text(std::string_view name, std::string_view value) {
    text(name);
    text(value);
  }

  void index(std::string_view name, std::size_t value) {
    text(name);
    out_.Uint64(value);
  }

  template <typename WriteItem>
  void list(std::string_view name, std::size_t count, const WriteItem& write_item) {
    text(name);
    out_.StartArray();
    for (std::size_t i = 0; i < count; ++i) write_item(i);
    out_.EndArray();
  }

  template <std::size_t N>
  void numbers(JsonRef object, std::string_view name) {
    if (const auto values = object[name].numbers<N>())
      list(name, N, [&](std::size_t i) { out_.Double(values->at(i)); });
  }

  void write_nodes() {
    const NodeTree& tree = input_.tree;
    std::vector<std::vector<std::size_t>> children(tree.size());
    for (std::size_t node = 0; node < tree.size(); ++node) {
      if (const auto parent = tree.parent(node)) children[*parent].push_back(node);
    }
    const JsonRef nodes = root_["nodes"];
    list("nodes", tree.size(), [&](std::size_t i) {
      out_.StartObject();
      if (const auto name = nodes[i]["name"].string()) text("name", *name);
      if (!children[i].empty())
        list("children", children[i].size(), [&](std::size_t child) { out_.Uint64(children[i][child]); });
      numbers<3>(nodes[i], "translation");
      numbers<4>(nodes[i], "rotation");
      numbers<3>(nodes[i], "scale");
      numbers<16>(nodes[i], "matrix");
      write_extensions(nodes[i], ExtensionOwner::node);
      out_.EndObject();
    });
  }

  void write_skins() {
    const JsonRef skins = root_["skins"];
    list("skins", skins.size(), [&](std::size_t i) {
      const JsonRef joints = skins[i]["joints"];
      out_.StartObject();
      text("name", skins[i]["name"].text());
      list("joints", input_.schema.is_sound(joints) ? joints.size() : 0,
           [&](std::size_t joint) { out_.Uint64(joints[joint].index().value()); });
      out_.EndObject();
    });
  }

  void write_clips() {
    const JsonRef clips = root_["animations"];
    list("animations", clips.size(), [&](std::size_t clip) {
      const JsonRef channels = clips[clip]["channels"];
      const JsonRef samplers = clips[clip]["samplers"];
      out_.StartObject();
      text("name", clips[clip]["name"].text());
      list("channels", channels.size(), [&](std::size_t i) { write_channel(channels[i], i, samplers.size()); });
      list("samplers", samplers.size(), [&](std::size_t i) { write_sampler(samplers[i]); });
      out_.EndObject();
    });
  }

  /// A reference that does not resolve becomes the first index past the end.
  void reference(JsonRef object, std::string_view name, std::size_t count) {
    index(name, object[name].index_below(count).value_or(count));
  }

  void write_channel(JsonRef channel, std::size_t original_index, std::size_t sampler_count) {
    const auto target = channel_target(channel);
    if (!target || target->path == "weights") return;
    out_.StartObject();
    index("extras", original_index);
    reference(channel, "sampler", sampler_count);
    text("target");
    out_.StartObject();
    index("node", std::min(target->node, input_.tree.size()));
    text("path", target->path);
    out_.EndObject();
    out_.EndObject();
  }

  void write_sampler(JsonRef sampler) {
    out_.StartObject();
    reference(sampler, "input", input_.document.accessors.size());
    reference(sampler, "output", input_.document.accessors.size());
    text("interpolation", sampler["interpolation"] ? sampler["interpolation"].text() : "LINEAR");
    out_.EndObject();
  }

  void write_extensions(JsonRef owner, ExtensionOwner owner_kind) {
    if (!owner["extensions"]) return;
    text("extensions");
    out_.StartObject();
    for (const ExtensionReader& reader : extension_readers()) {
      if (reader.owner_kind != owner_kind || !owner.extension(reader.name)) continue;
      text(reader.name);
      copy(owner.extension(reader.name), /*as_object=*/true);
    }
    out_.EndObject();
  }

  /// Copies a value in a form that tinygltf keeps whole. It would drop null and empty values, which shifts the items
  /// after them, and would cut integers to 32 bits.
  void copy(JsonRef value, bool as_object = false) {
    const bool faulty = input_.schema.is_faulty(value);
    if (value.size() > 0 && !as_object) {
      out_.StartArray();
      for (const JsonRef item : value) copy(item);
      out_.EndArray();
    } else if (!faulty && value.string()) {
      text(value.text());
    } else if (!faulty && value.boolean()) {
      out_.Bool(*value.boolean());
    } else if (!faulty && value.number() && std::isfinite(*value.number())) {
      out_.Double(*value.number());
    } else {
      out_.StartObject();
      text(faulty ? kFaultyMark : kSoundMark, "");
      if (!value.is_object()) text(kNotAnObjectMark, "");
      for (const auto& [name, member] : distinct_members(value)) {
        // Only the schema can tell `extras` from a thing that someone has given that name.
        if (input_.schema.extras_in_extensions.contains(member.get())) continue;
        text(name);
        copy(member);
      }
      out_.EndObject();
    }
  }

  const LoadInput& input_;
  JsonRef root_;
  JsonBuffer buffer_;
  JsonBufferWriter out_;
};

}  // namespace

tinygltf::Model rig_model(const LoadInput& input) {
  const std::string source = SourceWriter(input).rig_source();
  return parse_model(source);
}

tinygltf::Model clip_model(const LoadInput& input) {
  const std::string source = SourceWriter(input).clip_source();
  return parse_model(source);
}

std::string from_model_text(std::string text) {
  return replaced(std::move(text), kEscapedZeroByte, kZeroByte);
}

}  // namespace rigcheck
