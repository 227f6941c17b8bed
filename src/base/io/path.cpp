#include "base/io/path.hpp"

#include <algorithm>
#include <span>

#include "base/text/text.hpp"

namespace rigcheck {
namespace {

PathStyle current_style = PathStyle::posix;

bool starts_with_drive_letter(std::string_view text) {
  return text.size() >= 2 && text[1] == ':' && (text[0] | ' ') >= 'a' && (text[0] | ' ') <= 'z';
}

void respell_for_windows(std::string& text) {
  std::ranges::replace(text, '\\', '/');
  // These prefixes only lift the limit on a path's length.
  if (text.starts_with("//?/UNC/")) text.erase(2, std::string_view("?/UNC/").size());
  if (text.starts_with("//?/") && starts_with_drive_letter(std::string_view(text).substr(4))) text.erase(0, 4);
  if (starts_with_drive_letter(text)) text[0] = static_cast<char>(text[0] & ~' ');
}

bool is_same_name(std::string_view a, std::string_view b) {
  return a == b || (current_style == PathStyle::windows && lower_case(a) == lower_case(b));
}

std::string joined(std::span<const std::string_view> names) {
  std::string text;
  for (const std::string_view name : names) text.append(text.empty() ? "" : "/").append(name);
  return text;
}

/// Gives the place of the dot that starts a name's extension, or the name's length.
std::size_t extension_start(std::string_view name) {
  const std::size_t dot = name.rfind('.');
  return dot == 0 || dot == std::string_view::npos || name == ".." ? name.size() : dot;
}

}  // namespace

void set_path_style(PathStyle style) {
  current_style = style;
}

PathStyle path_style() {
  return current_style;
}

Path::Path(std::string text) : text_(std::move(text)) {
  if (current_style == PathStyle::windows) respell_for_windows(text_);
}

Path Path::verbatim(std::string_view text) {
  Path path;
  path.text_ = text;
  return path;
}

std::string_view Path::drive() const {
  if (current_style == PathStyle::posix) return {};
  const std::string_view text = text_;
  if (starts_with_drive_letter(text)) return text.substr(0, 2);
  if (text.size() < 3 || !text.starts_with("//") || text[2] == '/') return {};
  const std::size_t server_end = text.find('/', 2);
  return server_end == std::string_view::npos ? text : text.substr(0, text.find('/', server_end + 1));
}

std::string_view Path::root() const {
  return std::string_view(text_).substr(0, text_.find_first_not_of('/', drive().size()));
}

bool Path::is_rooted() const {
  return root().find('/') != std::string_view::npos;
}

bool Path::is_absolute() const {
  return is_rooted() && (current_style == PathStyle::posix || !drive().empty());
}

std::string_view Path::last_name() const {
  const std::string_view rest = std::string_view(text_).substr(root().size());
  return rest.substr(rest.rfind('/') + 1);
}

std::vector<std::string_view> Path::names() const {
  const std::string_view text = text_;
  std::vector<std::string_view> names;
  for (std::size_t start = root().size(); start < text.size();) {
    const std::size_t end = std::min(text.find('/', start), text.size());
    names.push_back(text.substr(start, end - start));
    start = text.find_first_not_of('/', end);
  }
  if (!names.empty() && text.ends_with('/')) names.emplace_back();
  return names;
}

Path Path::parent_path() const {
  const std::size_t least = root().size();
  std::size_t end = text_.size() - last_name().size();
  while (end > least && text_[end - 1] == '/') --end;
  return verbatim(std::string_view(text_).substr(0, end));
}

Path Path::stem() const {
  return verbatim(last_name().substr(0, extension_start(last_name())));
}

Path Path::extension() const {
  return verbatim(last_name().substr(extension_start(last_name())));
}

Path Path::lexically_normal() const {
  std::vector<std::string_view> kept;
  bool is_folder = false;
  for (const std::string_view name : names()) {
    is_folder = name.empty() || name == "." || name == "..";
    if (name == ".." && !kept.empty() && kept.back() != "..") {
      kept.pop_back();
    } else if (!is_folder || (name == ".." && !is_rooted())) {
      kept.push_back(name);
    }
  }
  if (is_folder && !kept.empty() && kept.back() != "..") kept.emplace_back();
  const std::string text = std::string(drive()) + (is_rooted() ? "/" : "") + joined(kept);
  return verbatim(text.empty() && !empty() ? "." : text);
}

Path Path::lexically_relative(const Path& base) const {
  if (!is_same_name(drive(), base.drive()) || is_rooted() != base.is_rooted()) return {};
  const std::vector<std::string_view> own = names();
  const std::vector<std::string_view> others = base.names();
  const auto [rest, left] = std::ranges::mismatch(own, others, is_same_name);
  std::ptrdiff_t climbs = 0;
  for (const std::string_view name : std::span(left, others.end())) {
    if (!name.empty() && name != ".") climbs += name == ".." ? -1 : 1;
  }
  if (climbs < 0) return {};
  std::vector<std::string_view> way(static_cast<std::size_t>(climbs), "..");
  way.insert(way.end(), rest, own.end());
  const std::string text = joined(way);
  return verbatim(text.empty() ? "." : text);
}

Path Path::with_names(std::string_view names) const {
  if (empty() && !verbatim(names).drive().empty()) return Path(".").with_names(names);
  const bool needs_slash = has_filename() || (is_rooted() && !text_.ends_with('/'));
  return verbatim(text_ + (needs_slash ? "/" : "") + std::string(names));
}

Path& Path::operator/=(const Path& next) {
  const std::string_view rest = std::string_view(next.text_).substr(next.drive().size());
  if (next.is_absolute() || (!next.drive().empty() && next.drive() != drive())) {
    text_ = next.text_;
  } else if (next.is_rooted()) {
    text_ = std::string(drive()).append(rest);
  } else {
    *this = with_names(rest);
  }
  return *this;
}

std::strong_ordering operator<=>(const Path& a, const Path& b) {
  if (const auto order = std::pair(a.drive(), a.is_rooted()) <=> std::pair(b.drive(), b.is_rooted());
      std::is_neq(order))
    return order;
  return a.names() <=> b.names();
}

bool operator==(const Path& a, const Path& b) {
  return std::is_eq(a <=> b);
}

}  // namespace rigcheck
