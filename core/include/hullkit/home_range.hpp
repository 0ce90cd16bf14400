#pragma once

#include <hullkit/point.hpp>
#include <span>

namespace hullkit {

enum class Distance {
  plane,
  sphere,  ///< Points are longitude and latitude in degrees; distances are along great circles.
};

/// Moves the `percent` per cent of `points` nearest their mean to the front, and returns them.
/// Their hull is the ecologists' minimum convex polygon.
///
/// The rule is that of R's `adehabitatHR::mcp`: repeats count towards the mean, and a point stays
/// if its distance is at most the type 7 quantile of all distances. At least one point stays. On
/// the sphere the mean is that of the unit vectors. Which points stay does not depend on their
/// order. Expected O(n), with 16 bytes a point of working memory.
///
/// Throws `std::invalid_argument` unless 0 < `percent` <= 100 and all coordinates are finite.
std::span<Point> nearest_to_mean(std::span<Point> points, double percent,
                                 Distance distance = Distance::plane);

}  // namespace hullkit
