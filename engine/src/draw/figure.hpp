#pragma once

#include <cmath>
#include <cstdint>
#include <hullkit/hull.hpp>
#include <hullkit/options.hpp>
#include <optional>
#include <vector>

#include "data/geometry.hpp"
#include "data/host.hpp"
#include "data/report.hpp"
#include "draw/globe.hpp"
#include "regions/region.hpp"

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
  const Host& host;
  const Globe* globe;
};

// Figures with their measures in the plane.
Figure figure_of(const Hull& outline);
Figure figure_of(const core::Region& region);

/// Gives `figure` these polygons, and takes its vertices, area and perimeter from them.
void adopt(Figure& figure, Geometry polygons);

/// The last steps for a figure that was found in the layer's plane round `points`: the buffer, and
/// in a geographic CRS the measures on the ellipsoid.
Figure finished_in_plane(Figure figure, std::span<const Point> points, bool is_convex,
                         const Drawing& how);

}  // namespace hullkit::ogr::detail
