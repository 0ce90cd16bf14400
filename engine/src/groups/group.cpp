#include "groups/group.hpp"

#include <hullkit/hull_3d.hpp>
#include <hullkit/hull_builder.hpp>
#include <hullkit/spherical_hull.hpp>

namespace hullkit::ogr::detail {
namespace {

class PlanarGroup : public Group {
 public:
  void add(std::span<const Point> points, std::span<const double> /*heights*/) override {
    builder_.add(points);
  }

  Cloud take() override {
    const Hull hull = builder_.hull();
    return {{hull.begin(), hull.end()}, {}};
  }

 private:
  HullBuilder builder_;
};

/// Leaves all the work to the algorithm that the user chose, a few thousand points at a time. That
/// is more than the brute-force ones take, so whether they refuse depends on the group alone.
class NamedAlgorithmGroup : public Group {
 public:
  explicit NamedAlgorithmGroup(const HullOptions& options) : options_(options) {}

  void add(std::span<const Point> points, std::span<const double> /*heights*/) override {
    points_.insert(points_.end(), points.begin(), points.end());
    if (points_.size() < 2 * vertex_count_ + 2048) return;
    const Hull hull = convex_hull(points_, options_);
    points_.assign(hull.begin(), hull.end());
    vertex_count_ = hull.size();
  }

  Cloud take() override { return {std::move(points_), {}}; }

 private:
  const HullOptions& options_;
  std::vector<Point> points_;
  std::size_t vertex_count_ = 0;
};

class SphericalGroup : public Group {
 public:
  void add(std::span<const Point> points, std::span<const double> /*heights*/) override {
    for (const Point p : points) builder_.add(p);
  }

  Cloud take() override { return {builder_.hull().vertices, {}}; }

 private:
  SphericalHullBuilder builder_;
};

class SolidGroup : public Group {
 public:
  void add(std::span<const Point> points, std::span<const double> heights) override {
    for (std::size_t i = 0; i < points.size(); ++i)
      builder_.add({points[i].x, points[i].y, heights[i]});
  }

  Cloud take() override {
    Cloud cloud;
    for (const Point3 p : builder_.hull().vertices) {
      cloud.points.push_back({p.x, p.y});
      cloud.heights.push_back(p.z);
    }
    return cloud;
  }

 private:
  Hull3Builder builder_;
};

class WholeGroup : public Group {
 public:
  void add(std::span<const Point> points, std::span<const double> /*heights*/) override {
    // Growing by a quarter, not by doubling, keeps the total under 40 bytes a point.
    const std::size_t size = points_.size() + points.size();
    if (size > points_.capacity()) points_.reserve(size + size / 4 + 2);
    points_.insert(points_.end(), points.begin(), points.end());
  }

  Cloud take() override { return {std::move(points_), {}}; }

 private:
  std::vector<Point> points_;
};

}  // namespace

bool needs_all_points(const Options& options) {
  return !options.percent.empty() || options.shape == Shape::concave;
}

std::unique_ptr<Group> make_group(const Options& options, const HullOptions& hull_options) {
  if (needs_all_points(options)) return std::make_unique<WholeGroup>();
  if (options.sphere) return std::make_unique<SphericalGroup>();
  if (options.three_d) return std::make_unique<SolidGroup>();
  if (options.algorithm == Algorithm::automatic) return std::make_unique<PlanarGroup>();
  return std::make_unique<NamedAlgorithmGroup>(hull_options);
}

}  // namespace hullkit::ogr::detail
