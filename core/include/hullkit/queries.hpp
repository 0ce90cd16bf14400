#pragma once

// Questions to ask of a `Hull` with h vertices. All are thread safe, and all that take a point
// throw `std::invalid_argument` if it has a NaN or infinite coordinate.

#include <hullkit/hull.hpp>
#include <hullkit/point.hpp>
#include <optional>
#include <vector>

namespace hullkit {

enum class Location { inside, boundary, outside };

/// Where `p` lies. A point or a segment is all boundary. Exact; O(log h).
Location locate(const Hull& hull, Point p);

struct Tangents {
  Point first;
  Point second;
};

/// The two vertices at which lines through `p` touch `hull`, in counter-clockwise order: the
/// boundary from `first` to `second` is the part that faces `p`.
///
/// Where such a line runs along an edge, the vertex farther from `p` is chosen. The two are the
/// same if the hull is a point, or a segment in line with `p`.
/// Empty if `hull` is empty or covers `p`. Exact; O(log h).
std::optional<Tangents> tangents(const Hull& hull, Point p);

/// The hull of both. Exact; linear in their sizes.
Hull merge(const Hull& a, const Hull& b);

/// The area; 0 for fewer than three vertices. O(h).
double area(const Hull& hull);

/// The length of the way round, which for a segment is there and back. O(h).
double perimeter(const Hull& hull);

/// The greatest distance between two vertices. O(h).
double diameter(const Hull& hull);

/// The least distance between two parallel lines that hold the hull between them. O(h).
double width(const Hull& hull);

struct WeightedVertex {
  Point vertex;
  double weight;
};

/// `p` as a blend of at most three vertices, in the hull's order; empty if `p` is outside.
///
/// The vertices are chosen exactly. Their weights are positive, sum to 1 and give `p`, up to the
/// rounding of each exact weight to a double. O(log h).
std::optional<std::vector<WeightedVertex>> convex_combination(const Hull& hull, Point p);

}  // namespace hullkit
