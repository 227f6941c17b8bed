#include "gltf/views/channel_target.hpp"

#include "base/text/text.hpp"

namespace rigcheck {

bool is_node_path(std::string_view path) {
  return same_name(path, "translation") || same_name(path, "rotation") || same_name(path, "scale") ||
         same_name(path, "weights");
}

std::optional<ChannelTarget> node_target(std::string_view pointer) {
  constexpr std::string_view kNodes = "/nodes/";
  if (!pointer.starts_with(kNodes)) return std::nullopt;
  pointer.remove_prefix(kNodes.size());
  const std::size_t slash = pointer.find('/');
  if (slash == std::string_view::npos) return std::nullopt;
  const auto node = parse_index(pointer.substr(0, slash));
  const std::string_view path = pointer.substr(slash + 1);
  return node && is_node_path(path) ? std::optional(ChannelTarget{*node, path}) : std::nullopt;
}

std::optional<ChannelTarget> channel_target(JsonRef channel) {
  const JsonRef target = channel["target"];
  const std::string_view path = target["path"].text();
  if (same_name(path, "pointer")) return node_target(target.extension(kAnimationPointer)["pointer"].text());
  const auto node = target["node"].index();
  return node && is_node_path(path) ? std::optional(ChannelTarget{*node, path}) : std::nullopt;
}

}  // namespace rigcheck
