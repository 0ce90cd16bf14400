#include "text/dates.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>

#include "text/unicode.hpp"
#include "text/words.hpp"

namespace hullkit::ogr::detail {
namespace {

namespace chrono = std::chrono;

chrono::year_month_day in_calendar(Day day) {
  return chrono::year(day.year) / day.month / day.day;
}

std::optional<Day> whole_day(int year, int month, int day) {
  if (month > 12 || day > 31 || !in_calendar({year, month, day}).ok()) return std::nullopt;
  return Day{year, month, day};
}

DateReadings sure(std::optional<Day> day, DateReadings::Form form = DateReadings::Form::plain) {
  return {day, day, form};
}

Day after_1970(double days) {
  return day_after_1970(static_cast<std::int64_t>(std::floor(days)));
}

/// In English, German, Dutch, French, Spanish, Portuguese or Italian. 0 if it is none.
int month_named(std::string_view word) {
  static constexpr std::array<std::array<std::string_view, 4>, 12> starts = {
      {{"jan", "ene", "gen", "jän"},
       {"feb", "fév", "fev"},
       {"mar", "mär", "maa", "mrt"},
       {"apr", "avr", "abr"},
       {"may", "mai", "mei", "mag"},
       {"jun", "juin", "giu"},
       {"jul", "juil", "lug"},
       {"aug", "aoû", "aou", "ago"},
       {"sep", "set"},
       {"oct", "okt", "out", "ott"},
       {"nov"},
       {"dec", "dez", "déc", "dic"}}};
  if (word.size() < 3) return 0;
  const std::string small = folded(word);
  if (among(small, {"mardi", "martes", "martedì", "maandag"})) return 0;  // Days of the week.
  for (std::size_t i = 0; i < starts.size(); ++i) {
    for (const std::string_view start : starts.at(i)) {
      if (!start.empty() && small.starts_with(start)) return static_cast<int>(i) + 1;
    }
  }
  return 0;
}

struct DatePiece {
  std::int64_t value = 0;
  std::size_t digits = 0;  // None for a month's name.
};

/// The first three numbers or months' names that are no part of a time.
std::size_t take_pieces(std::string_view text, std::array<DatePiece, 3>& pieces) {
  const auto is_letter = [](char c) {
    return (c | 32) >= 'a' ? (c | 32) <= 'z' : static_cast<unsigned char>(c) >= 128;
  };
  const auto take_while = [&](auto test) {
    const std::string_view run(text.begin(), std::ranges::find_if_not(text, test));
    text.remove_prefix(run.size());
    return run;
  };
  std::size_t count = 0;
  while (!text.empty() && count < pieces.size()) {
    if (const std::string_view digits = take_while(is_digit); !digits.empty()) {
      if (text.starts_with(':') && digits.size() <= 2) {
        take_while([](char c) { return c != ' '; });
        continue;
      }
      std::int64_t value = 0;
      for (const char c : digits.substr(0, 17)) value = 10 * value + (c - '0');
      pieces.at(count++) = {value, digits.size()};
    } else if (const std::string_view word = take_while(is_letter); word.empty()) {
      text.remove_prefix(1);
    } else if (const int month = month_named(word); month > 0) {
      pieces.at(count++) = {month, 0};
    }
  }
  return count;
}

DateReadings of_three(const std::array<DatePiece, 3>& pieces, std::optional<DateOrder> order) {
  const auto [a, b, c] = pieces;
  const bool year_leads =
      a.digits == 4 || (order == DateOrder::ymd && a.digits == 2 && c.digits != 4);
  const DatePiece written = year_leads ? a : c;
  const DatePiece first = year_leads ? b : a;
  const DatePiece second = year_leads ? c : b;
  if ((written.digits != 2 && written.digits != 4) || first.digits > 2 || second.digits > 2)
    return {};
  const int century = written.value < 69 ? 2000 : 1900;
  const int year = static_cast<int>(written.value) + (written.digits == 2 ? century : 0);
  const auto form =
      written.digits == 2 && !order ? DateReadings::Form::short_year : DateReadings::Form::plain;
  const std::optional<Day> day_first =
      whole_day(year, static_cast<int>(second.value), static_cast<int>(first.value));
  const std::optional<Day> month_first =
      whole_day(year, static_cast<int>(first.value), static_cast<int>(second.value));
  if (second.digits == 0) return sure(day_first, form);
  if (first.digits == 0 || year_leads || order == DateOrder::mdy) return sure(month_first, form);
  return order == DateOrder::dmy ? sure(day_first, form)
                                 : DateReadings{day_first, month_first, form};
}

}  // namespace

DateReadings read_date(std::string_view text, std::optional<DateOrder> order) {
  std::array<DatePiece, 3> pieces{};
  const std::size_t count = take_pieces(text, pieces);
  const auto [a, b, c] = pieces;
  if (count == 0) return {};
  if (a.digits > 4 || (count == 1 && a.digits == 4)) return read_date(static_cast<double>(a.value));
  if (count == 3) return of_three(pieces, order);
  const auto [year, month] = a.digits == 4 ? std::pair(a, b) : std::pair(b, a);
  if (year.digits != 4 || month.digits > 2 || month.value < 1 || month.value > 12) return {};
  return sure(Day{static_cast<int>(year.value), static_cast<int>(month.value), 0});
}

DateReadings read_date(double number) {
  using enum DateReadings::Form;
  const auto is_within = [&](double low, double high) { return number >= low && number < high; };
  if (is_within(1000, 3000) && number == std::floor(number))
    return sure(Day{static_cast<int>(number), 0, 0});
  if (is_within(10'000, 80'000)) return sure(after_1970(number - 25'569 + 1e-8), serial);
  if (is_within(1e8, 1e10)) return sure(after_1970(number / 86'400), unix_time);
  if (is_within(1e11, 1e13) && !is_within(1.9e11, 2.1e11))
    return sure(after_1970(number / 86'400'000), unix_time);
  for (const double time_digits : {1.0, 1e4, 1e6}) {
    if (!is_within(1e7 * time_digits, 3e7 * time_digits)) continue;
    const auto digits = static_cast<int>(number / time_digits);
    return sure(whole_day(digits / 10'000, digits / 100 % 100, digits % 100));
  }
  return {};
}

Day day_after_1970(std::int64_t days) {
  const chrono::year_month_day date{chrono::sys_days(chrono::days(static_cast<int>(days)))};
  return {static_cast<int>(date.year()), static_cast<int>(static_cast<unsigned>(date.month())),
          static_cast<int>(static_cast<unsigned>(date.day()))};
}

std::int64_t days_after_1970(Day day) {
  return chrono::sys_days(in_calendar(day)).time_since_epoch().count();
}

int week_of(Day day) {
  // A week belongs to the year of its Thursday.
  const chrono::sys_days date = in_calendar(day);
  const chrono::sys_days thursday =
      date + chrono::days(4 - static_cast<int>(chrono::weekday(date).iso_encoding()));
  const chrono::year year = chrono::year_month_day(thursday).year();
  return 100 * static_cast<int>(year) +
         static_cast<int>((thursday - chrono::sys_days(year / 1 / 1)).count() / 7) + 1;
}

}  // namespace hullkit::ogr::detail
