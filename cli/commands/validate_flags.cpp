#include "cli/commands/validate_flags.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "cli/flag_values.hpp"
#include "cli/messages/wording.hpp"
#include "platform/process.hpp"
#include "policy/paths.hpp"
#include "policy/targets/load_profile.hpp"

namespace rigcheck::cli {
namespace {

struct Format {
  std::string_view name;
  std::unique_ptr<ReportWriter> (*make)(const WriterOptions&);
};

constexpr auto kFormats = std::to_array<Format>({{"text", text_writer},
                                                 {"json", json_writer},
                                                 {"jsonl", json_lines_writer},
                                                 {"sarif", sarif_writer},
                                                 {"junit", junit_writer},
                                                 {"github", github_writer},
                                                 {"html", html_writer}});

std::pair<std::string, std::string> sides_of(const std::string& text, std::string_view usage) {
  const std::size_t sign = text.find('=');
  if (sign == 0 || sign >= text.size() - 1) throw FlagError(fmt::format("{}, not {}", usage, quote(text)));
  return {text.substr(0, sign), text.substr(sign + 1)};
}

void keep_shard(const std::string& text, Inputs& inputs) {
  const std::vector<std::string> parts = split(text, '/');
  const std::size_t shard = parse_index(parts.front()).value_or(0);
  const std::size_t shards = parse_index(parts.back()).value_or(0);
  if (parts.size() != 2 || shard == 0 || shard > shards) {
    throw FlagError(fmt::format("--shard takes K/N with K from 1 to N, such as 2/4, not {}", quote(text)));
  }
  const Path here = files().working_folder();
  std::erase_if(inputs.files, [&](const std::string& file) {
    return shard_of(portable_path((here / file).lexically_normal(), here), shards) != shard;
  });
}

}  // namespace

std::vector<Flag> declare_validate_flags(ValidateFlags& flags) {
  std::vector<std::string> formats;
  formats.reserve(kFormats.size());
  for (const Format& format : kFormats) formats.emplace_back(format.name);
  const std::vector<std::string> engines = built_in_profile_names();
  return {
      {"PATH", "PATH...", "Files, folders, or - for standard input", &flags.paths},
      {"--files-from", "FILE", "Also take the paths in this file, one to a line; - is standard input",
       &flags.files_from},
      {"--format", "FORMAT", listed(formats, "or"), &flags.format, formats},
      {"-o,--output", "FILE", "Write the report here and not to standard output", &flags.output},
      no_mesh_flag(flags.no_mesh),
      {"-v,--verbose", "", "Also list information and hints", &flags.verbose},
      {"--fail-on",
       "LEVEL",
       "error (the default), warning, info or never",
       &flags.fail_on,
       {"error", "warning", "info", "never"}},
      {"--fail-on-unchecked", "", "Also fail if anything could not be checked", &flags.fail_on_unchecked},
      {"--ignore", "CODE,...", "Leave these rules out; a trailing * matches a prefix", &flags.ignore},
      {"--only", "CODE,...", "Leave all other rules out", &flags.only},
      {"--severity", "CODE=LEVEL", "Make a rule an error, a warning, an info or a hint", &flags.severities},
      {"--target",
       "NAME|FILE,...",
       fmt::format("Check against {}, or a profile of your own", fmt::join(engines, ", ")),
       &flags.targets,
       {},
       engines},
      {"--loop", "PATTERN", "Clips whose names match are meant to loop; * matches anything", &flags.loops},
      {"--require-extension", "NAME", "An asset without this extension is an error", &flags.required_extensions},
      {"--schema", "NAME=FILE", "Check an extension of your own against its JSON Schema", &flags.schemas},
      {"--root", "DIR", "Read no resource outside DIR", &flags.root},
      {"--config", "FILE", "Use this configuration, and not the rigcheck.toml nearest to each asset", &flags.config},
      {"--no-config", "", "Use no configuration", &flags.no_config},
      {"--baseline", "FILE", "Report only findings that are not in this baseline", &flags.baseline},
      {"--write-baseline", "FILE", "Accept the findings of these assets, and record them here", &flags.write_baseline},
      {"-j,--jobs", "N", "Threads to use (one for each processor)", &flags.jobs},
      {"--shard", "K/N", "Check only the Kth of N stable parts of the assets", &flags.shard},
      colour_flag(flags.colour),
  };
}

GivenRules given_rules(const ValidateFlags& flags) {
  if (flags.no_mesh && flags.format != "html") throw FlagError("--no-mesh needs --format html");
  if (flags.config && flags.no_config) throw FlagError("--config cannot go with --no-config");
  if (flags.write_baseline == "-" || flags.write_baseline == "") throw FlagError("--write-baseline takes a file name");
  GivenRules given{{}, {flags.root, flags.baseline, {}}, flags.config, !flags.no_config, !flags.write_baseline};
  Settings& settings = given.settings;
  if (flags.fail_on) settings.fail_on = parse_fail_on(*flags.fail_on);
  if (flags.fail_on_unchecked) settings.fail_on_unchecked = true;
  settings.only = codes_of("--only", flags.only);
  settings.ignore = codes_of("--ignore", flags.ignore);
  settings.required_extensions = items_of("--require-extension", flags.required_extensions);
  if (!flags.targets.empty()) settings.targets.emplace();
  for (const std::string& item : items_of("--target", flags.targets))
    settings.targets->push_back(load_profile(files(), item));
  if (std::ranges::count(flags.loops, "") > 0) throw FlagError("--loop needs a value");
  settings.loop_patterns = flags.loops;
  for (const std::string& item : items_of("--severity", flags.severities)) {
    const auto [pattern, level] = sides_of(item, "--severity takes CODE=LEVEL");
    settings.severities.emplace_back(pattern, level);
  }
  for (const std::string& item : flags.schemas) {
    const auto [name, file] = sides_of(item, "--schema takes NAME=FILE");
    if (!given.files.schemas.emplace(name, file).second)
      throw FlagError(fmt::format("--schema names {} twice", quote(name)));
  }
  return given;
}

Inputs chosen_inputs(const ValidateFlags& flags) {
  std::vector<std::string> paths = flags.paths;
  if (flags.files_from) std::ranges::copy(read_path_list(*flags.files_from), std::back_inserter(paths));
  if (flags.files_from == "-" && std::ranges::count(paths, "-") > 0)
    throw FlagError("standard input cannot be both the list and an asset");
  Inputs inputs = find_inputs(paths);
  if (inputs.files.empty() && inputs.faults.empty())
    throw FlagError("found no .gltf, .glb, .vrm or .vrma file to validate");
  if (flags.shard) keep_shard(*flags.shard, inputs);
  return inputs;
}

std::unique_ptr<ReportWriter> chosen_writer(const ValidateFlags& flags, const WriterOptions& options) {
  return std::ranges::find(kFormats, flags.format, &Format::name)->make(options);
}

}  // namespace rigcheck::cli
