#include "policy/baseline.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/text/text.hpp"
#include "gltf/views/subjects.hpp"
#include "json/files/side_file.hpp"
#include "json/pointer.hpp"
#include "json/write/writer.hpp"
#include "policy/paths.hpp"

namespace rigcheck {
namespace {

/// Turns `node 12` into `node *`. Digits in a quoted name stay.
std::string subject_without_indices(std::string_view subject) {
  std::string result;
  bool is_in_name = false;
  for (const char letter : subject) {
    is_in_name ^= letter == '"';
    if (is_in_name || letter < '0' || letter > '9') {
      result += letter;
    } else if (!result.ends_with('*')) {
      result += '*';
    }
  }
  return with_accents_joined(valid_utf8(result));
}

std::string pointer_without_indices(std::string_view pointer) {
  std::string result;
  for (const std::string& token : pointer_tokens(pointer))
    result = child_pointer(result, parse_index(token) ? "*" : token);
  return valid_utf8(result);
}

/// Brings a stored subject up to date. Baselines of version 0.1 call all of `firstPerson` the eyes, and the right
/// subject for such an entry follows from its place alone.
std::string present_subject(std::string_view subject, std::string_view place) {
  const bool may_be_outdated = subject == "the avatar's eyes" && !place.empty();
  return may_be_outdated ? Subjects(JsonRef()).of(place) : with_accents_joined(subject);
}

}  // namespace

Baseline::Baseline(const FileReader& reader, const Path& path, bool may_be_new) : reader_(reader) {
  // A stream lies in no folder, and what was written to it before is no earlier baseline.
  const bool is_stream = reader.is_open_stream(path);
  folder_ = is_stream ? reader.working_folder() : reader.located_path(path).parent_path();
  const FileKind kind = reader.kind_of(path);
  if (may_be_new && (is_stream || kind != FileKind::file || reader.read(path).bytes().empty())) return;
  if (kind == FileKind::missing)
    throw UsageError(ErrorCode::no_baseline, "there is no baseline " + quote(path.string()));
  const SideFile file(reader, path);
  const JsonRef files = file.root()["files"];
  if (file.root()["format"].index() > 1U) file.fail("/format", "this baseline needs a newer gltf-rigcheck");
  if (file.root()["format"].index() != 1U || !files.is_object())
    throw UsageError(ErrorCode::no_baseline, file.located("", "this is not a baseline"));
  for (const auto& [name, entries] : distinct_members(files)) {
    const std::string pointer = child_pointer("/files", name);
    if (!entries.is_array()) file.fail(pointer, "expected a list of findings");
    for (std::size_t i = 0; i < entries.size(); ++i) {
      const JsonRef entry = entries[i];
      if (!entry["code"].string() || !entry["subject"].string() || !entry["place"].string() ||
          !entry["count"].index()) {
        file.fail(child_pointer(pointer, i), R"(an entry needs a "code", a "subject", a "place" and a "count")");
      }
      const std::string_view place = entry["place"].text();
      files_[with_accents_joined(name)][Key(entry["code"].text(), present_subject(entry["subject"].text(), place),
                                            place)] += *entry["count"].index();
    }
  }
}

Baseline::Key Baseline::key_of(const Finding& finding) {
  const std::string_view code = rule_of(finding.code).code;
  if (!finding.identity.empty()) return Key(code, subject_without_indices(finding.identity), "");
  return Key(code, subject_without_indices(finding.subject), pointer_without_indices(finding.pointer));
}

std::string Baseline::name_of(const Path& asset) const {
  return asset == kStandardStream ? asset.string() : portable_path(reader_.located_path(asset), folder_);
}

std::size_t Baseline::known_count(const Path& asset) const {
  const auto known = files_.find(name_of(asset));
  if (known == files_.end()) return 0;
  std::size_t total = 0;
  // Each count is bounded, so that counts which were typed in cannot overflow the sum.
  for (const auto& entry : known->second) total += std::min(entry.second, limits::kFindingsToAccept);
  return total;
}

std::size_t Baseline::remove_known(const Path& asset, std::vector<Finding>& findings) const {
  const auto known = files_.find(name_of(asset));
  if (known == files_.end()) return 0;
  Counts left = known->second;
  return std::erase_if(findings, [&](const Finding& finding) {
    std::size_t& count = left[key_of(finding)];
    return count > 0 && count-- > 0;
  });
}

void Baseline::record(const Path& asset, const std::vector<Finding>& findings, const Policy& policy) {
  Counts& counts = files_[name_of(asset)];
  std::erase_if(counts, [&](const auto& entry) {
    const auto code = find_code(std::get<0>(entry.first));
    return code && policy.is_on(*code);
  });
  for (const Finding& finding : findings) ++counts[key_of(finding)];
}

std::string Baseline::text() const {
  std::vector<std::string> files;
  for (const auto& [name, counts] : files_) {
    std::vector<std::string> lines;
    for (const auto& [key, count] : counts) {
      const auto& [code, subject, place] = key;
      lines.push_back(fmt::format(R"(      {{"code": {}, "subject": {}, "place": {}, "count": {}}})", json_string(code),
                                  json_string(subject), json_string(place), count));
    }
    if (!lines.empty())
      files.push_back(fmt::format("\n    {}: [\n{}\n    ]", json_string(name), fmt::join(lines, ",\n")));
  }
  return fmt::format("{{\n  \"format\": 1,\n  \"files\": {{{}\n  }}\n}}\n", fmt::join(files, ","));
}

}  // namespace rigcheck
