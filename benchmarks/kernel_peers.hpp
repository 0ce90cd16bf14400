#pragma once

// CGAL and Boost.Geometry, each given its input in its own types before the clock starts.

#include <array>
#include <cstddef>
#include <functional>
#include <hullkit/point.hpp>
#include <span>
#include <vector>

namespace hullkit::bench {

/// Finds the hull of `count` points from `first` on, and gives its vertices if asked to.
using Solver =
    std::function<void(std::size_t first, std::size_t count, std::vector<Point>* vertices)>;

Solver cgal_solver(std::span<const Point> points);
Solver boost_solver(std::span<const Point> points);

using Triangle = std::array<Point, 3>;

/// Finds the Delaunay triangulation, and gives its triangles if asked to.
std::function<void(std::vector<Triangle>*)> cgal_triangulator(std::span<const Point> points);

}  // namespace hullkit::bench
