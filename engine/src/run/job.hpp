#pragma once

#include <hullkit/ogr.hpp>
#include <memory>
#include <string>
#include <string_view>

#include "base/monitor.hpp"
#include "data/rows.hpp"
#include "data/source.hpp"
#include "draw/row_maker.hpp"
#include "groups/group_table.hpp"
#include "write/destination.hpp"

namespace hullkit::ogr::detail {

/// The engine behind every door: it takes sources, and is then finished.
class Job {
 public:
  explicit Job(Options options);

  /// Comes first, if the rows are to be written.
  void set_destination(const std::string& path);

  void add(const std::string& path);
  void add(OGRLayer& layer);
  void add(Source& source);

  /// Checks a source against the options and the earlier sources, without reading it.
  void admit(const SourceInfo& info);

  /// Moves the groups and the report into bytes for another job's `merge`.
  std::string export_state();
  void merge(std::string_view bytes);

  /// Makes the rows, and writes them if there is a destination.
  Summary finish();

  /// Finishes into a dataset in memory.
  Result finish_in_memory();

  [[nodiscard]] const Options& options() const { return options_; }
  Report& report() { return report_; }
  Output& output() { return output_; }

 private:
  /// `info.crs` is the CRS of the result.
  void agree_on_schema(const SourceInfo& info);
  void require_mergeable() const;
  void make_rows();
  Summary summarise();

  Options options_;
  Report report_;
  Monitor monitor_;
  HullOptions hull_options_;
  Crs target_crs_;
  std::unique_ptr<Destination> destination_;

  SourceInfo schema_;  // Of the first source, with the CRS of the result.
  std::unique_ptr<RowMaker> maker_;
  GroupTable groups_;
  Output output_;
  bool finished_ = false;
};

}  // namespace hullkit::ogr::detail
