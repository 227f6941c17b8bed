#pragma once

#include <rapidjson/fwd.h>

namespace rigcheck {

using Json = rapidjson::Value;

}  // namespace rigcheck
