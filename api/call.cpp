#include "api/call.hpp"

#include <algorithm>
#include <map>

#include "api/operations.hpp"
#include "api/wording.hpp"
#include "base/io/memory_files.hpp"
#include "json/parser.hpp"
#include "ops/check.hpp"
#include "report/findings/json_report.hpp"

namespace rigcheck::api {
namespace {

/// The files lie deep in folders, so that "../skin.png" and "skin.png" stay two files.
Path deep_folder() {
  constexpr int kDepth = 32;
  Path folder = "/";
  for (int i = 0; i < kDepth; ++i) folder /= "_";
  return folder;
}

class GivenFiles final : public MemoryFiles {
 public:
  GivenFiles(JsonRef request, std::span<const SharedBytes> contents) : MemoryFiles(deep_folder()), contents_(contents) {
    for (std::size_t i = 0; i < contents.size(); ++i) {
      if (const auto name = request["files"][i].string()) add(*name, contents[i]);
    }
    for (const auto& [uri, outcome] : distinct_members(request["fetched"])) fetched_.emplace(uri, outcome);
  }

  [[nodiscard]] std::optional<SharedBytes> fetched(std::string_view uri) const override {
    const auto found = fetched_.find(uri);
    if (found == fetched_.end()) return std::nullopt;
    if (const auto place = found->second.index_below(contents_.size())) return contents_[*place];
    refuse_unreadable(uri, found->second.text());
  }

 private:
  std::span<const SharedBytes> contents_;
  std::map<std::string_view, JsonRef> fetched_;
};

std::string carry_out(JsonRef json, Reader reader, std::span<const SharedBytes> contents, const Sandbox* sandbox,
                      const Results& results) {
  struct Operation {
    std::string_view name;
    std::size_t assets;
    std::string (*run)(const Request&, const Results&);
  };
  constexpr auto kOperations = std::to_array<Operation>({{"validate", 1, run_validate},
                                                         {"inspect", 1, run_inspect},
                                                         {"bake", 1, run_bake},
                                                         {"fix", 1, run_fix},
                                                         {"diff", 2, run_diff},
                                                         {"sheet", 1, run_sheet},
                                                         {"scene", 1, run_scene},
                                                         {"preview", 1, run_preview}});
  const auto operation = std::ranges::find(kOperations, json["operation"].text(), &Operation::name);
  if (operation == kOperations.end() || json["assets"].size() != operation->assets)
    refuse_request("the request names no operation, or not as many assets as that takes");
  const GivenFiles files(json, contents);
  const Host host{files, sandbox};
  Request request{{}, json["options"], host, reader};
  for (const JsonRef name : json["assets"]) request.assets.emplace_back(name.text());
  return operation->run(request, results);
}

std::string error_json(const Error& error, std::span<const Finding> causes, Reader reader) {
  JsonBuilder out = JsonBuilder::for_any_reader();
  out.object([&] {
    out.key("error").object([&] {
      write_error(out, error, reader);
      out.key("findings").objects(causes, [&](const Finding& finding) { write_finding(out, finding); });
    });
  });
  return out.take();
}

}  // namespace

void call(std::string_view request, std::span<const SharedBytes> contents, const Sandbox* sandbox,
          const Results& results) {
  Reader reader = Reader::programmer;
  try {
    const JsonTree tree(request);
    if (tree.root()["reader"].text() == "artist") reader = Reader::artist;
    results.json.write(carry_out(tree.root(), reader, contents, sandbox, results));
  } catch (const FaultyAsset& refusal) {
    results.json.write(error_json(refusal, refusal.causes, reader));
  } catch (const Error& refusal) {
    results.json.write(error_json(refusal, {}, reader));
  }
}

}  // namespace rigcheck::api
