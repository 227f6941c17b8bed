#include <unordered_map>

#include "document/channel_target.hpp"
#include "document/pointer.hpp"
#include "document/primitive.hpp"
#include "rules/core/rule_sets.hpp"

namespace rigcheck {
namespace {

bool is_spline(JsonRef sampler) {
  return sampler["interpolation"].text() == "CUBICSPLINE";
}

void check_times(CoreContext& context, JsonRef sampler, DataUses& uses) {
  const JsonRef input = sampler["input"];
  const JsonRef json = context.follow("accessors", input);
  if (!json) return;
  const Accessor& times = context.document.accessor(input);
  refuse_unknown_format(context, input, input, Code::ANIMATION_SAMPLER_INPUT_ACCESSOR_INVALID_FORMAT);
  if (times.format == AccessorFormat{}) {
    uses.expect({input, *input.index(), Expectation::key_times});
  } else if (times.format) {
    context.report(Code::ANIMATION_SAMPLER_INPUT_ACCESSOR_INVALID_FORMAT, input,
                   "the key times are a {}, but must be a SCALAR of floats", times.format->name());
  }
  if (!json["min"] || !json["max"]) {
    context.report(Code::ANIMATION_SAMPLER_INPUT_ACCESSOR_WITHOUT_BOUNDS, input,
                   "the key times do not declare when they start and end");
  }
  if (is_spline(sampler) && times.count == 1U) {
    context.report(Code::ANIMATION_SAMPLER_INPUT_ACCESSOR_TOO_FEW_ELEMENTS, input,
                   "a spline needs two keys, and this has one");
  }
}

void check_sampler(CoreContext& context, JsonRef sampler, DataUses& uses) {
  for (const auto& [side, role] : {std::pair{"input", DataRole::key_times}, {"output", DataRole::key_values}}) {
    const JsonRef reference = sampler[side];
    uses.use_accessor(reference, role);
    if (is_strided(context.document, context.document.accessor(reference))) {
      context.report(Code::ANIMATION_SAMPLER_ACCESSOR_WITH_BYTESTRIDE, reference,
                     "the keys are stored with a stride, which glTF allows only for vertices");
    }
  }
  check_times(context, sampler, uses);
}

/// Gives the number of values that each key has, if it is known.
std::optional<std::size_t> check_target(CoreContext& context, JsonRef json, const ChannelTarget& target) {
  const JsonRef node = context.root["nodes"][target.node];
  if (target.path != "weights") {
    if (node["matrix"]) {
      context.report(Code::ANIMATION_CHANNEL_TARGET_NODE_MATRIX, json,
                     "the node is keyed, but its transform is a matrix");
    }
    if (context.follow("skins", node["skin"])) {
      context.report(Code::ANIMATION_CHANNEL_TARGET_NODE_SKIN, json["path"],
                     "the node holds a skinned mesh, which these keys will not move");
    }
    return 1;
  }
  const std::size_t morphs = morph_target_count(context.follow("meshes", node["mesh"]));
  if (morphs > 0) return morphs;
  if (node.is_object()) {
    context.report(Code::ANIMATION_CHANNEL_TARGET_NODE_WEIGHTS_NO_MORPHS, json,
                   "morph weights are keyed, but the node has no mesh with morph targets");
  }
  return std::nullopt;
}

void check_value_format(CoreContext& context, JsonRef at, const AccessorFormat& format, std::string_view path) {
  const bool takes_integers = path == "rotation" || path == "weights";
  const std::size_t rows = takes_integers ? (path == "rotation" ? 4 : 1) : 3;
  const bool is_float = format.component == ComponentType::float32;
  const bool fits =
      is_float ? !format.normalized : takes_integers && format.normalized && format.component != ComponentType::uint32;
  if (fits && format.shape == ElementShape{rows, 1}) return;
  context.report(Code::ANIMATION_SAMPLER_OUTPUT_ACCESSOR_INVALID_FORMAT, at,
                 "the key values are a {}, but must be a {}{}", format.name(), AccessorFormat{{rows, 1}}.name(),
                 takes_integers ? ", or of normalized bytes or shorts" : "");
}

void check_values(CoreContext& context, JsonRef channel, JsonRef sampler, std::string_view path,
                  std::optional<std::size_t> per_key, DataUses& uses) {
  const JsonRef at = channel["sampler"];
  const Accessor& times = context.document.accessor(sampler["input"]);
  const Accessor& values = context.document.accessor(sampler["output"]);
  refuse_unknown_format(context, sampler["output"], at, Code::ANIMATION_SAMPLER_OUTPUT_ACCESSOR_INVALID_FORMAT);
  if (values.format) check_value_format(context, at, *values.format, path);
  if (path == "rotation" && values.format && values.format->shape == ElementShape{4, 1}) {
    uses.expect(
        {at, *sampler["output"].index(), is_spline(sampler) ? Expectation::spline_rotations : Expectation::rotations});
  }
  if (!times.count || !values.count || !per_key || context.schema.is_faulty(sampler["interpolation"])) return;
  const std::size_t expected = *times.count * *per_key * (is_spline(sampler) ? 3 : 1);
  if (*values.count == expected) return;
  context.report(Code::ANIMATION_SAMPLER_OUTPUT_ACCESSOR_INVALID_COUNT, at, "there {} {}, but {} {} {}",
                 *values.count == 1 ? "is" : "are", counted(*values.count, "key value"), counted(*times.count, "key"),
                 *times.count == 1 ? "needs" : "need", expected);
}

void check_pointer(CoreContext& context, JsonRef target) {
  const JsonRef extension = target.extension("KHR_animation_pointer");
  if (!extension.is_object()) return;
  context.report(Code::INCOMPLETE_EXTENSION_SUPPORT, extension, "a channel that has a pointer is only partly checked");
  if (target["node"])
    context.report(Code::KHR_ANIMATION_POINTER_ANIMATION_CHANNEL_TARGET_NODE, extension,
                   "the channel has a pointer and a node");
  if (const auto path = target["path"].string(); path && path != "pointer") {
    context.report(Code::KHR_ANIMATION_POINTER_ANIMATION_CHANNEL_TARGET_PATH, extension,
                   "the channel has a pointer, but its path is {}", quote(*path));
  }
  // The property itself may be left at its default, but the object that has it must be there.
  const std::vector<std::string> tokens = pointer_tokens(extension["pointer"].text());
  if (tokens.size() < 3 || !parse_index(tokens[1]) || context.root[tokens[0]].at(parse_index(tokens[1]))) return;
  context.report(Code::ANIMATION_POINTER_UNRESOLVED, extension["pointer"],
                 "{} leads into an object that does not exist", quote(extension["pointer"].text()));
}

void check_channels(CoreContext& context, JsonRef clip, DataUses& uses) {
  const JsonRef channels = clip["channels"];
  const JsonRef samplers = clip["samplers"];
  std::unordered_map<std::size_t, std::size_t> last_channel;
  for (std::size_t i = 0; i < channels.size(); ++i) {
    const JsonRef channel = channels[i];
    check_pointer(context, channel["target"]);
    const auto target = channel_target(channel);
    const std::string_view path = target ? target->path : channel["target"]["path"].text();
    if (!is_node_path(path)) continue;
    std::optional<std::size_t> per_key = path == "weights" ? std::nullopt : std::optional<std::size_t>(1);
    if (target && target->node < context.tree.size()) {
      per_key = check_target(context, channel["target"], *target);
      const auto [earlier, is_first] =
          last_channel.try_emplace(target->node << 8U | static_cast<unsigned char>(path[0]), i);
      if (!is_first) {
        context.report(Code::ANIMATION_DUPLICATE_TARGETS, channels[earlier->second]["target"],
                       "channels {} and {} both key this property", earlier->second, i);
        earlier->second = i;
      }
    }
    check_values(context, channel, samplers.at(channel["sampler"].index()), path, per_key, uses);
  }
}

}  // namespace

void check_animations(CoreContext& context, DataUses& uses) {
  for (const JsonRef clip : context.root["animations"]) {
    for (const JsonRef sampler : clip["samplers"]) check_sampler(context, sampler, uses);
    check_channels(context, clip, uses);
  }
}

}  // namespace rigcheck
