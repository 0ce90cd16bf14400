#include <gtest/gtest.h>

#include <bit>
#include <cstdint>
#include <hullkit/convex_hull.hpp>
#include <hullkit/hull_builder.hpp>
#include <hullkit/orientation.hpp>
#include <limits>

#include "support/hard_cases.hpp"

namespace hullkit::test {
namespace {

// This file is compiled and linked with -ffast-math, so it compares bits rather than doubles.
std::vector<std::uint64_t> bits_of(std::span<const Point> points) {
  std::vector<std::uint64_t> bits;
  for (const Point p : points) {
    bits.push_back(std::bit_cast<std::uint64_t>(p.x));
    bits.push_back(std::bit_cast<std::uint64_t>(p.y));
  }
  return bits;
}

bool flushes_subnormals() {
  const volatile double tiny = std::numeric_limits<double>::denorm_min();
  return std::bit_cast<std::uint64_t>(tiny + tiny) == 0;
}

TEST(FastMathCaller, GetsExactHullsAndKeepsItsMode) {
  ASSERT_TRUE(flushes_subnormals());
  for (const HardCase& hard : hard_cases()) {
    HullBuilder builder;
    for (int repeat = 0; repeat < 5; ++repeat) builder.add(hard.points);
    EXPECT_EQ(bits_of(builder.hull().vertices()), bits_of(hard.hull)) << hard.name;
    for (const Algorithm algorithm : algorithms()) {
      const Hull hull = convex_hull(hard.points, {.algorithm = algorithm});
      EXPECT_EQ(bits_of(hull.vertices()), bits_of(hard.hull)) << hard.name;
    }
  }
  EXPECT_EQ(orientation({0, 0}, {4e-320, 0}, {0, 4e-320}), 1);
  EXPECT_TRUE(flushes_subnormals());
}

}  // namespace
}  // namespace hullkit::test
