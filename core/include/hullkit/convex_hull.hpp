#pragma once

#include <cstddef>
#include <functional>
#include <hullkit/hull.hpp>
#include <hullkit/point.hpp>
#include <optional>
#include <span>
#include <stdexcept>
#include <string_view>

namespace hullkit {

/// All give the identical hull. The bounds are for n points of which h are vertices.
enum class Algorithm {
  automatic,               ///< n log n at worst, and the fastest. Its name is "auto".
  monotone_chain,          ///< n log n
  graham,                  ///< n log n
  jarvis,                  ///< n h
  quickhull,               ///< n^2 at worst
  divide_and_conquer,      ///< n log n
  incremental,             ///< n^2
  sweep,                   ///< n log n
  randomized_incremental,  ///< expected n log n
  kirkpatrick_seidel,      ///< n log h
  chan,                    ///< n log h
  brute_force_edges,       ///< n^3; refuses more than 1,000 points
  brute_force_triangles,   ///< n^4; refuses more than 200 points
};

/// Every algorithm, in the order of the enumeration.
std::span<const Algorithm> algorithms();

/// The name by which the command and the other interfaces know `algorithm`.
std::string_view name(Algorithm algorithm);

/// The algorithm called `text`, if there is one.
std::optional<Algorithm> parse_algorithm(std::string_view text);

struct HullOptions {
  Algorithm algorithm = Algorithm::automatic;

  /// The most threads to use; 0 means one for each core. Only `automatic` uses more than one.
  unsigned threads = 1;

  /// Asked now and then, on the calling thread. If it returns true the call throws `Cancelled`.
  std::function<bool()> cancelled = nullptr;
};

/// Thrown when the caller has asked for a computation to stop.
class __attribute__((visibility("default"))) Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("cancelled") {}
};

/// The exact convex hull of `points`, which are left as they are.
///
/// The result does not depend on the algorithm, the order of the points, the number of threads or
/// the instruction set. Repeated and collinear points are allowed, and so is an empty span.
///
/// Throws `std::invalid_argument`, with the index, for a NaN or infinite coordinate, and
/// `std::length_error` if a brute-force algorithm is given too many points. Thread safe.
Hull convex_hull(std::span<const Point> points, const HullOptions& options = {});

/// The hull of a simple polyline or polygon ring, by Melkman's algorithm, in O(n).
///
/// Precondition: `path` neither crosses nor touches itself. It may be closed, and may repeat a
/// point at once. This is not checked, since checking costs more than `convex_hull` does; for other
/// paths the call is safe but may leave points out.
Hull convex_hull_of_simple_path(std::span<const Point> path);

}  // namespace hullkit
