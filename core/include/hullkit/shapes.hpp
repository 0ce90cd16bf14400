#pragma once

// The smallest shapes that enclose a hull with h vertices.
//
// The true corners of a shape are seldom doubles. Its `outline` is therefore moved out by a few
// units in the last place where needed, so that it covers every point of the hull under an exact
// test. The measures are those of the true shape.
//
// The shape round an empty hull or a point is that hull, with every measure 0. Each function throws
// `std::overflow_error` if a corner lies beyond the largest double. All are thread safe.

#include <hullkit/hull.hpp>
#include <hullkit/point.hpp>

namespace hullkit {

struct Rectangle {
  Hull outline;
  double width = 0;   ///< The short side.
  double length = 0;  ///< The long side.
  double angle = 0;   ///< Of the long side, in degrees clockwise from +y, from 0 to under 180.
};

struct Circle {
  Hull outline;  ///< A regular polygon of 72 sides drawn round the circle.
  Point centre = {0, 0};
  double radius = 0;
};

/// The rectangle with sides along the axes. O(h).
Rectangle envelope(const Hull& hull);

/// The rectangle of least area; for a segment, that segment. O(h).
Rectangle min_area_rectangle(const Hull& hull);

/// The rectangle of least width; for a segment, that segment. O(h).
Rectangle min_width_rectangle(const Hull& hull);

/// The smallest circle. Expected O(h).
Circle min_circle(const Hull& hull);

/// The triangle of least area; for a segment, that segment. O(h).
Hull min_area_triangle(const Hull& hull);

}  // namespace hullkit
