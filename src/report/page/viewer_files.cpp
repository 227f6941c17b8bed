#include "report/page/viewer_files.hpp"

#include "base/errors.hpp"

namespace rigcheck {

ViewerFiles viewer_files() {
  using namespace std::string_view_literals;
  constexpr ViewerFiles kFiles{
#include "viewer_files.inc"
  };
  if (kFiles.script.empty()) {
    throw UsageError(
        ErrorCode::request_invalid,
        "this build cannot write pages, since npm could not install three.js and esbuild when it was made");
  }
  return kFiles;
}

}  // namespace rigcheck
