#pragma once

#include <string_view>

#include "json/write/editor.hpp"

namespace rigcheck {

/// Takes an extension's object from its owner, and with the last of them the `extensions` member too.
void remove_extension(Json& owner, std::string_view extension);

/// Takes an extension out of `extensionsUsed` and `extensionsRequired`, unless the asset still has an object of it.
void undeclare_if_unused(JsonEditor& json, std::string_view extension);

}  // namespace rigcheck
