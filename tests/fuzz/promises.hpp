// What every target needs: a host in memory, and checks that throw if an output breaks a promise.
#pragma once

#include <functional>
#include <string_view>

#include "base/io/memory_files.hpp"
#include "ops/bake_plan/plan.hpp"
#include "ops/validate.hpp"

namespace rigcheck::test {

[[nodiscard]] MemoryFiles& fuzz_files();
/// Starting a process would cost more than all else, so with this host every Draco worker dies at once.
[[nodiscard]] const Host& fuzz_host();

[[nodiscard]] Validation validated(std::string_view bytes, const Path& name, const ValidateOptions& options = {});
[[nodiscard]] const Finding* first_error(const AssetReport& report);

/// This also rules out NaN and text that is not UTF-8.
void require_json(std::string_view what, std::string_view text);
void require_harmless(std::string_view what, std::string_view text);

/// Runs `action`, which may refuse its input as it should: with a message for the user.
void unless_refused(const std::function<void()>& action);

/// Solves a few frames of each take, and writes them as a table or as JSON.
void report_frames(const BakePlan& plan, bool as_table);

}  // namespace rigcheck::test
