#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <hullkit/convex_hull.hpp>

#include "support/checker.hpp"
#include "support/hard_cases.hpp"
#include "support/peers.hpp"
#include "support/point_sets.hpp"

namespace hullkit::test {
namespace {

class EveryAlgorithm : public testing::TestWithParam<Algorithm> {
 protected:
  static Points hull_of(const Points& points) {
    return vertices_of(convex_hull(points, {.algorithm = GetParam()}));
  }

  /// As many points as the algorithm takes in a moment.
  static std::size_t many() {
    if (GetParam() == Algorithm::brute_force_triangles) return 25;
    return GetParam() == Algorithm::brute_force_edges ? 60 : 600;
  }
};

TEST_P(EveryAlgorithm, HandlesTheSmallestInputs) {
  EXPECT_EQ(hull_of({}), Points{});
  EXPECT_EQ(hull_of(Points(40, {1, 2})), (Points{{1, 2}}));
  EXPECT_EQ(hull_of({{1, 5}, {1, 2}, {1, 3}, {1, 5}}), (Points{{1, 2}, {1, 5}}));
  EXPECT_EQ(hull_of({{0, 0}, {2, 0}, {1, 1}, {1, 3}}), (Points{{0, 0}, {2, 0}, {1, 3}}));
}

TEST_P(EveryAlgorithm, SolvesTheHardCasesInAnyOrder) {
  Random random(1);
  for (HardCase& hard : hard_cases()) {
    for (int round = 0; round < 20; ++round) {
      const Points hull = hull_of(hard.points);
      ASSERT_EQ(hull, hard.hull) << hard.name;
      ASSERT_TRUE(is_hull_of(hull, hard.points)) << hard.name;
      std::ranges::shuffle(hard.points, random.engine());
    }
  }
}

#ifndef HULLKIT_NO_PEERS
TEST_P(EveryAlgorithm, AgreesWithGeos) {
  for (const std::string& name : point_set_names()) {
    const Points points = point_set(name, many());
    const Points hull = hull_of(points);
    if (name == "line") {  // GEOS 3.11 is not exact here.
      EXPECT_TRUE(is_hull_of(hull, points));
    } else {
      EXPECT_EQ(hull, geos_hull(points)) << name;
    }
  }
}
#endif

TEST_P(EveryAlgorithm, IsExactNearDegeneracy) {
  for (unsigned seed = 0; seed < 140; ++seed) {
    const Points points = near_degenerate(std::min<std::size_t>(1 + seed, many() / 2), seed);
    ASSERT_TRUE(is_hull_of(hull_of(points), points)) << "seed " << seed;
  }
}

/// The hull of points with small whole coordinates, by its definition.
bool is_small_hull(const Points& ring, const Points& points) {
  const auto turn = [](Point a, Point b, Point c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
  };
  if (ring.size() < 3) return is_hull_of(ring, points);
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point a = ring[i];
    const Point b = ring[(i + 1) % ring.size()];
    if (turn(a, b, ring[(i + 2) % ring.size()]) <= 0 || std::ranges::count(points, a) == 0 ||
        std::ranges::count(ring, a) != 1 || std::pair(a.x, a.y) < std::pair(ring[0].x, ring[0].y) ||
        std::ranges::any_of(points, [&](Point p) { return turn(a, b, p) < 0; })) {
      return false;
    }
  }
  return true;
}

TEST_P(EveryAlgorithm, SolvesEverySubsetOfAFourByFourGrid) {
  Random random(1);
  for (unsigned subset = 1; subset < 1U << 16; ++subset) {
    Points points;
    for (unsigned cell = 0; cell < 16; ++cell) {
      if ((subset >> cell & 1) != 0) points.push_back({1.0 * (cell & 3), 1.0 * (cell >> 2)});
    }
    std::ranges::shuffle(points, random.engine());
    ASSERT_TRUE(is_small_hull(hull_of(points), points)) << "subset " << subset;
  }
}

TEST_P(EveryAlgorithm, NamesThePointThatIsNotFinite) {
  for (const double bad : {std::nan(""), HUGE_VAL, -HUGE_VAL}) {
    Points points = point_set("disk", many());
    points[17].y = bad;
    try {
      hull_of(points);
      FAIL();
    } catch (const std::invalid_argument& error) {
      EXPECT_NE(std::string(error.what()).find("index 17 "), std::string::npos);
    }
  }
}

TEST_P(EveryAlgorithm, CanBeCancelled) {
  const std::size_t count = many() < 600 ? 200 : 100'000;
  const HullOptions options = {.algorithm = GetParam(), .cancelled = [] { return true; }};
  EXPECT_THROW(convex_hull(point_set("circle", count), options), Cancelled);
}

TEST_P(EveryAlgorithm, IsFoundByItsName) {
  EXPECT_EQ(parse_algorithm(name(GetParam())), GetParam());
}

INSTANTIATE_TEST_SUITE_P(Battery, EveryAlgorithm,
                         testing::ValuesIn(algorithms().begin(), algorithms().end()),
                         [](const auto& test) { return std::string(name(test.param)); });

TEST(BruteForce, RefusesLargeInputs) {
  EXPECT_THROW(convex_hull(Points(1001), {.algorithm = Algorithm::brute_force_edges}),
               std::length_error);
  EXPECT_THROW(convex_hull(Points(201), {.algorithm = Algorithm::brute_force_triangles}),
               std::length_error);
}

TEST(Quickhull, SurvivesSplitsThatPeelOnePointAtATime) {
  Points points;
  for (int i = -500; i < 500; ++i) points.push_back({std::ldexp(1, i), std::ldexp(1, 2 * i)});
  EXPECT_EQ(vertices_of(convex_hull(points, {.algorithm = Algorithm::quickhull})), points);
}

TEST(Melkman, AgreesOnStarShapedRingsAndMonotonePaths) {
  Random random(1);
  for (int round = 0; round < 2000; ++round) {
    Points path;
    if (round % 2 == 0) {  // One point on each of 16 rays through a grid, so that many are in line.
      const Points rays = {{1, 0}, {2, 1}, {1, 1}, {1, 2}};
      for (int quarter = 0; quarter < 4; ++quarter) {
        for (Point ray : rays) {
          for (int i = 0; i < quarter; ++i) ray = {-ray.y, ray.x};
          const double reach = random.integer(1, 4);
          path.insert(path.end(), random.integer(1, 2), {ray.x * reach, ray.y * reach});
        }
      }
      std::ranges::rotate(path, path.begin() + random.integer(0, 15));
      path.push_back(path[0]);
    } else {
      for (int x = random.integer(1, 12); x > 0; --x)
        path.push_back({1.0 * x, 1.0 * random.integer(0, 2)});
    }
    if (round % 4 < 2) std::ranges::reverse(path);
    ASSERT_EQ(convex_hull_of_simple_path(path), convex_hull(path)) << "round " << round;
  }
}

TEST(Melkman, FollowsASpiralInAndOut) {
  Points path;
  for (int i = 1; i < 500; ++i) path.push_back({i * std::cos(i / 5.0), i * std::sin(i / 5.0)});
  EXPECT_EQ(convex_hull_of_simple_path(path), convex_hull(path));
  std::ranges::reverse(path);
  EXPECT_EQ(convex_hull_of_simple_path(path), convex_hull(path));
}

}  // namespace
}  // namespace hullkit::test
