#include "api/operations.hpp"

#include <algorithm>

#include "api/wording.hpp"
#include "ops/diff.hpp"
#include "ops/fix.hpp"
#include "ops/inspect.hpp"
#include "ops/validate.hpp"
#include "policy/targets/load_profile.hpp"
#include "report/changes/change_formats.hpp"
#include "report/findings/writers.hpp"
#include "report/overview/overview_formats.hpp"
#include "report/repairs/fix_report.hpp"

namespace rigcheck::api {
namespace {

std::vector<Code> read_codes(const Options& options, std::string_view name) {
  std::vector<Code> codes;
  for (const std::string& item : options.texts(name)) std::ranges::copy(parse_codes(item), std::back_inserter(codes));
  return codes;
}

GivenRules read_rules(const Options& options, const FileReader& files) {
  GivenRules given{{}, {std::nullopt, options.text("baseline"), {}}, options.text("config"), /*finds_config=*/false};
  Settings& settings = given.settings;
  if (const auto level = options.text("failOn")) settings.fail_on = parse_fail_on(*level);
  settings.fail_on_unchecked = options.boolean("failOnUnchecked");
  settings.only = read_codes(options, "only");
  settings.ignore = read_codes(options, "ignore");
  for (const auto& [pattern, level] : options.table("severity")) settings.severities.emplace_back(pattern, level);
  settings.required_extensions = options.texts("requiredExtensions");
  settings.loop_patterns = options.texts("loops");
  if (options["targets"]) settings.targets.emplace();
  for (const std::string& target : options.texts("targets")) settings.targets->push_back(load_profile(files, target));
  for (const auto& [extension, file] : options.table("schemas")) given.files.schemas.emplace(extension, file);
  return given;
}

}  // namespace

std::optional<Container> read_container(const Options& options) {
  const auto name = options.text("container");
  if (!name) return std::nullopt;
  if (name != "glb" && name != "gltf") options.refuse("container", R"("glb" or "gltf")");
  return name == "glb" ? Container::binary : Container::text;
}

RigcheckExtras::Tolerance read_tolerance(const Options& options) {
  const Options tolerance = options.group("tolerance", {"degrees", "metres"});
  return {tolerance.number("degrees", Options::Range::above_zero),
          tolerance.number("metres", Options::Range::above_zero)};
}

Validation validated(const Request& request, const Options& options) {
  const FileReader& files = request.host.files;
  const Path& path = request.assets.at(0);
  RuleBook book(files, read_rules(options, files));
  return validate(files.read(path), path, {book.rules_for(path), /*is_for_baseline=*/false, read_container(options)},
                  request.host);
}

std::string run_validate(const Request& request, const Results& /*results*/) {
  const Options options(request.options, {"failOn", "failOnUnchecked", "only", "ignore", "severity", "targets", "loops",
                                          "requiredExtensions", "schemas", "config", "baseline", "container"});
  auto [asset, report] = validated(request, options);
  const auto writer = json_lines_writer({request.host.files});
  report.attachment = writer->attach(asset, report);
  return writer->add(report);
}

std::string run_inspect(const Request& request, const Results& /*results*/) {
  const Path& path = request.assets.at(0);
  return overview_json(inspect(request.host.files.read(path), path, {}, request.host).overview);
}

std::string run_fix(const Request& request, const Results& results) {
  const Options options(request.options, {"unsafe", "only", "ignore", "container"});
  FixOptions settings{!options["unsafe"].is_array() && options.is_on("unsafe"), read_codes(options, "only"),
                      read_codes(options, "ignore"), "/"};
  settings.container = read_container(options);
  for (const JsonRef chosen : options["unsafe"]) {
    const auto code = chosen["code"].string();
    const auto pointer = chosen["pointer"].string();
    if (!code || !pointer)
      options.refuse("unsafe", "true, false or a list in which each item has a code and a pointer");
    for (const Code each : parse_codes(*code)) settings.unsafe_at.emplace(each, *pointer);
  }
  const Path& path = request.assets.at(0);
  const FixResult result = fix(request.host.files.read(path), path, settings, request.host);
  result.content.write_to(results.asset);
  JsonBuilder out = JsonBuilder::for_any_reader();
  out.object([&] {
    out.key("report").raw(fix_json(result.report, ""));
    write_notes(out, "warnings", result.report.warnings, request.reader);
  });
  return out.take();
}

std::string run_diff(const Request& request, const Results& /*results*/) {
  const Options options(request.options, {"tolerance"});
  const auto input = [&](const Path& path) { return DiffInput{request.host.files.read(path), path}; };
  return changes_json(diff(input(request.assets.at(0)), input(request.assets.at(1)),
                           {std::nullopt, read_tolerance(options)}, request.host));
}

}  // namespace rigcheck::api
