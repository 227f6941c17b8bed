// These rules check the samplers and channels of animations, including those that use KHR_animation_pointer.
#include <unordered_map>

#include "gltf/views/channel_target.hpp"
#include "gltf/views/primitive.hpp"
#include "rules/core/data/use_checks.hpp"
#include "rules/core/key_values.hpp"
#include "rules/rule_sets.hpp"
#include "schema/object_model.hpp"

namespace rigcheck {
namespace {

void check_times(RuleContext& context, JsonRef sampler) {
  const JsonRef input = sampler["input"];
  const JsonRef json = context.follow("accessors", input);
  if (!json) return;
  const Accessor& times = context.document.accessor(input);

  refuse_unknown_format(context, input, input, Code::ANIMATION_SAMPLER_INPUT_ACCESSOR_INVALID_FORMAT);
  if (times.format && times.format != AccessorFormat{}) {
    context.report(Code::ANIMATION_SAMPLER_INPUT_ACCESSOR_INVALID_FORMAT, input,
                   "the key times are a {}, but must be a SCALAR of floats", times.format->name());
  }
  if (!json["min"] || !json["max"]) {
    context.report(Code::ANIMATION_SAMPLER_INPUT_ACCESSOR_WITHOUT_BOUNDS, input,
                   "the key times do not declare when they start and end");
  }
  if (times.count == 1U && is_spline(sampler)) {
    context.report(Code::ANIMATION_SAMPLER_INPUT_ACCESSOR_TOO_FEW_ELEMENTS, input,
                   "a spline needs two keys, and this has one");
  }
}

void check_sampler(RuleContext& context, JsonRef sampler) {
  for (const auto& [side, role] : {std::pair{"input", DataRole::key_times}, {"output", DataRole::key_values}}) {
    const JsonRef reference = sampler[side];
    check_accessor_use(context, reference, role);
    if (is_strided(context.document, context.document.accessor(reference))) {
      context.report(Code::ANIMATION_SAMPLER_ACCESSOR_WITH_BYTESTRIDE, reference,
                     "the keys are stored with a stride, which glTF allows only for vertices");
    }
  }
  check_times(context, sampler);
}

/// Gives the number of values that each key has, if it is known.
std::optional<std::size_t> check_target(RuleContext& context, JsonRef json, const ChannelTarget& target, JsonRef node) {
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

KeyNeeds needs_of_node(std::string_view path, bool through_pointer) {
  using enum KeyNeeds::Numbers;
  KeyNeeds needs{3, floats};
  if (path == "rotation") needs = {4, floats_or_normalized};
  if (path == "weights") needs = {1, floats_or_normalized, std::nullopt};
  if (through_pointer) needs.numbers = any;
  return needs;
}

/// Checks the channels of one clip.
class ChannelRules {
 public:
  ChannelRules(RuleContext& context, JsonRef clip)
      : context_(context), nodes_(context.root["nodes"]), channels_(clip["channels"]), samplers_(clip["samplers"]) {}

  void run() {
    for (std::size_t i = 0; i < channels_.size(); ++i) check_channel(i);
    for (const auto& [channel, list] : weight_channels_) check_against_whole_list(channel, list);
  }

 private:
  [[nodiscard]] JsonRef sampler_of(std::size_t channel) const {
    return samplers_.at(channels_[channel]["sampler"].index());
  }

  [[nodiscard]] static std::size_t key_of(const ChannelTarget& target) {
    return target.node << 8U | static_cast<unsigned char>(target.path[0]);
  }

  void check_channel(std::size_t index) {
    const JsonRef json = channels_[index]["target"];
    const auto target = channel_target(channels_[index]);
    const bool has_node = target && target->node < context_.tree.size();
    const std::string_view stated_path = json["path"].text();
    const bool through_pointer = stated_path == "pointer";
    if (const JsonRef extension = json.extension(kAnimationPointer); extension.is_object()) {
      check_pointer_form(json, extension);
      // The rules for nodes have codes of their own for all that can be wrong with their four properties.
      if (through_pointer && !has_node) check_pointer(index, extension["pointer"]);
    }
    const std::string_view path = target ? target->path : stated_path;
    if (!is_node_path(path)) return;
    KeyNeeds needs = needs_of_node(path, through_pointer);
    if (has_node) {
      needs.values_per_key = check_target(context_, json, *target, nodes_[target->node]);
      claim(last_on_node_, key_of(*target), index);
    }
    check_key_values(context_, channels_[index], sampler_of(index), needs);
  }

  template <typename Key>
  void claim(std::unordered_map<Key, std::size_t>& last_channels, Key property, std::size_t channel) {
    const auto [earlier, is_first] = last_channels.try_emplace(property, channel);
    if (is_first) return;
    context_.report(Code::ANIMATION_DUPLICATE_TARGETS, channels_[earlier->second]["target"],
                    "channels {} and {} both key this property", earlier->second, channel);
    earlier->second = channel;
  }

  void check_pointer_form(JsonRef target, JsonRef extension) {
    context_.report(Code::INCOMPLETE_EXTENSION_SUPPORT, extension,
                    "a channel that has a pointer is only partly checked");
    if (target["node"])
      context_.report(Code::KHR_ANIMATION_POINTER_ANIMATION_CHANNEL_TARGET_NODE, extension,
                      "the channel has a pointer and a node");
    if (const auto path = target["path"].string(); path && path != "pointer") {
      context_.report(Code::KHR_ANIMATION_POINTER_ANIMATION_CHANNEL_TARGET_PATH, extension,
                      "the channel has a pointer, but its path is {}", quote(*path));
    }
  }

  void check_pointer(std::size_t channel, JsonRef json) {
    if (!context_.schema.is_sound(json) || !json.string()) return;
    const std::string_view pointer = json.text();
    const PointerTarget target = resolve_in_object_model(context_.root, context_.registry, pointer);
    if (const auto* fault = std::get_if<PointerFault>(&target)) {
      Finding& finding =
          context_.report(Code::ANIMATION_POINTER_UNRESOLVED, json, "the pointer {} {}", quote(pointer), fault->reason);
      if (!fault->help.empty()) finding.help = fault->help;
      return;
    }
    claim(last_by_pointer_, pointer, channel);
    const auto* property = std::get_if<MutableProperty>(&target);
    if (property == nullptr) return;
    if (property->is_list_item) weight_channels_.emplace_back(channel, pointer.substr(0, pointer.rfind('/')));
    const auto numbers = property->is_switch ? KeyNeeds::Numbers::unsigned_bytes : KeyNeeds::Numbers::any;
    check_key_values(context_, channels_[channel], sampler_of(channel),
                     {property->components, numbers, property->values_per_key});
    if (property->is_switch) check_steps(channel, pointer);
  }

  void check_steps(std::size_t channel, std::string_view pointer) {
    const JsonRef interpolation = sampler_of(channel)["interpolation"];
    if (!sampler_of(channel).is_object() || context_.schema.is_faulty(interpolation) || interpolation.text() == "STEP")
      return;
    context_.report(Code::ANIMATION_POINTER_INTERPOLATION_INVALID, channels_[channel]["sampler"],
                    "the pointer {} leads to a switch, but its keys are {}", quote(pointer),
                    quote(interpolation.string().value_or("LINEAR")));
  }

  /// `channel` keys one morph weight, and `list` is the pointer to the list that holds that weight.
  void check_against_whole_list(std::size_t channel, std::string_view list) {
    std::optional<std::size_t> other;
    if (const auto found = last_by_pointer_.find(list); found != last_by_pointer_.end()) other = found->second;
    if (const auto target = node_target(list)) {
      if (const auto found = last_on_node_.find(key_of(*target)); found != last_on_node_.end()) other = found->second;
    }
    if (!other) return;
    context_.report(Code::ANIMATION_DUPLICATE_TARGETS, channels_[channel]["target"],
                    "channel {} keys one morph weight, and channel {} keys them all", channel, *other);
  }

  RuleContext& context_;

  JsonRef nodes_;
  JsonRef channels_;
  JsonRef samplers_;
  std::unordered_map<std::size_t, std::size_t> last_on_node_;  ///< Maps `key_of` a target to its last channel.
  std::unordered_map<std::string_view, std::size_t> last_by_pointer_;
  /// These channels each key one morph weight, and are paired with the pointer to its list.
  std::vector<std::pair<std::size_t, std::string_view>> weight_channels_;
};

}  // namespace

void check_animations(RuleContext& context) {
  for (const JsonRef clip : context.root["animations"]) {
    for (const JsonRef sampler : clip["samplers"]) check_sampler(context, sampler);
    ChannelRules(context, clip).run();
  }
}

}  // namespace rigcheck
