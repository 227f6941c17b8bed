#pragma once

#include "diagnostics/rule.hpp"

namespace rigcheck {

enum class Code : std::uint16_t {
#define RULE(code, ...) code,
#include "diagnostics/catalogue/all.def"
#undef RULE
};

}  // namespace rigcheck
