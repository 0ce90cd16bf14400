#pragma once

// Seeded synthetic point sets, for the tests and the benchmarks.

#include <cstddef>
#include <cstdint>
#include <hullkit/point.hpp>
#include <random>
#include <string>
#include <string_view>
#include <vector>

namespace hullkit::test {

using Points = std::vector<Point>;

class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}
  double uniform(double low = -1, double high = 1) {
    return std::uniform_real_distribution(low, high)(engine_);
  }
  double normal() { return normal_(engine_); }
  int integer(int low, int high) { return std::uniform_int_distribution(low, high)(engine_); }
  std::mt19937_64& engine() { return engine_; }

 private:
  std::mt19937_64 engine_;
  std::normal_distribution<double> normal_;
};

/// The names that `point_set` knows.
std::vector<std::string> point_set_names();
Points point_set(std::string_view name, std::size_t count, std::uint64_t seed = 1);

/// Points within a few units in the last place of a line, a corner or one another, at any scale.
Points near_degenerate(std::size_t count, std::uint64_t seed);

std::vector<Point3> on_sphere(std::size_t count, std::uint64_t seed = 1);
std::vector<Point3> in_ball(std::size_t count, std::uint64_t seed = 1);

}  // namespace hullkit::test
