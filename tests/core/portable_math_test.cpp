#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "exact/real.hpp"
#include "space/degrees.hpp"
#include "support/point_sets.hpp"

namespace hullkit::test {
namespace {

using detail::Real;

TEST(Real, KeepsBitsAndRangeBeyondADouble) {
  EXPECT_EQ(static_cast<double>((Real(1) + 0x1p-90) - 1), 0x1p-90);
  EXPECT_EQ(static_cast<double>(sqrt(Real(3e300) * 3e300 + Real(4e300) * 4e300)), 5e300);
  EXPECT_EQ(static_cast<double>(Real(5e-324) * 5e-324 / 5e-324), 5e-324);
  EXPECT_LT(static_cast<double>(abs(sqrt(Real(2)) * sqrt(Real(2)) - 2)), 0x1p-100);
  EXPECT_TRUE(Real(1e308) * 1e308 < Real(HUGE_VAL) * HUGE_VAL);
  EXPECT_TRUE(Real(1e-300) * 1e-300 > 0);
}

TEST(Degrees, AgreeWithTheSystemsTrigonometry) {
  Random random(1);
  for (int round = 0; round < 20'000; ++round) {
    const double angle = random.uniform(-180, 180);
    const Point p = detail::cos_sin(angle);
    ASSERT_NEAR(p.x, std::cos(angle * detail::radians_per_degree), 5e-16);
    ASSERT_NEAR(p.y, std::sin(angle * detail::radians_per_degree), 5e-16);
    ASSERT_NEAR(detail::atan2_degrees(p.y, p.x), angle, 6e-14);
  }
  EXPECT_EQ(detail::cos_sin(-270), (Point{0, 1}));
  EXPECT_EQ(detail::atan2_degrees(-3, -3), -135);
}

}  // namespace
}  // namespace hullkit::test
