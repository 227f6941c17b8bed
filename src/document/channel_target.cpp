#include "document/channel_target.hpp"

#include "document/pointer.hpp"

namespace rigcheck {

bool is_node_path(std::string_view path) {
  return path == "translation" || path == "rotation" || path == "scale" || path == "weights";
}

std::optional<ChannelTarget> channel_target(JsonRef channel) {
  const JsonRef target = channel["target"];
  std::string_view path = target["path"].text();
  std::optional<std::size_t> node = target["node"].index();
  if (path == "pointer") {
    constexpr std::string_view kNodes = "/nodes/";
    std::string_view pointer = target.extension("KHR_animation_pointer")["pointer"].text();
    if (!pointer.starts_with(kNodes)) return std::nullopt;
    pointer.remove_prefix(kNodes.size());
    const std::size_t slash = pointer.find('/');
    if (slash == std::string_view::npos) return std::nullopt;
    node = parse_index(pointer.substr(0, slash));
    path = pointer.substr(slash + 1);
  }
  return node && is_node_path(path) ? std::optional(ChannelTarget{*node, path}) : std::nullopt;
}

}  // namespace rigcheck
