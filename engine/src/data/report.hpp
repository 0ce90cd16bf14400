#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <hullkit/options.hpp>
#include <mutex>
#include <string>
#include <utility>
#include <vector>

namespace hullkit::ogr::detail {

/// What can befall a feature or a row. Each is counted, and the first few cases are named.
enum class Event : std::uint8_t {
  // The feature is skipped.
  no_geometry,
  empty_geometry,
  not_finite,
  no_height,
  no_coordinates,
  extra_cells,
  out_of_range,
  looks_swapped,
  unreadable,
  not_reprojected,
  // The feature is used.
  stray_quote,
  not_utf8,
  marked_invisible,
  at_zero,
  not_a_date,
  // The row is written.
  spans_globe,
  beyond_poles,
  no_hemisphere,
  off_the_globe,
  off_the_map,
  distorted,
  no_area,
  fixed_shifts,
  cells_of_vertices,
  differs_in_case,
  differs_in_spaces,
  forms_merged,
};
inline constexpr std::size_t skip_count = static_cast<std::size_t>(Event::not_reprojected) + 1;
inline constexpr std::size_t event_count = static_cast<std::size_t>(Event::forms_merged) + 1;

struct Cases {
  static constexpr std::size_t most_named = 5;

  struct Case {
    std::int64_t rank = 0;  ///< Such as the line.
    std::string name{};
    std::string cell{};  ///< What could not be read, in quotes, if that is known.

    auto operator<=>(const Case&) const = default;
  };

  std::uint64_t count = 0;
  std::vector<Case> first{};  ///< By rank.
  std::string advice{};       ///< If it depends on the source.
};

/// All that a run has to tell. Any thread may add to it, and the order of threads does not show.
class Report {
 public:
  struct Facts {
    std::uint64_t features_used = 0;
    std::array<Cases, event_count> events;
    std::vector<std::string> warnings;
    std::vector<std::string> notes;  ///< What was assumed.
  };

  void add(Event event, const Cases& cases);
  void add(Event event, std::int64_t rank, std::string name) {
    add(event, {1, {{rank, std::move(name)}}});
  }
  void add_features_used(std::uint64_t count);
  void warn(const std::string& warning);
  void note(const std::string& note);
  void merge(const Facts& other);

  /// For when the other threads have ended.
  [[nodiscard]] const Facts& facts() const { return facts_; }
  [[nodiscard]] std::uint64_t count(Event event) const {
    return facts_.events[static_cast<std::size_t>(event)].count;
  }

  /// One sentence for each kind of event that happened.
  [[nodiscard]] std::vector<std::string> describe_events() const;

  /// Fills in the features, warnings and text of a summary that has its rows and unit.
  void complete(Summary& summary, const std::string& measures) const;

 private:
  std::mutex mutex_;
  Facts facts_;
};

struct Batch;

/// Reports the features of a batch that were skipped or are in doubt. `id_prefix`, such as
/// "line ", goes before each id.
void report_events(const Batch& batch, const std::string& id_prefix, Report& report);

}  // namespace hullkit::ogr::detail
