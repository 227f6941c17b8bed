// Which nodes the page marks for a finding that names none.

#include "report/page/finding_nodes.hpp"

#include <gtest/gtest.h>

#include "json/parser.hpp"

namespace rigcheck::test {
namespace {

TEST(FindingNodes, AnAccessorLeadsToTheNodesThatShowIt) {
  const JsonTree asset(R"({"nodes": [{"mesh": 1}, {"mesh": 0}, {}], "meshes": [
    {"primitives": [{"attributes": {"POSITION": 0}, "indices": 1, "targets": [{"POSITION": 2}]}]},
    {"primitives": [{"attributes": {"POSITION": 0}}]}]})");
  const auto nodes_at = [&](const char* pointer) {
    Finding finding;
    finding.pointer = pointer;
    return finding_nodes(asset.root(), finding);
  };
  using Nodes = std::vector<std::size_t>;
  EXPECT_EQ(nodes_at("/accessors/0"), (Nodes{0, 1}));
  EXPECT_EQ(nodes_at("/accessors/1"), Nodes{1});
  EXPECT_EQ(nodes_at("/accessors/2"), Nodes{1});
  EXPECT_EQ(nodes_at("/accessors/3"), Nodes{});
}

}  // namespace
}  // namespace rigcheck::test
