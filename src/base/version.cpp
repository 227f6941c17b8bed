#include "base/version.hpp"

namespace rigcheck {

std::string_view version() {
  return RIGCHECK_VERSION;
}

}  // namespace rigcheck
