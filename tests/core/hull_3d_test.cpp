#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <hullkit/hull_3d.hpp>

#include "exact/predicates.hpp"
#include "support/checker.hpp"
#include "support/peers.hpp"
#include "support/point_sets.hpp"

namespace hullkit::test {
namespace {

using Cloud = std::vector<Point3>;

class EveryAlgorithmInSpace : public testing::TestWithParam<Algorithm> {
 protected:
  static Hull3 hull_of(const Cloud& points) { return convex_hull_3d(points, {GetParam()}); }
};

INSTANTIATE_TEST_SUITE_P(Hull3, EveryAlgorithmInSpace,
                         testing::ValuesIn(algorithms_in_space().begin(),
                                           algorithms_in_space().end()),
                         [](const auto& one) { return std::string(name(one.param)); });

TEST_P(EveryAlgorithmInSpace, OfACubesGridIsTheCube) {
  Cloud points;
  for (int x = 0; x <= 12; ++x) {
    for (int y = 0; y <= 12; ++y) {
      for (int z = 0; z <= 12; ++z) points.push_back({1.0 * x, 1.0 * y, 1.0 * z});
    }
  }
  const Hull3 hull = hull_of(points);
  EXPECT_EQ(hull.vertices.size(), 8U);
  EXPECT_EQ(hull.faces.size(), 6U);
  EXPECT_EQ(volume(hull), 12 * 12 * 12);
  EXPECT_EQ(surface_area(hull), 6 * 12 * 12);
}

TEST_P(EveryAlgorithmInSpace, HasDefinedDegenerateResults) {
  EXPECT_EQ(hull_of({}), Hull3());
  EXPECT_EQ(hull_of(Cloud(9, {1, 2, 3})), (Hull3{{{1, 2, 3}}, {}}));
  EXPECT_EQ(hull_of(Cloud{{2, 2, 2}, {3, 3, 3}, {1, 1, 1}}), (Hull3{{{1, 1, 1}, {3, 3, 3}}, {}}));
  const Hull3 flat = hull_of(Cloud{{5, 0, 0}, {5, 2, 0}, {5, 1, 1}, {5, 0, 2}, {5, 2, 2}});
  EXPECT_EQ(flat, (Hull3{{{5, 0, 0}, {5, 0, 2}, {5, 2, 0}, {5, 2, 2}}, {{0, 2, 3, 1}}}));
  EXPECT_EQ(volume(flat), 0);
  EXPECT_EQ(surface_area(flat), 4);
  EXPECT_THROW(hull_of(Cloud{{0, 0, NAN}}), std::invalid_argument);
}

#ifndef HULLKIT_NO_PEERS
TEST_P(EveryAlgorithmInSpace, AgreesWithQhull) {
  for (const Cloud& points : {in_ball(50), in_ball(5000), on_sphere(1000)}) {
    const Hull3 hull = hull_of(points);
    const QhullResult expected = qhull(points);
    EXPECT_EQ(hull.vertices, expected.vertices);
    EXPECT_NEAR(volume(hull), expected.volume, 1e-11);
    EXPECT_NEAR(surface_area(hull), expected.area, 1e-11);
  }
}
#endif

TEST_P(EveryAlgorithmInSpace, IsExactOnGridsInAnyOrderAndAtAnyScale) {
  Random random(1);
  const std::vector<double> steps = {1, 1, 0.1, 1e-320, 1e300};
  for (std::size_t round = 0; round < 100; ++round) {
    const double step = steps[round % steps.size()];
    Cloud points = {{0, 0, 0}, {step, 0, 0}, {0, step, 0}, {0, 0, step}};
    for (int i = random.integer(0, 40); i > 0; --i) {
      points.push_back({step * random.integer(-1, 3), step * random.integer(-1, 3),
                        step * random.integer(-1, 3)});
    }
    const Hull3 hull = hull_of(points);
    ASSERT_TRUE(is_solid_hull_of(hull, points)) << "round " << round;
    std::ranges::shuffle(points, random.engine());
    ASSERT_EQ(hull_of(points), hull);
  }
}

TEST_P(EveryAlgorithmInSpace, AgreesOnCosphericalCoplanarAndRepeatedPoints) {
  Cloud sphere;
  for (int x = -9; x <= 9; ++x) {
    for (int y = -9; y <= 9; ++y) {
      for (int z = -9; z <= 9; ++z) {
        if (x * x + y * y + z * z == 81)
          sphere.insert(sphere.end(), 3, {1.0 * x, 1.0 * y, 1.0 * z});
      }
    }
  }
  Cloud cone = {{0, 0, 1}};
  Cloud prism;
  Cloud slope;
  Cloud needle = {{0, 1, 0}, {1, 0, 0}};
  for (const Point p : point_set("circle", 50)) {
    cone.push_back({p.x, p.y, 0});
    prism.insert(prism.end(), {{0, p.x, p.y}, {1, p.x, p.y}, {2, p.x, p.y}});
    slope.push_back({p.x, p.y, 0.3 * p.x + 0.7 * p.y});
    needle.push_back({p.x, p.x, p.x});
  }
  for (const Cloud& points : {sphere, cone, prism, slope, needle}) {
    const Hull3 hull = hull_of(points);
    EXPECT_TRUE(is_solid_hull_of(hull, points));
    EXPECT_EQ(hull, convex_hull_3d(points));
  }
}

TEST_P(EveryAlgorithmInSpace, CanBeCancelled) {
  EXPECT_THROW(convex_hull_3d(on_sphere(50'000), {GetParam(), 1, [] { return true; }}), Cancelled);
}

TEST(Hull3, RefusesAnAlgorithmWithNoFormInSpace) {
  try {
    convex_hull_3d(in_ball(9), {Algorithm::graham});
    FAIL();
  } catch (const std::invalid_argument& refusal) {
    EXPECT_STREQ(refusal.what(),
                 "graham has no form in space. Those that have one are: auto, jarvis, "
                 "divide_and_conquer, chan.");
  }
}

TEST(Hull3, TellsTheSideOfNearlyCoplanarPointsExactly) {
  Random random(5);
  for (int round = 0; round < 3000; ++round) {
    std::array<Point3, 4> p{};
    for (Point3& one : p) {
      const double x = random.uniform() * (round % 3 == 0 ? 1e-9 : 1);
      const double y = random.uniform();
      one = {x, y, round % 2 == 0 ? 0.3 * x + 0.7 * y : x + y};
    }
    ASSERT_EQ(detail::side(p[0], p[1], p[2], p[3]), rational_orientation(p[0], p[1], p[2], p[3]));
  }
}

TEST(Hull3, HandlesAConeWhoseApexMeetsEveryFace) {
  Cloud points = {{0, 0, 1}};
  for (const Point p : point_set("circle", 20'000)) points.push_back({p.x, p.y, 0});
  const Hull3 hull = convex_hull_3d(points);
  EXPECT_EQ(hull.faces.size(), hull.vertices.size());
  EXPECT_NEAR(volume(hull), std::acos(-1) / 3, 1e-6);
}

TEST(Hull3Builder, EqualsTheHullOfAllThatWasAddedOrMerged) {
  const Cloud points = in_ball(20'000);
  std::vector<Hull3Builder> builders(2);
  for (const Point3 p : points) builders[p.x < 0.3 ? 0 : 1].add(p);
  builders[0].merge(builders[1]);
  EXPECT_EQ(builders[0].hull(), convex_hull_3d(points));
}

}  // namespace
}  // namespace hullkit::test
