#include "cli/overwrite.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "gltf/document.hpp"
#include "gltf/file_kind.hpp"

namespace rigcheck::cli {

namespace fs = std::filesystem;

bool is_same_file(const fs::path& a, const fs::path& b) {
  if (a == "-" || b == "-" || a.empty() || b.empty()) return false;
  std::error_code error;
  if (fs::exists(a, error)) return fs::is_regular_file(a, error) && fs::equivalent(a, b, error);
  if (fs::exists(b, error)) return false;
  const fs::path resolved = fs::weakly_canonical(fs::absolute(a), error);
  return !error && resolved == fs::weakly_canonical(fs::absolute(b), error);
}

void refuse_to_overwrite(const fs::path& output, std::string_view what, const fs::path& other, std::string_view role) {
  if (!is_same_file(output, other)) return;
  throw WouldOverwrite(
      fmt::format("{} would overwrite {}{}{}", what, role, role.empty() ? "" : ", ", quote(other.string())));
}

void refuse_to_overwrite_asset(const fs::path& output, std::string_view what) {
  std::error_code error;
  if (container_for_suffix(output) && fs::exists(output, error)) refuse_to_overwrite(output, what, output, "an asset");
}

void refuse_to_overwrite_resources(const fs::path& output, const Document& document) {
  for (const auto* resources : {&document.buffers, &document.images}) {
    for (const Resource& resource : *resources) {
      if (!is_same_file(output, resource.file)) continue;
      throw WouldOverwrite(
          fmt::format("{} holds data of {}, and would be overwritten", quote(output.string()), document.path.string()));
    }
  }
}

}  // namespace rigcheck::cli
