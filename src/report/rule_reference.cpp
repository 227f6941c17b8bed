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

/// Gives each of a rule's repairs after its heading, and puts `before` in front of each.
std::string repairs_text(const Rule& rule, std::string_view before, bool colour) {
  std::string out;
  for (const auto& [heading, repair] :
       {std::pair{"Safe repair:", rule.safe_repair}, {"Unsafe repair:", rule.unsafe_repair}}) {
    if (!repair.empty()) out += fmt::format("{}{} {}", before, styled(heading, Style::strong, colour), repair);
  }
  return out;
}

std::string_view repair_mark(const Rule& rule) {
  if (!rule.safe_repair.empty()) return " [fix]";
  return rule.unsafe_repair.empty() ? "" : " [unsafe fix]";
}

}  // namespace

std::string rule_list_text(bool colour) {
  std::string out;
  std::string_view group;
  for (const Rule& rule : all_rules()) {
    if (std::exchange(group, rule.group) != rule.group) {
      out += fmt::format("{}{}\n", out.empty() ? "" : "\n", styled(group, Style::strong, colour));
    }
    out += fmt::format("  {} {:<36} {}{}\n",
                       styled(fmt::format("{:<7}", severity_name(rule.severity)), style_of(rule.severity), colour),
                       rule.code, rule.meaning, repair_mark(rule));
  }
  return out;
}

std::string rule_text(const Rule& rule, bool colour) {
  return fmt::format("{} ({}; {})\n\n{}\n\n{} {}\n\n{} {}{}\n", styled(rule.code, style_of(rule.severity), colour),
                     severity_name(rule.severity), rule.group, rule.meaning,
                     styled("Why it matters:", Style::strong, colour), rule.why,
                     styled("How to fix it:", Style::strong, colour), as_sentence(rule.fix),
                     repairs_text(rule, "\n\n", colour));
}

std::string rule_reference_markdown() {
  std::string out;
  std::string_view group;
  for (const Rule& rule : all_rules()) {
    if (std::exchange(group, rule.group) != rule.group) {
      out += fmt::format(
          "\n## {}\n\n| Code | Severity | Meaning | Why it matters | Fix | What `fix` does |\n| --- | --- | --- | --- "
          "| --- | --- |\n",
          group);
    }
    out += fmt::format("| `{}` | {} | {} | {} | {} |{} |\n", rule.code, severity_name(rule.severity), rule.meaning,
                       rule.why, as_sentence(rule.fix), repairs_text(rule, " ", false));
  }
  return out;
}

}  // namespace rigcheck
