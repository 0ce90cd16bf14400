#pragma once

// Dates as collars, spreadsheets and people write them.

#include <cstdint>
#include <hullkit/options.hpp>
#include <optional>
#include <string_view>

namespace hullkit::ogr::detail {

/// The month and the day are 0 where they were not given.
struct Day {
  int year;
  int month;
  int day;
};

/// What a date can mean. Where the order is plain, as in ISO 8601, both are the same.
struct DateReadings {
  /// What was assumed.
  enum class Form : std::uint8_t { plain, short_year, serial, unix_time };

  std::optional<Day> day_first{};
  std::optional<Day> month_first{};
  Form form = Form::plain;
};

/// The date in `text` as it is written there, whatever time and zone come with it.
DateReadings read_date(std::string_view text, std::optional<DateOrder> order);

/// A year, digits such as 20250401, a spreadsheet's serial from 1927 to 2119, or the seconds or
/// milliseconds since 1970 in UTC.
DateReadings read_date(double number);

Day day_after_1970(std::int64_t days);
std::int64_t days_after_1970(Day day);

/// The year and the week of ISO 8601, as 100 times the one plus the other.
int week_of(Day day);

}  // namespace hullkit::ogr::detail
