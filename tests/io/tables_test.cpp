#include <gmock/gmock.h>

#include "haulplan/haulplan.hpp"
#include "support/files.hpp"

namespace haulplan::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

testing::Matcher<Shipment> is_shipment(const char* id, const char* from, const char* to,
                                       const testing::Matcher<Amounts>& load) {
    using testing::Field;
    return AllOf(Field(&Shipment::id, id), Field(&Shipment::from, from), Field(&Shipment::to, to),
                 Field(&Shipment::load, load));
}

Problem from_csv(std::string_view shipments, std::string_view trucks = "id,capacity\nvan,10\n") {
    const Scratch folder;
    return read_tables(
        {.shipments = folder.write("s.csv", shipments),
         .trucks = folder.write("t.csv", trucks),
         .hubs = folder.write("h.csv", "id,x,y\n007,0,0\n\"Bath, \"\"Old\"\" Yard\",3,4\nB,1,1\n")});
}

std::string error_of(std::string_view shipments, std::string_view trucks = "id,capacity\nvan,10\n") {
    return input_error([&] { from_csv(shipments, trucks); });
}

TEST(Tables, CellsStayAsTyped) {
    EXPECT_THAT(from_csv("id,from,to,load\n01,007,\"Bath, \"\"Old\"\" Yard\",2.5\n").shipments,
                ElementsAre(is_shipment("01", "007", "Bath, \"Old\" Yard", ElementsAre(2.5))));
}

TEST(Tables, CommonWaysOfSavingGiveTheSameProblem) {
    for (const char* text :
         {"id,from,to,load\na,007,B,2", "\xef\xbb\xbfid,from,to,load\r\na,007,B,2\r\n",
          "id,from,to,load\ra,007,B,2\r", "id;from;to;load\na;007;B;2\n",
          "id\tfrom\tto\tload\na\t007\tB\t2\n", "\n Load , TO,From,ID,\n,,,,\n 2 ,B , \"007\" ,a,\n\n"}) {
        EXPECT_THAT(from_csv(text).shipments, ElementsAre(is_shipment("a", "007", "B", ElementsAre(2))))
            << text;
    }
}

TEST(Tables, DimensionsAreColumnsOrLists) {
    const Problem named =
        from_csv("id,from,to,load_m3,load_kg\na,007,B,,2\n", "id,capacity_kg,capacity.m3,count\nvan,9,3,\n");
    EXPECT_THAT(named.dimensions, ElementsAre("kg", "m3"));
    EXPECT_THAT(named.shipments[0].load, ElementsAre(2, 0));
    EXPECT_THAT(named.warnings,
                ElementsAre(HasSubstr(R"(s.csv:2: "load_m3" is empty and counts as 0 (1 row)")));
    EXPECT_EQ(named.trucks[0].count, 1);
    EXPECT_THAT(
        from_csv("id,from,to,load\na,007,B,\"[1, 2]\"\n", "id,capacity\nvan,\"[9,3]\"\n").shipments[0].load,
        ElementsAre(1, 2));
    EXPECT_THAT(
        error_of("id,from,to,load_kg,load_drumms\na,007,B,2,1\n", "id,capacity_kg,capacity_drums\nvan,9,1\n"),
        HasSubstr(R"(did you mean "drums"?)"));
    EXPECT_THAT(error_of("id,from,to,load_kg\n", "id,capacity_kg,capacity_m3\nvan,9,1\nbus,9,\n"),
                HasSubstr(R"(t.csv:3: capacity: "m3" is empty)"));
}

TEST(Tables, APointThatMayGroupThousandsIsRefusedBesideSemicolons) {
    EXPECT_THAT(
        error_of("id;from;to;load\n1.5;007;B;900\nb;007;B;6.000\n"),
        HasSubstr("s.csv:3: load: 6.000 is ambiguous: it is 6.000 with --decimal point, and 6000 with"));
    for (const char* text : {"id,from,to,load\na,007,B,6.125\n", "id;from;to;load\na;007;B;6.1250\n",
                             "id;from;to;load\na;007;B;6.125\nb;007;B;0.125\n"}) {
        EXPECT_THAT(from_csv(text).shipments[0].load, ElementsAre(6.125)) << text;
    }
}

TEST(Tables, AnExtraColumnIsNamedButASlipIsRefused) {
    EXPECT_THAT(from_csv("id,from,to,load,Sales rep\na,007,B,2,Ames\n").warnings,
                ElementsAre(HasSubstr(R"(ignored columns: "Sales rep")")));
    EXPECT_THAT(error_of("id,from,to,load\n", "id,capacity,rnt\n"),
                HasSubstr(R"(t.csv:1: unknown key "rnt"; did you mean "rent"?)"));
    EXPECT_THAT(error_of("id,from,to,load,penality\n"), HasSubstr(R"(did you mean "penalty"?)"));
}

TEST(Tables, ErrorsNameTheFileTheLineAndTheCause) {
    EXPECT_THAT(error_of("id,from,to,load\n\"two\nlines\",007,B,1\n\nb,008,B,1\n"),
                HasSubstr(R"(s.csv:5: from: hub "008" is not among the hubs)"));
    EXPECT_THAT(error_of("id;from;to;load\na;007;B;1,250\n"), HasSubstr("s.csv:2: load: 1,250 is ambiguous"));
    EXPECT_THAT(error_of("id,from,to,load\na,007,B,1,250\n"), HasSubstr("s.csv:2: cell 5"));
    EXPECT_THAT(error_of("id,from,to,load\na,007,B,nan\n"), HasSubstr("s.csv:2: load: expected a number"));
    EXPECT_THAT(error_of("id,from,to,load\na,007,B\n"),
                HasSubstr("s.csv:2: has 3 cells, but the header has 4"));
    EXPECT_THAT(error_of("id,from,to,load\na,007,,1\n"), HasSubstr(R"(s.csv:2: "to" is empty)"));
    EXPECT_THAT(error_of("id,from,to,load\na,\"007,B,1\n"), HasSubstr("s.csv:2: a quote opens"));
    EXPECT_THAT(error_of("id,from,to,load\na,007,B,1\n\x81,007,B,1\n"), HasSubstr("s.csv:3: is not UTF-8"));
    EXPECT_THAT(error_of("id,from,to\n"), HasSubstr(R"(s.csv:1: the header has no column "load")"));
    EXPECT_THAT(error_of("id,from,to,load,LOAD\n"), HasSubstr("repeats"));
    EXPECT_THAT(error_of(""), HasSubstr("s.csv:1: the file is empty"));
}

}  // namespace
}  // namespace haulplan::test
