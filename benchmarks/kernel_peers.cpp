#include "kernel_peers.hpp"

#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/convex_hull_2.h>
#include <benchmark/benchmark.h>

#include <hullkit/boost_geometry.hpp>

namespace hullkit::bench {

Solver cgal_solver(std::span<const Point> points) {
  using CgalPoint = CGAL::Exact_predicates_inexact_constructions_kernel::Point_2;
  std::vector<CgalPoint> own;
  for (const Point p : points) own.emplace_back(p.x, p.y);
  return [own = std::move(own)](std::size_t first, std::size_t count,
                                std::vector<Point>* vertices) {
    std::vector<CgalPoint> hull;
    CGAL::convex_hull_2(own.data() + first, own.data() + first + count, std::back_inserter(hull));
    benchmark::DoNotOptimize(hull.data());
    if (vertices == nullptr) return;
    for (const CgalPoint& p : hull) vertices->push_back({p.x(), p.y()});
  };
}

std::function<void(std::vector<Triangle>*)> cgal_triangulator(std::span<const Point> points) {
  using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
  std::vector<Kernel::Point_2> own;
  for (const Point p : points) own.emplace_back(p.x, p.y);
  return [own = std::move(own)](std::vector<Triangle>* triangles) {
    const CGAL::Delaunay_triangulation_2<Kernel> mesh(own.begin(), own.end());
    if (triangles == nullptr) return;
    for (const auto face : mesh.finite_face_handles()) {
      const auto corner = [&](int i) {
        return Point{face->vertex(i)->point().x(), face->vertex(i)->point().y()};
      };
      triangles->push_back({corner(0), corner(1), corner(2)});
    }
  };
}

Solver boost_solver(std::span<const Point> points) {
  namespace bg = boost::geometry;
  return [own = bg::model::multi_point<Point>(points.begin(), points.end())](
             std::size_t /*first*/, std::size_t /*count*/, std::vector<Point>* vertices) {
    bg::model::ring<Point, false, false> hull;
    bg::convex_hull(own, hull);
    benchmark::DoNotOptimize(hull.data());
    if (vertices != nullptr) vertices->assign(hull.begin(), hull.end());
  };
}

}  // namespace hullkit::bench
