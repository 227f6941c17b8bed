// The library's errors and notes know no option. This is where they are put in the terms of the npm package,
// or of the page.
#pragma once

#include <span>

#include "base/notes.hpp"
#include "json/write/builder.hpp"

namespace rigcheck::api {

/// A programmer sets the options of the npm package, and an artist the controls of the page.
enum class Reader : std::uint8_t { programmer, artist };

/// Gives the note with its remedy.
[[nodiscard]] Note worded(Note note, Reader reader);

/// Writes the members `code`, `message` and `details` of an error.
void write_error(JsonBuilder& out, const Error& error, Reader reader);

/// Writes a member that lists each of the notes once, as a whole sentence.
void write_notes(JsonBuilder& out, std::string_view key, std::span<const Note> notes, Reader reader);

}  // namespace rigcheck::api
