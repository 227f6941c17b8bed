#include "json/files/side_file.hpp"

#include <algorithm>
#include <array>
#include <unordered_set>

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/io/text_file.hpp"
#include "base/text/spelling.hpp"
#include "base/text/text.hpp"
#include "json/pointer.hpp"
#include "json/source_map.hpp"

namespace rigcheck {

SideFile::SideFile(const FileReader& files, const Path& path) : SideFile(path, read_text_file(files, path)) {}

SideFile::SideFile(Path path, std::string text, Excerpt excerpt)
    : path_(std::move(path)), excerpt_(std::move(excerpt)), text_(std::move(text)), tree_(text_) {
  if (const auto& fault = tree_.fault()) {
    throw UsageError(ErrorCode::file_invalid,
                     located_at(fault->offset, fault->help.empty() ? fault->cause : fault->cause + "; " + fault->help));
  }
}

std::string SideFile::located_at(std::size_t offset, std::string_view message) const {
  const SourcePosition position = find_positions(text_, std::array{offset}).front();
  if (!excerpt_.name.empty())
    return fmt::format("{}:{}: {}: {}", path_.string(), excerpt_.line + position.line - 1, excerpt_.name, message);
  return fmt::format("{}:{}:{}: {}", path_.string(), position.line, position.column, message);
}

std::string SideFile::located(std::string_view pointer, std::string_view message) const {
  return located_at(find_offsets(text_, std::array{pointer}).front(), message);
}

void SideFile::fail(std::string_view pointer, std::string_view message) const {
  throw UsageError(ErrorCode::file_invalid, located(pointer, message));
}

void SideFile::require_object(JsonRef value, std::string_view pointer, std::string_view what) const {
  if (!value) fail(pointer, fmt::format("{} is missing", what));
  if (!value.is_object()) fail(pointer, fmt::format("{} must be an object, not {}", what, describe(*value.get())));
  std::unordered_set<std::string_view> seen;
  for (const auto& member : value.members()) {
    const std::string_view name = text_of(member.name);
    if (!seen.insert(name).second) fail(child_pointer(pointer, name), fmt::format("{} is given twice", quote(name)));
  }
}

void SideFile::allow_only(JsonRef object, std::string_view pointer,
                          std::initializer_list<std::string_view> names) const {
  for (const auto& member : object.members()) {
    const std::string_view name = text_of(member.name);
    if (std::ranges::count(names, name) > 0) continue;
    std::vector<std::string> known;
    for (const std::string_view allowed : names) known.push_back(quote(allowed));
    const auto nearest = nearest_word(name, names);
    fail(child_pointer(pointer, name),
         fmt::format("unknown key {}; {}", quote(name),
                     nearest ? did_you_mean(*nearest) : "expected " + listed(known, "or")));
  }
}

}  // namespace rigcheck
