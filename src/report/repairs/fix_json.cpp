#include <fmt/format.h>

#include "json/write/builder.hpp"
#include "report/findings/json_report.hpp"
#include "report/repairs/fix_report.hpp"

namespace rigcheck {
namespace {

void write_change(JsonBuilder& out, const Change& change) {
  const auto& [message, effect, subject] = change.mending;
  out.member("code", rule_of(change.code).code);
  out.member("fix", safety_name(change.safety));
  out.member("pointer", change.pointer);
  out.member("subject", subject.empty() ? "the asset" : subject);
  out.member("message", message);
  if (!effect.text.empty()) out.member("effect", effect.text);
  for (const auto& [unit, amount] :
       {std::pair{"metres", effect.metres}, {"degrees", effect.degrees}, {"seconds", effect.seconds}}) {
    if (amount) out.member(unit, *amount);
  }
}

}  // namespace

std::string fix_json(const FixReport& report, std::string_view output) {
  JsonBuilder out = JsonBuilder::for_any_reader();
  out.object([&] {
    out.member("uri", report.left.uri);
    if (!output.empty()) out.member("output", output);
    out.key("changes").objects(report.changes, [&](const Change& change) { write_change(out, change); });
    out.member("errorsBefore", report.errors_before);
    write_issues(out, report.left);
    out.member("failed", report.left.fails);
  });
  return out.take();
}

std::string fix_run_json(std::span<const std::string> reports, const FixSummary& summary) {
  JsonBuilder out;
  out.object([&] {
    out.member("files", summary.files);
    out.member("changed", summary.changed);
    out.member("failed", summary.failed);
    out.member("unreadable", summary.unreadable);
  });
  return fmt::format("{{\"format\":1,\"reports\":[\n{}\n],\"summary\":{}}}\n", fmt::join(reports, ",\n"), out.take());
}

}  // namespace rigcheck
