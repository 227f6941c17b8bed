// The library's errors and notes know no option. This is where they are put in the terms of the npm package.
#pragma once

#include <span>

#include "base/notes.hpp"
#include "json/write/builder.hpp"

namespace rigcheck::api {

/// Writes the members `code`, `message` and `details` of an error.
void write_error(JsonBuilder& out, const Error& error);

/// Writes a member that lists each of the notes once, as a whole sentence.
void write_notes(JsonBuilder& out, std::string_view key, std::span<const Note> notes);

}  // namespace rigcheck::api
