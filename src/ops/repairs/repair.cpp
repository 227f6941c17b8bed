#include "ops/repairs/repair.hpp"

#include "base/text/text.hpp"
#include "json/pointer.hpp"

namespace rigcheck {

Fault::Fault(RepairInput& asset, const Finding& found)
    : input(asset),
      finding(found),
      root(asset.root),
      value(root.at_pointer(found.pointer)),
      path(pointer_tokens(found.pointer)) {}

bool Fault::is_within(std::initializer_list<std::string_view> tokens) const {
  if (path.size() < tokens.size()) return false;
  JsonRef place = root;
  auto token = path.begin();
  for (const std::string_view wanted : tokens) {
    if (wanted != "*" && wanted != *token) return false;
    place = wanted == "*" ? place.at(parse_index(*token)) : place[wanted];
    if (wanted == "*" && !place) return false;
    ++token;
  }
  return true;
}

std::size_t Fault::index(std::size_t token) const {
  return parse_index(path.at(token)).value();
}

std::string Fault::prefix(std::size_t length) const {
  std::string pointer;
  for (std::size_t i = 0; i < length; ++i) pointer = child_pointer(pointer, path.at(i));
  return pointer;
}

std::optional<std::size_t> Fault::accessor() const {
  return is_within({"accessors", "*"}) ? index(1) : value.index_below(input.document.accessors.size());
}

}  // namespace rigcheck
