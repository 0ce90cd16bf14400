#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "input/wkb.hpp"
#include "read/table/records.hpp"
#include "support/point_sets.hpp"
#include "text/numbers.hpp"

namespace hullkit::test {
namespace {

using ogr::detail::Axis;
using ogr::detail::Number;
using ogr::detail::parse_number;
using Records = std::vector<std::vector<std::string>>;

TEST(Numbers, AreReadAsPeopleWriteThem) {
  const std::vector<std::pair<const char*, double>> planar = {{"12.5", 12.5},
                                                              {"+12,5", 12.5},
                                                              {"−3", -3},
                                                              {"1.234,5", 1234.5},
                                                              {"1,234.5", 1234.5},
                                                              {"1 234,5", 1234.5},
                                                              {"1\u00A0234", 1234},
                                                              {"1'234.5", 1234.5},
                                                              {"1.234.567", 1234567},
                                                              {"12,34,567.5", 1234567.5},
                                                              {"0,125", 0.125},
                                                              {"1234,567", 1234.567},
                                                              {"1,5E+03", 1500},
                                                              {"12.5W", -12.5},
                                                              {"E 12.500", 12.5}};
  for (const auto& [text, value] : planar) {
    EXPECT_EQ(parse_number(text, Axis::x, false).kind, Number::Kind::plain) << text;
    EXPECT_EQ(parse_number(text, Axis::x, false).value, value) << text;
  }
  for (const char* text : {"12°30'36\"S", "S 12° 30′ 36″", "-12:30:36", "12 30 36 s", "12d30m36s S",
                           "12°30.6'S", "-12,510", "12.51°S", "12º30'36''S"}) {
    EXPECT_DOUBLE_EQ(parse_number(text, Axis::y, true).value, -12.51) << text;
  }
  EXPECT_EQ(parse_number("-0°30'", Axis::y, true).value, -0.5);
}

TEST(Numbers, AreNeverMadeUp) {
  for (const char* text : {"", "-", "NA", "NaN", "inf", "m", "E", "1e999", "12 m", "1.2.3",
                           "1,23,4", "12°75'", "1.5°30'", "--1", "-5E", "0x10", "2024-01-05"}) {
    EXPECT_EQ(parse_number(text, Axis::x, false).kind, Number::Kind::unusable) << text;
  }
  EXPECT_EQ(parse_number("12N", Axis::x, true).kind, Number::Kind::wrong_axis);
  EXPECT_EQ(parse_number("1,234", Axis::x, false).kind, Number::Kind::ambiguous);
}

Records records_of(std::string_view text, char delimiter) {
  Records records;
  for (ogr::detail::RecordReader reader(text, {delimiter}, 1); reader.next();) {
    records.emplace_back(reader.cells().begin(), reader.cells().end());
  }
  return records;
}

TEST(Records, FollowQuotesAndAnyLineEnd) {
  EXPECT_EQ(records_of("a, \"b,\"\"c\"\"\r\nd\" ,5\"\re\n,", ','),
            (Records{{"a", "b,\"c\"\nd", "5\""}, {"e"}, {"", ""}}));
  EXPECT_EQ(records_of(" a \t \"b c\"  d \n", ' '), (Records{{"a", "b c", "d"}}));
  EXPECT_EQ(records_of("a\t\tb", '\t'), (Records{{"a", "", "b"}}));
}

TEST(Records, AreTheSameWhereverABlockEnds) {
  Random random(1);
  for (int round = 0; round < 20'000; ++round) {
    std::string text;
    for (int i = 0; i < 16; ++i) text += "a,\"\" \t\r\n"[random.integer(0, 7)];
    const char delimiter = ", \t"[round % 3];
    const std::size_t cut =
        ogr::detail::whole_records(text.substr(0, random.integer(0, 16)), {delimiter});
    Records pieces = records_of(text.substr(0, cut), delimiter);
    std::ranges::copy(records_of(text.substr(cut), delimiter), std::back_inserter(pieces));
    ASSERT_EQ(pieces, records_of(text, delimiter)) << testing::PrintToString(text) << cut;
  }
}

TEST(Wkb, ReadsBigEndianAndRefusesEveryTruncation) {
  using namespace std::string_literals;
  const std::string wkb = "\0\0\0\0\4\0\0\0\1\0\0\0\0\1\x3F\xF0\0\0\0\0\0\0\x40\0\0\0\0\0\0\0"s;
  ogr::detail::Batch batch;
  for (std::size_t size = 0; size < wkb.size(); ++size)
    EXPECT_FALSE(append_wkb(wkb.substr(0, size), batch));
  ASSERT_TRUE(append_wkb(wkb, batch));
  EXPECT_EQ(batch.points, (Points{{1, 2}}));

  std::string deep;
  for (int i = 0; i < 100'000; ++i) deep += "\1\7\0\0\0\1\0\0\0"s;
  EXPECT_FALSE(append_wkb(deep + wkb, batch));
}

}  // namespace
}  // namespace hullkit::test
