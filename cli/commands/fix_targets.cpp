#include "cli/commands/fix_targets.hpp"

#include <map>
#include <set>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "cli/overwrite.hpp"
#include "gltf/file_kind.hpp"

namespace rigcheck::cli {
namespace {

bool is_folder(const std::string& path) {
  return path != kStandardStream && files().kind_of(path) == FileKind::folder;
}

Path resolved(const Path& path) {
  return files().resolved(path).value_or(path);
}

void refuse_clashes(const std::vector<FixTarget>& targets, bool may_overwrite) {
  std::set<Path> inputs;
  for (const FixTarget& target : targets) inputs.insert(resolved(target.input));
  std::map<Path, const std::string*> sources;
  for (const auto& [input, output] : targets) {
    if (!output) continue;
    const auto [earlier, is_new] = sources.try_emplace(resolved(*output), &input);
    if (!is_new)
      throw WouldOverwrite(fmt::format("{} and {} would both be written to {}", quote(*earlier->second), quote(input),
                                       quote(output->string())));
    if (is_same_file(*output, input) ? !may_overwrite : inputs.contains(earlier->first))
      throw WouldOverwrite(
          fmt::format("{} is an input; give --in-place to overwrite the inputs", quote(output->string())));
  }
}

}  // namespace

FixTargets find_fix_targets(const std::vector<std::string>& paths, const std::optional<std::string>& output,
                            bool may_overwrite) {
  FixTargets targets;
  targets.is_into_folder =
      output && (paths.size() > 1 || is_folder(paths.front()) || is_folder(*output) || output->ends_with('/'));
  if (output && !is_folder(*output) && targets.is_into_folder == container_for_suffix(*output).has_value()) {
    throw FlagError(targets.is_into_folder
                        ? fmt::format("-o takes a folder when there may be several assets, not {}", quote(*output))
                        : fmt::format("-o takes a name that ends in .gltf, .glb, .vrm or .vrma, or a folder, not {}",
                                      quote(*output)));
  }
  std::set<Path> seen;
  for (const std::string& path : paths) {
    if (targets.is_into_folder && path == kStandardStream)
      throw FlagError("standard input has no name, so -o has to give it one");
    Inputs inputs = find_inputs({path});
    for (auto& fault : inputs.faults) targets.faults.push_back(std::move(fault.second));
    const bool holds_output =
        targets.is_into_folder && is_folder(path) && is_folder(*output) && !files().is_inside(path, *output);
    for (const std::string& file : inputs.files) {
      // What an earlier run wrote is no input.
      if (holds_output && files().is_inside(file, *output)) continue;
      if (!seen.insert(resolved(file)).second) continue;
      FixTarget& target = targets.files.emplace_back(FixTarget{file, output});
      if (targets.is_into_folder)
        *target.output /= is_folder(path) ? Path(file).lexically_relative(path) : Path(file).filename();
    }
  }
  if (targets.files.empty() && targets.faults.empty()) throw FlagError("found no .gltf, .glb, .vrm or .vrma file");
  refuse_clashes(targets.files, may_overwrite);
  return targets;
}

}  // namespace rigcheck::cli
