#include "import/gltf/model_source.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include <fmt/compile.h>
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

tinygltf::Model parse_model(std::string_view source) {
  tinygltf::Model model;
  std::string error;
  std::string warning;
  if (!tinygltf::TinyGLTF().LoadASCIIFromString(&model, &error, &warning, source.data(),
                                                static_cast<unsigned>(source.size()), "", tinygltf::NO_REQUIRE)) {
    throw std::logic_error("tinygltf refused a checked rig: " + error);
  }
  return model;
}

struct SourceChannel {
  std::size_t index;
  std::size_t sampler;
  std::size_t node;
  Property property;

  bool operator==(const SourceChannel&) const = default;
};

class SourceWriter {
 public:
  explicit SourceWriter(const LoadInput& input) : input_(input), root_(input.document.root()), out_(buffer_) {
    out_.StartObject();
  }

  tinygltf::Model nodes(std::size_t first, std::size_t end) {
    const JsonRef all = root_["nodes"];
    list("nodes", end - first, [&](std::size_t i) { write_node(all[first + i]); });
    return finish();
  }

  tinygltf::Model root() {
    write_skins();
    write_extensions(root_, ExtensionOwner::root);
    return finish();
  }

  tinygltf::Model clips(std::size_t first, std::size_t end) {
    const JsonRef all = root_["animations"];
    list("animations", end - first, [&](std::size_t i) { write_clip(all[first + i]); });
    return finish();
  }

 private:
  tinygltf::Model finish() {
    out_.EndObject();
    return parse_model({buffer_.GetString(), buffer_.GetSize()});
  }

  /// Writes a short value that needs no escapes. The writer would copy it a letter at a time.
  template <typename Format, typename... Parts>
  void formatted(rapidjson::Type type, const Format& format, const Parts&... parts) {
    constexpr std::size_t kRoom = 160;
    out_.RawValue("", 0, type);
    char* start = buffer_.Push(kRoom);
    buffer_.Pop(kRoom - static_cast<std::size_t>(fmt::format_to(start, format, parts...) - start));
  }

  void key(std::string_view name) { formatted(rapidjson::kStringType, FMT_COMPILE("\"{}\""), name); }

  void text(std::string_view value) {
    if (value.find(kZeroByte) != std::string_view::npos)
      return text(replaced(std::string(value), kZeroByte, kEscapedZeroByte));
    out_.String(value.data(), static_cast<rapidjson::SizeType>(value.size()));
  }

  void text(std::string_view name, std::string_view value) {
    key(name);
    text(value);
  }

  template <typename WriteItem>
  void list(std::string_view name, std::size_t count, const WriteItem& write_item) {
    key(name);
    out_.StartArray();
    for (std::size_t i = 0; i < count; ++i) write_item(i);
    out_.EndArray();
  }

  template <std::size_t N>
  void numbers(JsonRef object, std::string_view name) {
    if (const auto values = object[name].numbers<N>())
      list(name, N, [&](std::size_t i) { out_.Double(values->at(i)); });
  }

  void write_node(JsonRef node) {
    out_.StartObject();
    if (const auto name = node["name"].string()) text("name", *name);
    numbers<3>(node, "translation");
    numbers<4>(node, "rotation");
    numbers<3>(node, "scale");
    numbers<16>(node, "matrix");
    write_extensions(node, ExtensionOwner::node);
    out_.EndObject();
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

  /// A reference that does not resolve becomes the first index past the end.
  static std::size_t reference(JsonRef index, std::size_t count) { return index.index_below(count).value_or(count); }

  [[nodiscard]] std::vector<SourceChannel> source_channels(JsonRef channels, std::size_t sampler_count) const {
    std::vector<SourceChannel> source;
    source.reserve(channels.size());
    for (std::size_t i = 0; i < channels.size(); ++i) {
      const auto target = channel_target(channels[i]);
      if (!target || target->path == "weights") continue;
      source.push_back({i, reference(channels[i]["sampler"], sampler_count), std::min(target->node, input_.tree.size()),
                        property_named(target->path)});
    }
    return source;
  }

  void write_channel(const SourceChannel& channel, std::size_t position) {
    formatted(rapidjson::kObjectType, FMT_COMPILE(R"({{"sampler":{},"target":{{"node":{},"path":"{}"}}{}}})"),
              channel.sampler, channel.node, property_name(channel.property),
              channel.index == position ? std::string() : fmt::format(R"(,"extras":{})", channel.index));
  }

  void write_clip(JsonRef clip) {
    const JsonRef channels = clip["channels"];
    const JsonRef samplers = clip["samplers"];
    out_.StartObject();
    text("name", clip["name"].text());
    std::vector<SourceChannel> source = source_channels(channels, samplers.size());
    if (!source.empty() && source == last_channels_) {
      key("extras");
      out_.Bool(true);
    } else {
      list("channels", source.size(), [&](std::size_t i) { write_channel(source[i], i); });
      last_channels_ = std::move(source);
    }
    list("samplers", samplers.size(), [&](std::size_t i) { write_sampler(samplers[i]); });
    out_.EndObject();
  }

  void write_sampler(JsonRef sampler) {
    const std::size_t accessors = input_.document.accessors.size();
    out_.StartObject();
    key("input");
    out_.Uint64(reference(sampler["input"], accessors));
    key("output");
    out_.Uint64(reference(sampler["output"], accessors));
    if (const JsonRef interpolation = sampler["interpolation"]) text("interpolation", interpolation.text());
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
  std::vector<SourceChannel> last_channels_;
};

}  // namespace

tinygltf::Model node_model(const LoadInput& input, std::size_t first, std::size_t end) {
  return SourceWriter(input).nodes(first, end);
}

tinygltf::Model root_model(const LoadInput& input) {
  return SourceWriter(input).root();
}

tinygltf::Model clip_model(const LoadInput& input, std::size_t first, std::size_t end) {
  return SourceWriter(input).clips(first, end);
}

std::string from_model_text(std::string text) {
  return replaced(std::move(text), kEscapedZeroByte, kZeroByte);
}

}  // namespace rigcheck
