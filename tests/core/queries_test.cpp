#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <hullkit/convex_hull.hpp>
#include <hullkit/queries.hpp>

#include "support/checker.hpp"
#include "support/peers.hpp"
#include "support/point_sets.hpp"

namespace hullkit::test {
namespace {

Hull random_grid_hull(Random& random) {
  Points points(static_cast<std::size_t>(random.integer(1, 12)));
  for (Point& p : points) p = {1.0 * random.integer(0, 6), 1.0 * random.integer(0, 6)};
  return convex_hull(points);
}

double distance(Point a, Point b) {
  return std::hypot(a.x - b.x, a.y - b.y);
}

Location locate_slowly(const Points& ring, Point p) {
  if (!covers(ring, Points{p})) return Location::outside;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    if (rational_orientation(ring[i], ring[(i + 1) % ring.size()], p) == 0)
      return Location::boundary;
  }
  return Location::inside;
}

/// The farthest vertex that has none on the given side of the line from `p` to it.
Point tangent_slowly(const Points& ring, Point p, int side) {
  Point best = p;
  for (const Point v : ring) {
    if (std::ranges::none_of(ring,
                             [&](Point w) { return rational_orientation(p, v, w) == side; }) &&
        distance(p, v) > distance(p, best)) {
      best = v;
    }
  }
  return best;
}

TEST(Queries, AgreeWithTheirDefinitionsOnAGrid) {
  Random random(1);
  for (int round = 0; round < 8000; ++round) {
    const Hull hull = random_grid_hull(random);
    const Points ring = vertices_of(hull);
    const Point p = {1.0 * random.integer(-1, 7), 1.0 * random.integer(-1, 7)};
    const Location where = locate_slowly(ring, p);
    ASSERT_EQ(locate(hull, p), where);

    const auto touching = tangents(hull, p);
    const auto blend = convex_combination(hull, p);
    ASSERT_EQ(touching.has_value(), where == Location::outside);
    ASSERT_EQ(blend.has_value(), where != Location::outside);
    if (touching) {
      ASSERT_EQ(touching->first, tangent_slowly(ring, p, 1));
      ASSERT_EQ(touching->second, tangent_slowly(ring, p, -1));
    } else if (blend) {
      ASSERT_LE(blend->size(), 3U);
      Point3 sum = {0, 0, 0};
      for (const auto& [v, weight] : *blend) {
        ASSERT_EQ(std::ranges::count(ring, v), 1);
        ASSERT_GT(weight, 0);
        sum = {sum.x + weight * v.x, sum.y + weight * v.y, sum.z + weight};
      }
      ASSERT_NEAR(distance({sum.x, sum.y}, p), 0, 1e-14);
      ASSERT_NEAR(sum.z, 1, 1e-15);
    }
  }
}

TEST(Queries, FindNothingInTheEmptyHull) {
  EXPECT_EQ(locate({}, {0, 0}), Location::outside);
  EXPECT_FALSE(tangents({}, {0, 0}));
  EXPECT_FALSE(convex_combination({}, {0, 0}));
  EXPECT_EQ(area({}) + perimeter({}) + diameter({}) + width({}), 0);
  EXPECT_THROW(locate({}, {NAN, 0}), std::invalid_argument);
}

TEST(Merge, GivesTheHullOfBoth) {
  Random random(2);
  for (int round = 0; round < 3000; ++round) {
    const Hull a = random_grid_hull(random);
    const Hull b = random_grid_hull(random);
    Points both = vertices_of(a);
    both.insert(both.end(), b.begin(), b.end());
    ASSERT_EQ(merge(a, b), convex_hull(both));
    ASSERT_EQ(merge(a, {}), a);
  }
}

TEST(Measures, OfARightTriangleAndASegment) {
  const Hull triangle = convex_hull(Points{{0, 0}, {4, 0}, {0, 3}});
  EXPECT_EQ(area(triangle), 6);
  EXPECT_EQ(perimeter(triangle), 12);
  EXPECT_EQ(diameter(triangle), 5);
  EXPECT_DOUBLE_EQ(width(triangle), 2.4);
  const Hull segment = convex_hull(Points{{4, 0}, {0, 3}});
  EXPECT_EQ(area(segment) + width(segment), 0);
  EXPECT_EQ(perimeter(segment), 10);
  EXPECT_EQ(diameter(segment), 5);
}

TEST(Measures, AgreeWithBruteForceAndGeos) {
  Random random(3);
  for (int round = 0; round < 3000; ++round) {
    const Hull hull = random_grid_hull(random);
    double greatest = 0;
    for (const Point a : hull) {
      for (const Point b : hull) greatest = std::max(greatest, distance(a, b));
    }
    ASSERT_NEAR(diameter(hull), greatest, 1e-14);
#ifndef HULLKIT_NO_PEERS
    ASSERT_NEAR(width(hull), geos_min_width(hull.vertices()), 1e-13);
#endif
  }
}

std::vector<double> weights(const Points& points, Point p) {
  std::vector<double> result;
  const auto blend = convex_combination(convex_hull(points), p);
  for (const auto& part : blend.value_or(std::vector<WeightedVertex>()))
    result.push_back(part.weight);
  return result;
}

TEST(ConvexCombination, BlendsMixtures) {
  // In the hull's order: (15, 7), (35, 10), (20, 16).
  EXPECT_EQ(weights({{35, 10}, {20, 16}, {15, 7}}, {22, 13}), (std::vector{0.2, 0.2, 0.6}));
  EXPECT_EQ(weights({{35, 10}, {20, 16}}, {30, 12}), (std::vector{1.0 / 3, 2.0 / 3}));
  EXPECT_TRUE(weights({{35, 10}, {20, 16}}, {22, 13}).empty());
  EXPECT_EQ(weights({{-1e308, 0}, {1e308, 0}, {0, 5e-324}}, {0, 0}), (std::vector{0.5, 0.5}));
}

}  // namespace
}  // namespace hullkit::test
