#pragma once

#include <cstdint>
#include <hullkit/ogr.hpp>
#include <optional>
#include <span>

#include "data/report.hpp"
#include "draw/globe.hpp"
#include "draw/outlines.hpp"

namespace hullkit::ogr::detail {

/// The shape drawn round some points, with its measures. A measure that is NaN is not known.
struct Figure {
  Geometry geometry{};
  std::size_t vertices = 0;
  double area = NAN;
  double perimeter = NAN;
  double width = NAN;
  double length = NAN;
  double angle = NAN;
  double radius = NAN;
  double volume = NAN;
  std::optional<Event> event{};  ///< What the user should be told of it.
};

/// How figures are drawn. `globe` is null unless the CRS is geographic.
struct Drawing {
  const Options& options;
  const HullOptions& hull_options;
  const Globe* globe;
};

/// There is at least one point. Thread safe.
Figure draw(std::span<const Point> points, std::span<const double> heights, const Drawing& how);

}  // namespace hullkit::ogr::detail
