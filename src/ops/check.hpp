// ops/ has one function for each thing that the product does: `validate`, `inspect`, `bake`, `fix` and `diff`. Each
// takes the bytes of an asset, options and a Host, and gives results and bytes back. None prints, exits or writes a
// file. All of them start with the check that this header declares.
#pragma once

#include <memory>
#include <optional>

#include "analysis/analysis.hpp"
#include "base/errors.hpp"
#include "base/io/host.hpp"
#include "findings/finding.hpp"
#include "rules/table.hpp"

namespace rigcheck {

struct CheckOptions {
  std::optional<Path> root;  ///< No resource outside this folder is read.
  RuleOptions rules = {};
  std::shared_ptr<const SchemaRegistry> schemas = nullptr;  ///< If this is null, the built-in schemas are used.
  FindingSieve sieve = {};
  std::span<const RuleSet> rule_sets = all_rule_sets();
  std::optional<Container> container = std::nullopt;  ///< By default, the content decides how the bytes are read.
};

/// Holds an asset that has been read, analysed and checked against the rules.
struct CheckedAsset {
  std::unique_ptr<const Analysis> analysis;
  Findings findings;  ///< The findings have their subjects and places, are folded, and come worst first.

  [[nodiscard]] const Document& document() const { return analysis->document; }
  [[nodiscard]] const Rig& rig() const;
};

/// An operation was refused because of faults in an asset, which `causes` describe.
class FaultyAsset : public AssetError {
 public:
  FaultyAsset(ErrorCode why, const std::string& message, std::string file_name, std::vector<Finding> findings)
      : AssetError(why, message), file(std::move(file_name)), causes(std::move(findings)) {}

  std::string file;
  std::vector<Finding> causes;
};

/// Reads an asset and runs the rules on it. `path` names the asset, whose URIs are relative to the folder of that path.
[[nodiscard]] CheckedAsset check_asset(SharedBytes file, const Path& path, const CheckOptions& options,
                                       const Host& host);

/// Throws FaultyAsset if the bytes could not be read as glTF or as BVH.
void require_readable(const CheckedAsset& asset);

}  // namespace rigcheck
