#include "findings/finding.hpp"

#include <algorithm>
#include <array>
#include <tuple>
#include <unordered_set>
#include <utility>

namespace rigcheck {

Finding make_finding(Code code, std::string pointer, std::string message) {
  Finding finding;
  finding.code = code;
  finding.severity = rule_of(code).severity;
  finding.pointer = std::move(pointer);
  finding.message = std::move(message);
  finding.help = rule_of(code).fix;
  return finding;
}

Finding& Finding::with_subject(std::string text) {
  subject = std::move(text);
  return *this;
}

Finding& Finding::with_detail(std::string text) {
  detail = std::move(text);
  return *this;
}

Finding& Finding::with_help(std::string text) {
  help = std::move(text);
  return *this;
}

Finding& Finding::with_unchecked(std::string what) {
  unchecked = std::move(what);
  return *this;
}

Finding& Finding::with_nodes(std::vector<std::size_t> involved) {
  nodes = std::move(involved);
  return *this;
}

Finding& Finding::with_cause(std::string_view literal) {
  cause = literal;
  return *this;
}

Finding& Finding::with_count(std::size_t repeats) {
  count = repeats;
  return *this;
}

Finding& Findings::add(Code code, std::string pointer, std::string message) {
  settle();
  Finding& finding = items_.emplace_back(make_finding(code, std::move(pointer), std::move(message)));
  is_settled_ = false;
  return finding;
}

Finding& Findings::add_at_offset(Code code, std::size_t offset, std::string message) {
  Finding& finding = add(code, "", std::move(message));
  finding.offset = offset;
  return finding;
}

void Findings::settle() {
  if (std::exchange(is_settled_, true)) return;
  Finding& finding = items_.back();
  if (!finding.unchecked.empty()) unchecked_.insert(finding.unchecked);
  const auto severity = sieve_.grade ? sieve_.grade(finding) : finding.severity;
  finding.own_severity = finding.severity;
  if (severity) finding.severity = *severity;
  if (!severity || !take_room(finding)) items_.pop_back();
}

void Findings::absorb(Findings branch) {
  settle();
  branch.settle();
  std::erase_if(branch.items_, [&](const Finding& finding) { return !take_room(finding); });
  if (items_.empty()) items_.swap(branch.items_);
  items_.insert(items_.end(), std::move_iterator(branch.items_.begin()), std::move_iterator(branch.items_.end()));
  for (std::size_t i = 0; i < left_out_.size(); ++i) left_out_.at(i) += branch.left_out_.at(i);
  unchecked_.merge(branch.unchecked_);
}

bool Findings::take_room(const Finding& finding) {
  const auto severity = static_cast<std::size_t>(finding.severity);
  kept_by_rule_.resize(all_rules().size());
  std::size_t& of_rule = kept_by_rule_[static_cast<std::size_t>(finding.code)].at(severity);
  if (kept_.at(severity) >= sieve_.room && of_rule >= limits::kFindingsOfEachRule) {
    ++left_out_.at(severity);
    return false;
  }
  ++kept_.at(severity);
  ++of_rule;
  return true;
}

void Findings::fold_and_sort() {
  settle();
  const auto hash = [](const Finding* finding) {
    return std::hash<std::string>()(finding->pointer) * 31 + std::hash<std::string>()(finding->message) +
           finding->offset.value_or(0);
  };
  const auto same = [](const Finding* a, const Finding* b) {
    return std::tie(a->code, a->offset, a->pointer, a->subject, a->message, a->detail) ==
           std::tie(b->code, b->offset, b->pointer, b->subject, b->message, b->detail);
  };
  std::unordered_set<Finding*, decltype(hash), decltype(same)> firsts(items_.size());
  std::vector<Finding*> order;
  for (Finding& finding : items_) {
    const auto [first, is_new] = firsts.insert(&finding);
    if (is_new) {
      order.push_back(&finding);
    } else {
      (*first)->count += finding.count;
    }
  }
  std::ranges::stable_sort(order, {},
                           [](const Finding* finding) { return std::pair(finding->severity, finding->own_severity); });
  if (order.size() == items_.size() && std::ranges::is_sorted(order)) return;
  std::vector<Finding> sorted;
  sorted.reserve(order.size());
  for (Finding* finding : order) sorted.push_back(std::move(*finding));
  items_ = std::move(sorted);
}

SeverityCounts count_by_severity(const std::vector<Finding>& findings) {
  SeverityCounts counts{};
  for (const Finding& finding : findings) ++counts.at(static_cast<std::size_t>(finding.severity));
  return counts;
}

std::string headline(const Finding& finding) {
  // A message may call a node a seat or a bone, so the quoted name alone counts as naming the subject.
  const std::size_t name = finding.subject.ends_with('"') ? finding.subject.find('"') : 0;
  const std::size_t found = finding.message.find(finding.subject.substr(name));
  // Exporters often give a node the name of what it holds, so a mesh, skin or camera of that name does not count.
  const bool is_namesake =
      name > 0 && std::ranges::any_of(std::array{"mesh ", "skin ", "camera "}, [&](const char* kind) {
        return !finding.subject.starts_with(kind) && std::string_view(finding.message).substr(0, found).ends_with(kind);
      });
  const bool names_subject =
      found != std::string::npos && !is_namesake &&
      (name == 0 || finding.subject.starts_with("extension") || !finding.message.starts_with('"'));
  return names_subject ? finding.message : finding.subject + ": " + finding.message;
}

std::string full_message(const Finding& finding) {
  return finding.detail.empty() ? headline(finding) : headline(finding) + "; " + finding.detail;
}

}  // namespace rigcheck
