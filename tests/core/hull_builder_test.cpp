#include <gtest/gtest.h>

#include <cmath>
#include <hullkit/convex_hull.hpp>
#include <hullkit/hull_builder.hpp>

#include "support/checker.hpp"
#include "support/point_sets.hpp"

namespace hullkit::test {
namespace {

TEST(HullBuilder, PassesThroughEmptyPointAndSegment) {
  HullBuilder builder;
  EXPECT_TRUE(builder.hull().empty());
  builder.add({1, 1});
  EXPECT_EQ(vertices_of(builder.hull()), (Points{{1, 1}}));
  builder.add({3, 3});
  builder.add({2, 2});
  EXPECT_EQ(vertices_of(builder.hull()), (Points{{1, 1}, {3, 3}}));
  builder.add({3, 0});
  EXPECT_EQ(vertices_of(builder.hull()), (Points{{1, 1}, {3, 0}, {3, 3}}));
}

TEST(HullBuilder, EqualsTheHullOfAllThatWasAddedOrMerged) {
  std::vector<Points> inputs;
  for (const std::string& name : point_set_names()) inputs.push_back(point_set(name, 5000));
  for (unsigned seed = 0; seed < 70; ++seed) inputs.push_back(near_degenerate(300, seed));
  for (const Points& points : inputs) {
    const std::span<const Point> all = points;
    HullBuilder one_by_one;
    HullBuilder in_spans;
    for (const Point p : all.first(all.size() / 2)) one_by_one.add(p);
    ASSERT_EQ(one_by_one.hull(), convex_hull(all.first(all.size() / 2)));
    for (std::size_t i = all.size() / 2; i < all.size(); i += 50) in_spans.add(all.subspan(i, 50));
    in_spans.merge(one_by_one);
    in_spans.merge(in_spans);
    ASSERT_EQ(in_spans.hull(), convex_hull(all));
  }
}

TEST(HullBuilder, HoldsMemoryInProportionToItsHull) {
  HullBuilder builder;
  for (const Point p : point_set("sorted", 200'000)) builder.add(p);
  EXPECT_LE(builder.capacity(), 4 * builder.hull().size() + 32);

  for (const Point p : point_set("circle", 5000)) builder.add(p);
  for (int i = 0; i < 5000; ++i)
    builder.add({(i % 2 == 0 ? 1 : -1) * (9.0 + i), (i % 4 < 2 ? 1 : -1) * (9.0 + i)});
  EXPECT_LT(builder.capacity(), 100U);
}

TEST(HullBuilder, IsUnchangedByABadSpan) {
  HullBuilder builder;
  builder.add({0, 0});
  EXPECT_THROW(builder.add(Points{{1, 1}, {NAN, 0}}), std::invalid_argument);
  EXPECT_EQ(builder.hull().size(), 1U);
}

}  // namespace
}  // namespace hullkit::test
