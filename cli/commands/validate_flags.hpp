#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "cli/flags.hpp"
#include "cli/inputs.hpp"
#include "policy/rule_book.hpp"
#include "report/findings/writers.hpp"

namespace rigcheck::cli {

/// Holds the flags of `validate`, as they were typed.
struct ValidateFlags {
  std::vector<std::string> paths;
  std::optional<std::string> files_from;
  std::optional<std::string> shard;
  std::optional<std::string> jobs;
  std::string format = "text";
  std::string output = "-";
  std::string colour = "auto";
  std::optional<std::string> fail_on;
  std::vector<std::string> ignore;
  std::vector<std::string> only;
  std::vector<std::string> severities;
  std::vector<std::string> required_extensions;
  std::vector<std::string> schemas;
  std::vector<std::string> targets;
  std::vector<std::string> loops;
  std::optional<std::string> root;
  std::optional<std::string> config;
  std::optional<std::string> baseline;
  std::optional<std::string> write_baseline;
  bool no_config = false;
  bool no_mesh = false;
  bool verbose = false;
  bool fail_on_unchecked = false;
};

[[nodiscard]] std::vector<Flag> declare_validate_flags(ValidateFlags& flags);

// The next three functions throw UsageError if the flags cannot be carried out.
[[nodiscard]] GivenRules given_rules(const ValidateFlags& flags);
/// Finds the assets to check. With --shard, there may be none.
[[nodiscard]] Inputs chosen_inputs(const ValidateFlags& flags);

[[nodiscard]] std::unique_ptr<ReportWriter> chosen_writer(const ValidateFlags& flags, const WriterOptions& options);

}  // namespace rigcheck::cli
