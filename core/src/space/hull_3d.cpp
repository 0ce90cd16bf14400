#include <algorithm>
#include <array>
#include <hullkit/convex_hull.hpp>
#include <hullkit/hull_3d.hpp>
#include <numeric>
#include <optional>
#include <utility>

#include "exact/float_mode.hpp"
#include "exact/real.hpp"
#include "finite.hpp"
#include "shuffle.hpp"
#include "space/ball.hpp"
#include "space/mesh.hpp"

namespace hullkit {
namespace detail {
namespace {

using Face = std::vector<std::size_t>;

/// `p` as seen from +z, +x or +y.
Point seen_from(std::size_t axis, Point3 p) {
  return std::array<Point, 3>{{{p.x, p.y}, {p.y, p.z}, {p.z, p.x}}}[axis];
}

/// The first direction from which a triangle has an area, and which way it turns from there.
struct View {
  std::size_t axis;
  int way;
};

std::optional<View> view_of(Point3 a, Point3 b, Point3 c) {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const int way = turn(seen_from(axis, a), seen_from(axis, b), seen_from(axis, c));
    if (way != 0) return View{axis, way};
  }
  return std::nullopt;
}

/// The strict polygon round the coplanar `members` of `points`.
Face flat_hull(std::span<const Point3> points, Face members, View view) {
  const auto flat = [&](std::size_t i) { return seen_from(view.axis, points[i]); };
  std::ranges::sort(members, less, flat);
  std::vector<Point> flattened(members.size());
  std::ranges::transform(members, flattened.begin(), flat);
  Face face;
  for (const Point p : convex_hull(flattened)) {
    face.push_back(*std::ranges::lower_bound(members, p, less, flat));
  }
  if (view.way < 0) std::ranges::reverse(face);
  return face;
}

/// Joins coplanar triangles into faces.
std::vector<Face> faces_of(const Mesh& mesh, std::span<const Point3> points) {
  const auto triangles = mesh.triangles();
  std::vector<bool> taken(triangles.size());
  std::vector<Face> faces;
  std::vector<std::size_t> pending;
  for (std::size_t first = 0; first < triangles.size(); ++first) {
    if (taken[first] || !triangles[first].stands()) continue;
    Face corners(triangles[first].corners.begin(), triangles[first].corners.end());
    taken[first] = true;
    for (pending = {first}; !pending.empty();) {
      const std::size_t t = pending.back();
      pending.pop_back();
      for (const std::size_t next : triangles[t].neighbours) {
        if (taken[next]) continue;
        const auto& around = triangles[next].neighbours;
        const auto edge = static_cast<std::size_t>(std::ranges::find(around, t) - around.begin());
        const std::size_t far = triangles[next].corners[(edge + 2) % 3];
        if (mesh.side(triangles[t], points[far]) != 0) continue;
        taken[next] = true;
        corners.push_back(far);
        pending.push_back(next);
      }
    }
    if (corners.size() > 3) {
      const View view = view_of(points[corners[0]], points[corners[1]], points[corners[2]]).value();
      corners = flat_hull(points, corners, view);
    }
    faces.push_back(std::move(corners));
  }
  return faces;
}

/// Keeps the points that `faces` use, and puts both in the order that `Hull3` promises.
Hull3 in_order(std::span<const Point3> points, std::vector<Face> faces) {
  std::vector<std::size_t> rank(points.size(), SIZE_MAX);
  std::vector<std::pair<Point3, std::size_t>> used;
  for (const Face& face : faces) {
    for (const std::size_t i : face) {
      if (std::exchange(rank[i], 0) == SIZE_MAX) used.emplace_back(points[i], i);
    }
  }
  std::ranges::sort(used, less, &std::pair<Point3, std::size_t>::first);
  Hull3 hull;
  for (const auto& [point, i] : used) {
    rank[i] = hull.vertices.size();
    hull.vertices.push_back(unsigned_zeros(point));
  }

  // No two faces start with the same edge, so that edge alone sorts them.
  std::vector<std::array<std::size_t, 3>> order;
  for (Face& face : faces) {
    for (std::size_t& i : face) i = rank[i];
    std::ranges::rotate(face, std::ranges::min_element(face));
    order.push_back({face[0], face[1], order.size()});
  }
  std::ranges::sort(order);
  for (const auto& entry : order) hull.faces.push_back(std::move(faces[entry[2]]));
  return hull;
}

Hull3 hull_of_all(std::vector<Point3> points) {
  if (points.empty()) return {};
  seeded_shuffle(points);
  // Brings the first point from `place` on that passes `test` to `place`.
  const auto bring = [&](std::size_t place, auto test) {
    const auto first = points.begin() + static_cast<std::ptrdiff_t>(place);
    const auto found = std::find_if(first, points.end(), test);
    if (found != points.end()) std::iter_swap(first, found);
    return found != points.end();
  };

  if (!bring(1, [&](Point3 p) { return p != points[0]; })) return {{unsigned_zeros(points[0])}, {}};
  if (!bring(2, [&](Point3 p) { return view_of(points[0], points[1], p).has_value(); })) {
    const auto [low, high] = std::ranges::minmax(points, less);
    return {{unsigned_zeros(low), unsigned_zeros(high)}, {}};
  }
  if (!bring(3, [&](Point3 p) { return side(points[0], points[1], points[2], p) != 0; })) {
    Face all(points.size());
    std::iota(all.begin(), all.end(), 0);
    const View view = {view_of(points[0], points[1], points[2]).value().axis, 1};
    return in_order(points, {flat_hull(points, std::move(all), view)});
  }
  if (side(points[0], points[1], points[2], points[3]) > 0) std::swap(points[0], points[1]);
  return in_order(points, faces_of(Mesh(points), points));
}

/// Discards what a ball within the hull of a sample covers. The sample is treated in the same way.
Hull3 hull_after_ball(std::span<const Point3> points) {
  constexpr std::size_t stride = 16;
  if (points.size() < 64 * stride) return hull_of_all({points.begin(), points.end()});
  std::vector<Point3> kept;
  for (std::size_t i = 0; i < points.size(); i += stride) kept.push_back(points[i]);
  const Ball ball = inner_ball(hull_after_ball(kept));
  kept.clear();
  std::ranges::remove_copy_if(points, std::back_inserter(kept),
                              [&](Point3 p) { return ball.surely_covers(p); });
  return hull_of_all(std::move(kept));
}

using Vector3 = std::array<Real, 3>;

Vector3 difference(Point3 a, Point3 b) {
  return {Real{a.x} - b.x, Real{a.y} - b.y, Real{a.z} - b.z};
}

/// The outward normal of a face, as long as twice its area.
Vector3 area_vector(const Hull3& hull, const Face& face) {
  Vector3 sum = {0, 0, 0};
  for (std::size_t i = 2; i < face.size(); ++i) {
    const Vector3 u = difference(hull.vertices.at(face[i - 1]), hull.vertices.at(face[0]));
    const Vector3 v = difference(hull.vertices.at(face[i]), hull.vertices.at(face[0]));
    for (std::size_t k = 0; k < 3; ++k) {
      sum[k] += u[(k + 1) % 3] * v[(k + 2) % 3] - u[(k + 2) % 3] * v[(k + 1) % 3];
    }
  }
  return sum;
}

}  // namespace
}  // namespace detail

Hull3 convex_hull_3d(std::span<const Point3> points) {
  const detail::StandardFloatMode mode;
  detail::require_finite(points);
  return detail::hull_after_ball(points);
}

double volume(const Hull3& hull) {
  const detail::StandardFloatMode mode;
  if (hull.faces.size() < 4) return 0;
  detail::Real sum = 0;
  for (const auto& face : hull.faces) {
    const auto normal = detail::area_vector(hull, face);
    const auto out = detail::difference(hull.vertices.at(face.at(0)), hull.vertices.at(0));
    sum += std::inner_product(normal.begin(), normal.end(), out.begin(), detail::Real());
  }
  return static_cast<double>(std::max<detail::Real>(sum, 0) / 6);
}

double surface_area(const Hull3& hull) {
  const detail::StandardFloatMode mode;
  detail::Real sum = 0;
  for (const auto& face : hull.faces) {
    const auto normal = detail::area_vector(hull, face);
    sum += sqrt(normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2]);
  }
  return static_cast<double>(sum / 2);
}

}  // namespace hullkit
