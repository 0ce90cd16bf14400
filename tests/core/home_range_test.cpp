#include <gtest/gtest.h>

#include <algorithm>
#include <hullkit/convex_hull.hpp>
#include <hullkit/home_range.hpp>
#include <hullkit/queries.hpp>

#include "nested_ranges.hpp"
#include "support/checker.hpp"
#include "support/point_sets.hpp"

namespace hullkit::test {
namespace {

TEST(HomeRange, DropsTheOutlier) {
  Points points = {{0, 0}, {10, 0}, {10, 10}, {0, 10}, {100, 100}};
  const auto kept = nearest_to_mean(points, 95);
  EXPECT_EQ(kept.size(), 4U);
  EXPECT_EQ(area(convex_hull(kept)), 100);
  EXPECT_EQ(nearest_to_mean(points, 100).size(), 5U);
}

TEST(HomeRange, KeepsAsManyAsTheType7QuantileSays) {
  Points points = point_set("gaussian", 101);
  EXPECT_EQ(nearest_to_mean(points, 50).size(), 51U);
  EXPECT_EQ(nearest_to_mean(points, 95.5).size(), 96U);
  EXPECT_EQ(nearest_to_mean(points, 0.1).size(), 1U);
}

TEST(HomeRange, GivesSeveralLevelsAtOnceAsOneByOne) {
  const std::vector<double> percents = {1, 50, 95, 100};
  const auto sorted = [](std::span<Point> some) {
    Points copy(some.begin(), some.end());
    std::ranges::sort(copy, {}, [](Point p) { return std::pair(p.x, p.y); });
    return copy;
  };
  for (const Distance distance : {Distance::plane, Distance::sphere}) {
    Points points = point_set("repeats", 1000);
    Points nested = points;
    const std::vector<std::size_t> counts = detail::nest_by_distance(nested, percents, distance);
    for (std::size_t i = 0; i < percents.size(); ++i) {
      EXPECT_EQ(sorted(std::span(nested).first(counts[i])),
                sorted(nearest_to_mean(points, percents[i], distance)));
    }
  }
}

TEST(HomeRange, CountsRepeatsTowardsTheMean) {
  Points points = {{0, 0}, {4, 0}, {9, 0}, {9, 0}, {9, 0}, {9, 0}, {9, 0}};
  EXPECT_EQ(vertices_of(convex_hull(nearest_to_mean(points, 50))), (Points{{9, 0}}));
}

TEST(HomeRange, BreaksTiesTheSameInAnyOrder) {
  Points points;
  for (int x = 0; x < 9; ++x) {
    for (int y = 0; y < 9; ++y) points.push_back({0.1 * x, 0.1 * y});
  }
  const Hull first = convex_hull(nearest_to_mean(points, 50));
  Random random(1);
  for (int round = 0; round < 50; ++round) {
    std::ranges::shuffle(points, random.engine());
    ASSERT_EQ(convex_hull(nearest_to_mean(points, 50)), first);
  }
}

TEST(HomeRange, MeasuresOnTheGlobe) {
  // At 80 degrees north, 3 degrees east or west is nearer than 1 degree north or south.
  Points points = {{177, 80}, {-177, 80}, {180, 81}, {180, 79}, {180, 80}};
  const auto kept = nearest_to_mean(points, 50, Distance::sphere);
  EXPECT_EQ(kept.size(), 3U);
  EXPECT_TRUE(std::ranges::all_of(kept, [](Point p) { return p.y == 80; }));
}

TEST(HomeRange, RefusesABadPercentage) {
  EXPECT_THROW(nearest_to_mean({}, 0), std::invalid_argument);
  EXPECT_THROW(nearest_to_mean({}, 101), std::invalid_argument);
}

}  // namespace
}  // namespace hullkit::test
