#include "rules/core/version.hpp"

#include <fmt/format.h>

#include "base/text/numbers.hpp"
#include "base/text/text.hpp"
#include "findings/codes.hpp"

namespace rigcheck {
namespace {

using Version = std::pair<double, double>;

std::optional<Version> read_version(std::string_view text) {
  const std::size_t point = text.find('.');
  if (point == std::string_view::npos || point != text.rfind('.') || point == 0 || point + 1 == text.size() ||
      text.find_first_not_of("0123456789.") != std::string_view::npos) {
    return std::nullopt;
  }
  return Version{leading_number(text.substr(0, point)).value, leading_number(text.substr(point + 1)).value};
}

}  // namespace

bool check_version(const Document& document, Findings& findings) {
  const JsonRef asset = document.root()["asset"];
  const std::string_view text = asset["version"].text();
  const auto version = read_version(text);
  if (!version) return true;
  if (read_version(asset["minVersion"].text()) > version) {
    findings.add(
        Code::ASSET_MIN_VERSION_GREATER_THAN_VERSION, "/asset/minVersion",
        fmt::format("the asset is glTF {}, yet says that it needs {}", quote(text), quote(asset["minVersion"].text())));
  }
  if (version->first != 2) {
    findings.add(Code::UNKNOWN_ASSET_MAJOR_VERSION, "/asset/version",
                 fmt::format("this is glTF {}, not glTF 2", quote(text)));
    return false;
  }
  if (version->second > 0) {
    findings.add(Code::UNKNOWN_ASSET_MINOR_VERSION, "/asset/version",
                 fmt::format("this is glTF {}; it was checked as 2.0", quote(text)));
  }
  return true;
}

}  // namespace rigcheck
