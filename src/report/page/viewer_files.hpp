#pragma once

#include <string_view>

namespace rigcheck {

/// Holds the viewer, which the build has bundled from packaging/page.
struct ViewerFiles {
  std::string_view start;  ///< This is the HTML of a page up to its content, with the style.
  std::string_view script;
};

/// Throws UsageError if this build was made without the viewer.
[[nodiscard]] ViewerFiles viewer_files();

}  // namespace rigcheck
