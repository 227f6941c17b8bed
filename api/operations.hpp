#pragma once

#include "api/call.hpp"
#include "api/options.hpp"
#include "api/wording.hpp"
#include "base/io/host.hpp"
#include "gltf/edit/rigcheck_extras.hpp"
#include "gltf/file_kind.hpp"

namespace rigcheck {
struct PlanRequest;
struct Validation;
}  // namespace rigcheck

namespace rigcheck::api {

struct Request {
  std::vector<Path> assets;
  JsonRef options;
  const Host& host;
  Reader reader;
};

// Each of these gives the JSON of its result, and throws UsageError or AssetError.
[[nodiscard]] std::string run_validate(const Request& request, const Results& results);
[[nodiscard]] std::string run_inspect(const Request& request, const Results& results);
[[nodiscard]] std::string run_bake(const Request& request, const Results& results);
[[nodiscard]] std::string run_fix(const Request& request, const Results& results);
[[nodiscard]] std::string run_diff(const Request& request, const Results& results);
[[nodiscard]] std::string run_sheet(const Request& request, const Results& results);
[[nodiscard]] std::string run_scene(const Request& request, const Results& results);
[[nodiscard]] std::string run_preview(const Request& request, const Results& results);

/// Validates the request's asset with those options of `validate` that are given.
[[nodiscard]] Validation validated(const Request& request, const Options& options);

// Several operations have these options.
[[nodiscard]] PlanRequest read_plan(const Options& options);
[[nodiscard]] std::optional<Container> read_container(const Options& options);
[[nodiscard]] RigcheckExtras::Tolerance read_tolerance(const Options& options);

}  // namespace rigcheck::api
