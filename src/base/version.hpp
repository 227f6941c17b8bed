#pragma once

#include <string_view>

namespace rigcheck {

[[nodiscard]] std::string_view version();

}  // namespace rigcheck
