#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "data/rows.hpp"
#include "shapes/shape_kind.hpp"

namespace hullkit::ogr::detail {

/// A group or a single feature, with the points that its shape depends on.
struct Subject {
  std::string_view key;
  std::uint64_t features;
  std::int64_t first;
  std::int64_t rank;  ///< Its place among the results, for reporting in order.
  CloudView cloud;    ///< Its points are not constant, and may be reordered.
};

/// What groups must keep for these options.
Keeps keeps_for(const Options& options);

/// Turns subjects into rows. Thread safe.
class RowMaker {
 public:
  /// Throws `UsageError` if the options do not suit the CRS. The references must outlive this.
  RowMaker(const Options& options, const HullOptions& hull_options, const Host& host,
           const Crs& crs, Report& report);

  /// The fields of the key, renamed where they clash with another, and then those of the measures.
  [[nodiscard]] std::vector<Field> fields(std::vector<Field> key_fields) const;

  /// Adds the subject's row, or one for each level of -percent.
  void add_rows(const Subject& subject, RowBlock& block) const;

  /// Whether latitudes beyond 90 make a feature unusable.
  [[nodiscard]] bool needs_true_latitudes() const;

 private:
  void add_row(const Subject& subject, const CloudView& cloud, std::optional<double> percent,
               RowBlock& block) const;

  const Options& options_;
  const HullOptions& hull_options_;
  const Host& host_;
  const ShapeKind& kind_;
  Report& report_;
  std::optional<Globe> globe_;
  std::vector<double> levels_;
  std::vector<Measure> measures_;
};

/// A sentence that says what the measures are in.
std::string describe_measures(const Crs& crs);

}  // namespace hullkit::ogr::detail
