#include "cli/overwrite.hpp"

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "cli/inputs.hpp"
#include "gltf/document.hpp"
#include "gltf/file_kind.hpp"

namespace rigcheck::cli {

bool is_same_file(const Path& a, const Path& b) {
  if (a == "-" || b == "-" || a.empty() || b.empty()) return false;
  if (const FileKind kind = files().kind_of(a); kind != FileKind::missing)
    return kind == FileKind::file && files().is_same_file(a, b);
  if (files().kind_of(b) != FileKind::missing) return false;
  const auto resolved = files().resolved(a);
  return resolved && resolved == files().resolved(b);
}

void refuse_to_overwrite(const Path& output, std::string_view what, const Path& other, std::string_view role) {
  if (!is_same_file(output, other)) return;
  throw WouldOverwrite(
      fmt::format("{} would overwrite {}{}{}", what, role, role.empty() ? "" : ", ", quote(other.string())));
}

void refuse_to_overwrite_asset(const Path& output, std::string_view what) {
  if ((container_for_suffix(output) || has_bvh_suffix(output)) && files().kind_of(output) == FileKind::file)
    refuse_to_overwrite(output, what, output, "an asset");
}

void refuse_to_overwrite_resources(const Path& output, const Document& document) {
  for (const auto* resources : {&document.buffers, &document.images}) {
    for (const Resource& resource : *resources) {
      if (!is_same_file(output, resource.file)) continue;
      throw WouldOverwrite(
          fmt::format("{} holds data of {}, and would be overwritten", quote(output.string()), document.path.string()));
    }
  }
}

}  // namespace rigcheck::cli
