#include <gtest/gtest.h>

#include <cmath>
#include <hullkit/orientation.hpp>

#include "support/checker.hpp"
#include "support/point_sets.hpp"

namespace hullkit::test {
namespace {

TEST(Orientation, TellsLeftFromRight) {
  EXPECT_EQ(orientation({0, 0}, {1, 0}, {0, 1}), 1);
  EXPECT_EQ(orientation({0, 0}, {1, 0}, {0, -1}), -1);
  EXPECT_EQ(orientation({0, 0}, {1, 1}, {3, 3}), 0);
  EXPECT_EQ(orientation_3d({0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}), 1);
}

TEST(Orientation, AgreesWithRationalsNearALine) {
  for (unsigned seed = 0; seed < 300; ++seed) {
    const Points p = near_degenerate(60, seed);
    for (std::size_t i = 2; i < p.size(); ++i) {
      ASSERT_EQ(orientation(p[i - 2], p[i - 1], p[i]),
                rational_orientation(p[i - 2], p[i - 1], p[i]))
          << p[i - 2] << p[i - 1] << p[i];
    }
  }
}

TEST(Orientation, AgreesWithRationalsAcrossTheWholeRange) {
  const std::vector<double> sizes = {0,   5e-324, 1e-320, 2.3e-308, 1e-162, 1e-75,
                                     0.1, 1,      3,      1e75,     1e154,  1.7e308};
  Random random(1);
  const auto any = [&] {
    return std::copysign(sizes[random.engine()() % sizes.size()], random.uniform());
  };
  for (int i = 0; i < 10'000; ++i) {
    const Point3 a = {any(), any(), any()};
    const Point3 b = {any(), any(), any()};
    const Point3 c = {any(), any(), any()};
    const Point3 d = {any(), any(), any()};
    ASSERT_EQ(orientation({a.x, a.y}, {b.x, b.y}, {c.x, c.y}),
              rational_orientation({a.x, a.y}, {b.x, b.y}, {c.x, c.y}))
        << a << b << c;
    ASSERT_EQ(orientation_3d(a, b, c, d), rational_orientation(a, b, c, d)) << a << b << c << d;
  }
}

TEST(Orientation, AgreesWithRationalsNearAPlane) {
  Random random(2);
  for (int i = 0; i < 5000; ++i) {
    const double offset = i % 2 == 0 ? 0 : 1e6;  // With the offset, differences are exact.
    const auto any = [&] {
      const double x = offset + random.uniform();
      const double y = offset + random.uniform();
      return Point3{x, y, 0.25 * x + 0.5 * y};
    };
    const std::vector<Point3> p = {any(), any(), any(), any()};
    ASSERT_EQ(orientation_3d(p[0], p[1], p[2], p[3]), rational_orientation(p[0], p[1], p[2], p[3]));
  }
}

TEST(Orientation, RefusesWhatIsNotFinite) {
  EXPECT_THROW(orientation({0, 0}, {NAN, 0}, {0, 1}), std::invalid_argument);
  EXPECT_THROW(orientation_3d({}, {}, {}, {0, 0, INFINITY}), std::invalid_argument);
}

}  // namespace
}  // namespace hullkit::test
