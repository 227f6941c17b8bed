#include "report/findings/report_writer.hpp"

#include "base/text/text.hpp"

namespace rigcheck {

void RunSummary::add(const AssetReport& report) {
  ++files;
  failed += report.fails ? 1 : 0;
  baselined += report.baselined;
  for (const Finding& finding : report.findings) ++counts.at(static_cast<std::size_t>(finding.severity));
  unchecked.insert(report.unchecked.begin(), report.unchecked.end());
}

std::string unchecked_text(const std::set<std::string>& unchecked) {
  return unchecked.empty() ? "" : "not checked: " + listed({unchecked.begin(), unchecked.end()});
}

}  // namespace rigcheck
