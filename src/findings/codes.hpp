#pragma once

#include "findings/rule.hpp"

namespace rigcheck {

enum class Code : std::uint16_t {
#define RULE(code, ...) code,
#include "findings/catalogue/all.def"
#undef RULE
};

}  // namespace rigcheck
