#include "report/rule_reference.hpp"

#include <cctype>
#include <utility>

#include <fmt/format.h>

#include "report/terminal_style.hpp"

namespace rigcheck {
namespace {

std::string as_sentence(std::string_view help) {
  std::string sentence(help);
  sentence.front() = static_cast<char>(std::toupper(sentence.front()));
  return sentence + '.';
}

}  // namespace

std::string rule_list_text(bool colour) {
  std::string out;
  std::string_view group;
  for (const Rule& rule : all_rules()) {
    if (std::exchange(group, rule.group) != rule.group) {
      out += fmt::format("{}{}\n", out.empty() ? "" : "\n", styled(group, Style::strong, colour));
    }
    out += fmt::format("  {} {:<36} {}\n",
                       styled(fmt::format("{:<7}", severity_name(rule.severity)), style_of(rule.severity), colour),
                       rule.code, rule.meaning);
  }
  return out;
}

std::string rule_text(const Rule& rule, bool colour) {
  return fmt::format("{} ({}; {})\n\n{}\n\n{} {}\n\n{} {}\n", styled(rule.code, style_of(rule.severity), colour),
                     severity_name(rule.severity), rule.group, rule.meaning,
                     styled("Why it matters:", Style::strong, colour), rule.why,
                     styled("How to fix it:", Style::strong, colour), as_sentence(rule.fix));
}

std::string rule_reference_markdown() {
  std::string out;
  std::string_view group;
  for (const Rule& rule : all_rules()) {
    if (std::exchange(group, rule.group) != rule.group) {
      out += fmt::format(
          "\n## {}\n\n| Code | Severity | Meaning | Why it matters | Fix |\n| --- | --- | --- | --- | --- |\n", group);
    }
    out += fmt::format("| `{}` | {} | {} | {} | {} |\n", rule.code, severity_name(rule.severity), rule.meaning,
                       rule.why, as_sentence(rule.fix));
  }
  return out;
}

}  // namespace rigcheck
