#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <hullkit/home_range.hpp>
#include <vector>

#include "exact/float_mode.hpp"
#include "exact/real.hpp"
#include "finite.hpp"
#include "nested_ranges.hpp"
#include "space/degrees.hpp"

namespace hullkit {
namespace {

/// A mean that does not depend on the order of its terms: they are summed as integers, to 90 bits
/// below a bound on their size. Good for 2^32 terms.
class Mean {
 public:
  explicit Mean(double bound) { std::frexp(bound, &exponent_); }

  void add(double value) {
    double rest = exponent_ == 1 ? value / 2 : std::ldexp(value, -exponent_);  // The call is slow.
    for (std::int64_t& limb : limbs_) {
      rest *= 0x1p30;
      const auto whole = static_cast<std::int64_t>(rest);
      limb += whole;
      rest -= static_cast<double>(whole);
    }
    ++count_;
  }

  [[nodiscard]] double value() const {
    detail::Real sum = 0;
    for (const std::int64_t limb : limbs_) {  // Each in two parts, since it may not fit a double.
      const std::int64_t low = limb % (1 << 30);
      sum = sum * 0x1p30 + static_cast<double>(limb - low) + static_cast<double>(low);
    }
    return std::ldexp(static_cast<double>(sum / static_cast<double>(count_)), exponent_ - 90);
  }

 private:
  int exponent_ = 0;
  std::array<std::int64_t, 3> limbs_{};
  std::size_t count_ = 0;
};

auto distance_in_plane(std::span<const Point> points) {
  double bound = 0;
  for (const Point p : points) bound = std::max({bound, std::abs(p.x), std::abs(p.y)});
  Mean x(bound);
  Mean y(bound);
  for (const Point p : points) {
    x.add(p.x);
    y.add(p.y);
  }
  // A power of two keeps the squares in range and changes no comparison.
  const double scale = bound > 0x1p-1000 ? std::ldexp(1.0, -std::ilogb(bound)) : 0x1p1000;
  return [scale, centre = Point{x.value() * scale, y.value() * scale}](Point p) {
    const double dx = p.x * scale - centre.x;
    const double dy = p.y * scale - centre.y;
    return std::sqrt(dx * dx + dy * dy);
  };
}

auto distance_on_sphere(std::span<const Point> points) {
  using detail::operator+;
  using detail::operator*;
  std::array<Mean, 3> means = {Mean(1), Mean(1), Mean(1)};
  for (const Point p : points) {
    const Point3 v = detail::unit_vector(p);
    means[0].add(v.x);
    means[1].add(v.y);
    means[2].add(v.z);
  }
  // The square of the chord rises with the distance, and so keeps the same points.
  const Point3 mean = {means[0].value(), means[1].value(), means[2].value()};
  const double size = detail::length(mean);
  return [size, centre = (1 / size) * mean](Point p) {
    const Point3 chord = detail::unit_vector(p) + -1 * centre;
    return size > 0 ? detail::dot(chord, chord) : 0;
  };
}

/// Type 7 of Hyndman and Fan, which is R's default. Reorders `values`.
double quantile(std::vector<double>& values, double share) {
  const double rank = 1 + static_cast<double>(values.size() - 1) * share;
  const auto below = values.begin() + static_cast<std::ptrdiff_t>(rank) - 1;
  std::ranges::nth_element(values, below);
  const double fraction = rank - std::floor(rank);
  if (fraction == 0) return *below;
  const double above = *std::min_element(below + 1, values.end());
  return std::clamp((1 - fraction) * *below + fraction * above, *below, above);
}

template <typename DistanceOf>
std::vector<double> distances_by(std::span<const Point> points, DistanceOf distance_of) {
  std::vector<double> distances(points.size());
  std::ranges::transform(points, distances.begin(), distance_of);
  return distances;
}

}  // namespace

std::vector<std::size_t> detail::nest_by_distance(std::span<Point> points,
                                                  std::span<const double> percents,
                                                  Distance distance) {
  const StandardFloatMode mode;
  if (!std::ranges::all_of(percents, [](double share) { return share > 0 && share <= 100; }))
    throw std::invalid_argument("percent must be above 0 and at most 100");
  require_finite<Point>(points);
  std::vector<std::size_t> counts(percents.size(), points.size());
  if (points.empty() || percents.empty() || percents[0] == 100) return counts;

  std::vector<double> distances = distance == Distance::plane
                                      ? distances_by(points, distance_in_plane(points))
                                      : distances_by(points, distance_on_sphere(points));
  std::vector<double> ranked = distances;
  std::size_t within = points.size();
  for (std::size_t level = percents.size(); level-- > 0;) {
    const double limit = quantile(ranked, percents[level] / 100);
    std::size_t near = 0;
    for (std::size_t i = 0; i < within; ++i) {  // With no branch to mispredict.
      const bool is_near = distances[i] <= limit;
      std::swap(points[i], points[near]);
      std::swap(distances[i], distances[near]);
      near += is_near ? 1 : 0;
    }
    counts[level] = within = near;
  }
  return counts;
}

std::span<Point> nearest_to_mean(std::span<Point> points, double percent, Distance distance) {
  return points.first(detail::nest_by_distance(points, {&percent, 1}, distance)[0]);
}

}  // namespace hullkit
