#include <fmt/format.h>
#include <gmock/gmock.h>

#include "haulplan/haulplan.hpp"
#include "support/files.hpp"
#include "system/random.hpp"

namespace haulplan::test {
namespace {

using namespace std::string_literals;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

Problem intake_of(std::string_view shipments, const Dialect& dialect = {},
                  std::string_view trucks = "id,capacity\nvan,1e9\n") {
    const Scratch folder;
    return Reader(dialect).problem(Tables{.shipments = folder.write("s.csv", shipments),
                                          .trucks = folder.write("t.csv", trucks),
                                          .hubs = folder.write("h.csv", "id,x,y\nA,0,0\nB,3,4\nZürich,1,1\n"),
                                          .time_unit = "minutes"});
}

std::string refusal_of(std::string_view shipments, const Dialect& dialect = {}) {
    return input_error([&] { intake_of(shipments, dialect); });
}

Problem with_id(const std::string& id, const Dialect& dialect = {}) {
    return intake_of("id,from,to,load\n" + id + ",A,B,1\n", dialect);
}

/// A table with a row for each cell, in the column that is named.
std::string column_of(std::string_view title, const std::vector<std::string>& cells, char separator = ';') {
    std::string text = fmt::format("id{0}from{0}to{0}{1}\n", separator,
                                   title == "load" ? "load" : fmt::format("load{}{}", separator, title));
    for (std::size_t row = 0; row < cells.size(); ++row)
        text += fmt::format("{1}{0}A{0}B{0}{2}\"{3}\"\n", separator, row,
                            title == "load" ? "" : "1"s + separator, cells[row]);
    return text;
}

double first_load(const std::vector<std::string>& cells, char separator = ';', const Dialect& dialect = {}) {
    return intake_of(column_of("load", cells, separator), dialect).shipments.at(0).load.at(0);
}

Window first_window(const std::vector<std::string>& cells, const Dialect& dialect = {}) {
    return intake_of(column_of("pickup_window", cells), dialect).shipments.at(0).pickup_windows.at(0);
}

TEST(Intake, UnicodeIsRecognisedWithOrWithoutItsMark) {
    const std::u16string text = u"id,from,to,load\r\n\U0001F69A é,Zürich,B,1\r\n";
    for (const bool big_endian : {false, true}) {
        for (const std::u16string& whole : {text, u"\ufeff" + text}) {
            std::string bytes;
            for (const char16_t unit : whole) {
                bytes += static_cast<char>(big_endian ? unit >> 8U : unit & 0xffU);
                bytes += static_cast<char>(big_endian ? unit & 0xffU : unit >> 8U);
            }
            EXPECT_EQ(intake_of(bytes).shipments.at(0).id, "\U0001F69A é");
            bytes.pop_back();
            EXPECT_THAT(refusal_of(bytes), HasSubstr("may be cut short"));
        }
    }
}

TEST(Intake, WesternTextIsReadWithAWarningAndOtherCodePagesNeedTheOption) {
    const Problem western = with_id("Cr\xe8me d\x92\xe9t\xe9 \x80");
    EXPECT_EQ(western.shipments[0].id, "Crème d’été €");
    EXPECT_THAT(western.warnings,
                ElementsAre(HasSubstr(R"(Windows-1252; if "Crème" is wrong, give --encoding)")));
    const std::vector<std::array<std::string, 3>> others{
        {"\xcc\xee\xf1\xea\xe2\xe0", "windows-1251", "Москва"},
        {"Wroc\xb3"
         "aw",
         "cp1250", "Wrocław"},
        {"\x93\x8c\x8b\x9e", "shift_jis", "東京"},
        {"M\x81nchen", "cp850", "München"}};
    for (const auto& one : others) {
        EXPECT_THAT(input_error([&] { with_id(one[0]); }),
                    testing::ContainsRegex("s.csv:2: is not UTF-8.*--encoding"));
        EXPECT_EQ(with_id(one[0], {.encoding = one[1]}).shipments[0].id, one[2]);
    }
    EXPECT_THAT(input_error([] { with_id("é and \xe9"); }), HasSubstr("--encoding"));
    EXPECT_THAT(input_error([] { with_id("a", {.encoding = "klingon"}); }), HasSubstr("unknown encoding"));
}

TEST(Intake, AnIdStaysAsTypedAndEitherFormOfAnAccentFindsIt) {
    const Problem problem = intake_of("id,from,to,load,skills\ne\u0301,Zu\u0308rich,B,1,ku\u0308hl\n", {},
                                      "id,capacity,skills\nvan,9,kühl\n");
    EXPECT_EQ(problem.shipments[0].id, "e\u0301");
    EXPECT_EQ(problem.shipments[0].from, "Zürich");
    const Scratch folder;
    const auto plan = folder.write("plan.json", R"({"routes": [{"truck": "van", "stops": [
        {"action": "pickup", "shipment": "é", "hub": "Zu\u0308rich"}, {"action": "delivery", "shipment": "é"}]}]})");
    EXPECT_THAT(check(problem, Reader().plan(plan, problem)).faults, IsEmpty());
    EXPECT_THAT(parse_events(R"({"cancelled": ["é"]})", problem).cancelled, ElementsAre("e\u0301"));
    EXPECT_EQ(read_network({folder.write("n.csv", "from,to,length\na,e\u0301,1\né,b,1\n")}).nodes().size(),
              3);
}

TEST(Intake, HeadersAreFoundBelowTitlesAndUnderOtherNames) {
    for (const char* text :
         {"\"Monday\" orders, all of them\n\nid;from;to;load\n007;A;B;2\n",
          "sep=|\nid|from|to|load\n007|A|B|2\n", "Order No.,Origin,Destination,Weight\n007,A,B,2\n",
          ",ID,From,To,Load (kg)\n0,007,A,B,2\n",
          "Shipment ID\tPickup\tDrop-off\t\"Weight\n[kg]\"\n007\u00a0\tA\tB\t2\n",
          "id,from,to,weight,load,quantity\n007,A,B,5,2,7\nid,from,to,weight,load,quantity\n",
          "id,from,to,load\n007,A,B,2\nTotal,,,2\n\x1a"}) {
        const std::vector<Shipment> shipments = intake_of(text).shipments;
        ASSERT_EQ(shipments.size(), 1) << text;
        EXPECT_EQ(fmt::format("{} {} {} {}", shipments[0].id, shipments[0].from, shipments[0].to,
                              shipments[0].load.at(0)),
                  "007 A B 2");
    }
}

TEST(Intake, NoRecordOrColumnIsLostInSilence) {
    EXPECT_THAT(refusal_of("a,A,B,2\nid,from,to,load\nb,A,B,2\n"), HasSubstr("s.csv:1: looks like a record"));
    EXPECT_THAT(refusal_of("id,from,to,load,origin,Dest,Destination,TO\n"),
                HasSubstr(R"(it and "to" both stand for "to")"));
    EXPECT_THAT(refusal_of("id,origin,to,load\na,C,B,2\n"), HasSubstr(R"(s.csv:2: origin: hub "C")"));
    const Problem fleet = intake_of("id,from,to,load\n", {}, "Vehicle,Payload,Qty\nvan,9,2\nTotal,7,1\n");
    EXPECT_EQ(fleet.trucks.size(), 2);
    EXPECT_THAT(fleet.warnings, ElementsAre(HasSubstr(R"("Qty" as count)")));
}

TEST(Intake, AColumnThatOnlyResemblesAnOptionalKeyIsIgnored) {
    EXPECT_THAT(intake_of("id,from,to,load,Priority (A-C)\na,A,B,1,B\n", {},
                          "id,capacity,Fixed cost,Start (grade)\nvan,9,yes,B\n")
                    .warnings,
                ElementsAre(HasSubstr(R"t(ignored columns: "Fixed cost", "Start (grade)")t"),
                            HasSubstr("ignored columns")));
}

TEST(Intake, RandomNumbersInEveryNotationGiveTheirValue) {
    Random random(1);
    const std::vector<std::pair<std::string, std::string>> notations{
        {".", ""}, {",", ""}, {".", ","}, {",", "."}, {",", " "}, {",", "\u202f"}, {".", "'"}};
    for (const auto& [mark, gap] : notations) {
        std::vector<std::string> cells{"0" + mark + "5"};
        std::vector<double> values{0.5};
        while (cells.size() < 50) {
            const int whole = random.below(1 << random.below(28));
            const int eighths = random.below(8);
            std::string cell = std::to_string(whole);
            for (int at = static_cast<int>(cell.size()) - 3; at > 0; at -= 3) cell.insert(at, gap);
            cells.push_back(eighths == 0 ? cell : cell + mark + std::to_string(125 * eighths));
            values.push_back(whole + eighths / 8.0);
        }
        const Problem problem = intake_of(column_of("load", cells, '\t'));
        for (std::size_t row = 0; row < values.size(); ++row)
            EXPECT_EQ(problem.shipments[row].load[0], values[row]) << cells[row];
    }
}

TEST(Intake, AnAmbiguousNumberNeedsEvidenceOrTheOption) {
    for (const char separator : {',', ';', '\t'}) {
        EXPECT_THAT(
            refusal_of(column_of("penalty", {"1,250"}, separator)),
            HasSubstr("s.csv:2: penalty: 1,250 is ambiguous: it is 1250 with --decimal point, and 1.250 "
                      "with --decimal comma"));
        EXPECT_EQ(first_load({"1,250"}, separator, {.decimal_mark = DecimalMark::point}), 1250);
        EXPECT_EQ(first_load({"1,250"}, separator, {.decimal_mark = DecimalMark::comma}), 1.25);
        EXPECT_EQ(first_load({"1.250", "2,5"}, separator), 1250);
        EXPECT_THAT(refusal_of(column_of("load", {"1.250", "2,5", "2.5"}, separator)),
                    HasSubstr("ambiguous"));
    }
    EXPECT_THAT(intake_of(column_of("load", {"1.250"}, '\t')).warnings, ElementsAre(HasSubstr("--decimal")));
    EXPECT_EQ(first_load({"1,25,000"}), 125000);
    for (const char* cell : {"1,2,3", "12 34", "1.250,5.0", "40 stone", "0,250,000"})
        EXPECT_THAT(refusal_of(column_of("load", {cell})), HasSubstr("expected a number")) << cell;
    EXPECT_THAT(refusal_of(column_of("pickup_window", {"1.020-1.440"})), HasSubstr("ambiguous"));
}

TEST(Intake, TimesOfDayHaveManySpellings) {
    for (const char* cell : {"08:30-14:00", "8:30 AM – 2:00 PM", "8.30am to 2pm", "8:30-2 p.m.", "8h30-14h",
                             "08.30-14.00", "0830-1400", "8:30 - 14:00 Uhr", "510-840", "510,0-840"})
        EXPECT_EQ(first_window({cell}), (Window{510, 840})) << cell;
    EXPECT_EQ(first_window({"12:15 am-12:15 pm"}), (Window{15, 735}));
    EXPECT_EQ(first_window({"2:00-4:00 pm"}), (Window{840, 960}));
    EXPECT_EQ(first_window({"1200-1400", "0800-1000"}), (Window{720, 840}));
    EXPECT_THAT(intake_of(column_of("pickup_window", {"8.30-14.00"})).warnings,
                ElementsAre(HasSubstr("with a colon")));
    EXPECT_THAT(intake_of(column_of("pickup_window", {"46115.25-46115.5"})).warnings,
                ElementsAre(HasSubstr("counted days")));
    for (const char* cell : {"8-12h", "9am-11", "13 pm-14 pm", "2026-03-02T04:00-05:00"})
        EXPECT_THAT(refusal_of(column_of("pickup_window", {cell})), HasSubstr("expected a window")) << cell;
    EXPECT_THAT(intake_of("id,from,to,load,Pickup window start,Pickup window end\na,A,B,1,8:30,\n")
                    .shipments[0]
                    .pickup_windows,
                ElementsAre(Window{510, unlimited}));
}

TEST(Intake, LengthsOfTimeMayNameTheirUnit) {
    for (const char* cell : {"90", "1:30", "90 min", "1,5 h", "1h30", "1 hr 30 mins", "PT1H30M", "5400s"})
        EXPECT_EQ(intake_of(column_of("pickup_service", {cell})).shipments[0].pickup_service, 90) << cell;
    EXPECT_EQ(intake_of(column_of("Pickup service (h)", {"1,5"})).shipments[0].pickup_service, 90);
}

TEST(Intake, DatesHaveManySpellingsAndAnAmbiguousOneNeedsEvidenceOrTheOption) {
    // `date -u -d 2026-04-03T08:00 +%s` gives 1775203200.
    constexpr double start = 1775203200.0 / 60;
    const Window morning{start, start + 240};
    for (const char* cell : {"2026-04-03 08:00-12:00", "2026/04/03 08:00 - 2026/04/03 12:00",
                             "03.04.2026 8.00-12:00", "3.4.26 8am-12pm", "3 Apr 2026 08:00-12:00",
                             "Fri, April 3rd, 2026 8:00 AM to 12:00 PM", "03-Apr-26 08:00–12:00",
                             "20260403T0800/20260403T120000", "2026-04-03 10:00 +0200/2026-04-03 12:00 UTC"})
        EXPECT_EQ(first_window({cell}), morning) << cell;
    EXPECT_EQ(first_window({"2026-04-03"}), (Window{start - 480, (1775203200.0 + 16 * 3600 - 1) / 60}));

    const std::string doubtful = "03/04/2026 08:00-12:00";
    EXPECT_THAT(refusal_of(column_of("pickup_window", {doubtful})),
                testing::ContainsRegex("s.csv:2: .* is ambiguous: give --date-order"));
    EXPECT_EQ(first_window({doubtful}, {.date_order = DateOrder::day_first}), morning);
    EXPECT_EQ(first_window({doubtful}, {.date_order = DateOrder::month_first}).from, start - 30 * 1440);
    EXPECT_EQ(first_window({doubtful, "13/04/2026"}), morning);
    EXPECT_THAT(refusal_of(column_of("pickup_window", {doubtful, "13/04/2026", "04/13/2026"})),
                HasSubstr("ambiguous"));
    EXPECT_THAT(
        refusal_of(column_of("pickup_window", {"13/04/2026"}), {.date_order = DateOrder::month_first}),
        HasSubstr("is no date"));
    EXPECT_THAT(refusal_of(column_of("pickup_window", {"03/04"})), HasSubstr("needs a year"));
}

}  // namespace
}  // namespace haulplan::test
