#pragma once

#include <ogr_spatialref.h>

#include <memory>
#include <mutex>
#include <string>

#include "data/source.hpp"
#include "draw/row_maker.hpp"
#include "groups/group_table.hpp"
#include "run/row_queue.hpp"

namespace hullkit::ogr::detail {

using Transformation = std::unique_ptr<OGRCoordinateTransformation>;

/// Where the features of one source go. All its threads share this.
struct Route {
  const Options& options;
  Report& report;
  Monitor& monitor;
  const RowMaker& maker;
  GroupTable& groups;     ///< Without -each.
  RowQueue rows;          ///< With -each.
  std::string id_prefix;  ///< Such as "line ".
  Transformation transformation;
  std::mutex mutex{};  ///< For copying `transformation`.
};

/// One thread's way from a reader to the groups or rows: reprojects, and reports what is skipped.
class Intake : public Consumer {
 public:
  explicit Intake(Route& route);

  void take() override;
  void end_part(std::size_t part, double done) override;

 private:
  void reproject();
  void check_latitudes();

  /// Skips the features that have a point for which `is_bad`, given its index.
  template <typename IsBad>
  void drop(IsBad is_bad, Event reason);

  void report_skipped();

  Route& route_;
  Transformation transformation_;
  RowBlock block_;
};

}  // namespace hullkit::ogr::detail
