#include "rules/context.hpp"

#include "gltf/views/subjects.hpp"

namespace rigcheck {

Finding& RuleContext::add(Code code, std::string pointer, std::string message) {
  settle();
  return findings_.add(code, std::move(pointer), std::move(message));
}

Finding& RuleContext::report_text(Code code, JsonRef at, std::string message) {
  Finding& finding = add(code, "", std::move(message));
  reported_.push_back(findings_.items().size() - 1);
  places_.push_back(at);
  return finding;
}

void RuleContext::settle() {
  findings_.settle();
  if (reported_.empty() || reported_.back() < findings_.items().size()) return;
  reported_.pop_back();
  places_.pop_back();
}

void RuleContext::finish() {
  settle();
  std::vector<std::string> pointers = find_pointers(root, places_);
  for (std::size_t i = 0; i < pointers.size(); ++i) findings_.items()[reported_[i]].pointer = std::move(pointers[i]);
}

JsonRef RuleContext::follow(std::string_view list, JsonRef index) const {
  if (!index) return {};
  const JsonRef object = root[list].at(index.index());
  return object.is_object() ? object : JsonRef();
}

std::string RuleContext::label_of(std::string_view list, std::size_t index) const {
  return object_label(root, list, index);
}

}  // namespace rigcheck
