#include "fuzz/promises.hpp"

#include <algorithm>
#include <stdexcept>

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/io/sandbox.hpp"
#include "report/frames/frame_report.hpp"
#include "report/frames/frame_table.hpp"

namespace rigcheck::test {
namespace {

struct DeadWorker final : Worker {
  bool ask(Bytes /*request*/) override { return false; }
  bool receive(std::span<char> /*room*/) override { return false; }
};

struct DeadSandbox final : Sandbox {
  [[nodiscard]] std::unique_ptr<Worker> start(const Budget& /*budget*/, Job /*job*/) const override {
    return std::make_unique<DeadWorker>();
  }
};

}  // namespace

MemoryFiles& fuzz_files() {
  static MemoryFiles files;
  return files;
}

const Host& fuzz_host() {
  static const DeadSandbox kSandbox;
  static const Host kHost{fuzz_files(), &kSandbox};
  return kHost;
}

Validation validated(std::string_view bytes, const Path& name, const ValidateOptions& options) {
  return validate(SharedBytes(std::string(bytes)), name, options, fuzz_host());
}

void require_json(std::string_view what, std::string_view text) {
  const JsonTree tree(text);
  if (tree.fault()) throw std::logic_error(fmt::format("{} is not JSON: {}", what, tree.fault()->cause));
}

void require_harmless(std::string_view what, std::string_view text) {
  if (std::ranges::any_of(text, [](char byte) { return byte >= 0 && byte < ' ' && byte != '\n'; }))
    throw std::logic_error(fmt::format("{} holds a control character", what));
}

const Finding* first_error(const AssetReport& report) {
  const auto& findings = report.findings;
  const auto found = std::ranges::find(findings, Severity::error, &Finding::severity);
  return found == findings.end() ? nullptr : &*found;
}

void unless_refused(const std::function<void()>& action) {
  try {
    action();
  } catch (const Error& refusal) {
    if (std::string_view(refusal.what()).empty()) throw std::logic_error("a refusal gives no reason");
  }
}

void report_frames(const BakePlan& plan, bool as_table) {
  FrameReportOptions frames;
  for (const SharedTake& take : plan.takes)
    frames.frames_per_second = std::min(frames.frames_per_second, 2 / take->info().duration);
  if (as_table) return require_harmless("the table", format_frame_table(plan.pipeline, plan.takes, frames, false));
  StringSink report;
  write_frame_report(plan.pipeline, plan.takes, frames, report);
  require_json("the bake report", report.text);
}

}  // namespace rigcheck::test
