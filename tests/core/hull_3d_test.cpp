#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <hullkit/hull_3d.hpp>

#include "support/checker.hpp"
#include "support/peers.hpp"
#include "support/point_sets.hpp"

namespace hullkit::test {
namespace {

using Cloud = std::vector<Point3>;

TEST(Hull3, OfACubesGridIsTheCube) {
  Cloud points;
  for (int x = 0; x <= 12; ++x) {
    for (int y = 0; y <= 12; ++y) {
      for (int z = 0; z <= 12; ++z) points.push_back({1.0 * x, 1.0 * y, 1.0 * z});
    }
  }
  const Hull3 hull = convex_hull_3d(points);
  EXPECT_EQ(hull.vertices.size(), 8U);
  EXPECT_EQ(hull.faces.size(), 6U);
  EXPECT_EQ(volume(hull), 12 * 12 * 12);
  EXPECT_EQ(surface_area(hull), 6 * 12 * 12);
}

TEST(Hull3, HasDefinedDegenerateResults) {
  EXPECT_EQ(convex_hull_3d({}), Hull3());
  EXPECT_EQ(convex_hull_3d(Cloud(9, {1, 2, 3})), (Hull3{{{1, 2, 3}}, {}}));
  EXPECT_EQ(convex_hull_3d(Cloud{{2, 2, 2}, {3, 3, 3}, {1, 1, 1}}),
            (Hull3{{{1, 1, 1}, {3, 3, 3}}, {}}));
  const Hull3 flat = convex_hull_3d(Cloud{{5, 0, 0}, {5, 2, 0}, {5, 1, 1}, {5, 0, 2}, {5, 2, 2}});
  EXPECT_EQ(flat, (Hull3{{{5, 0, 0}, {5, 0, 2}, {5, 2, 0}, {5, 2, 2}}, {{0, 2, 3, 1}}}));
  EXPECT_EQ(volume(flat), 0);
  EXPECT_EQ(surface_area(flat), 4);
  EXPECT_THROW(convex_hull_3d(Cloud{{0, 0, NAN}}), std::invalid_argument);
}

#ifndef HULLKIT_NO_PEERS
TEST(Hull3, AgreesWithQhull) {
  for (const Cloud& points : {in_ball(50), in_ball(40'000), on_sphere(3000)}) {
    const Hull3 hull = convex_hull_3d(points);
    const QhullResult expected = qhull(points);
    EXPECT_EQ(hull.vertices, expected.vertices);
    EXPECT_NEAR(volume(hull), expected.volume, 1e-11);
    EXPECT_NEAR(surface_area(hull), expected.area, 1e-11);
  }
}
#endif

TEST(Hull3, IsExactOnGridsInAnyOrderAndAtAnyScale) {
  Random random(1);
  const std::vector<double> steps = {1, 1, 0.1, 1e-320, 1e300};
  for (std::size_t round = 0; round < 250; ++round) {
    const double step = steps[round % steps.size()];
    Cloud points = {{0, 0, 0}, {step, 0, 0}, {0, step, 0}, {0, 0, step}};
    for (int i = random.integer(0, 40); i > 0; --i) {
      points.push_back({step * random.integer(-1, 3), step * random.integer(-1, 3),
                        step * random.integer(-1, 3)});
    }
    const Hull3 hull = convex_hull_3d(points);
    ASSERT_TRUE(is_solid_hull_of(hull, points)) << "round " << round;
    std::ranges::shuffle(points, random.engine());
    ASSERT_EQ(convex_hull_3d(points), hull);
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
