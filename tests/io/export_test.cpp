// Orders and fleets as other systems export them.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "haulplan/haulplan.hpp"
#include "io/native/readers.hpp"
#include "support/command.hpp"
#include "support/workbooks.hpp"
#include "system/random.hpp"

namespace haulplan::test {
namespace {

using testing::Contains;
using testing::DoubleNear;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Pair;

constexpr std::string_view one_van = "id,Payload (kg)\nvan,1200\n";
constexpr std::string_view one_order = "id,lat,lon,kg\na,50.1,8.1,5\n";
/// `date -u -d 2026-03-02 +%s` prints 1772409600.
constexpr double second_of_march = 1772409600.0 / 60;

Problem exported(std::string_view orders, std::string_view fleet = one_van, const ColumnMapping& mapping = {},
                 Tables tables = {.depot = "Yard=50.0,8.0"}) {
    const Scratch folder;
    tables.shipments = folder.write("s.csv", orders);
    tables.trucks = folder.write("t.csv", fleet);
    tables.time_unit = "minutes";
    return Reader({.columns = mapping}).problem(tables);
}

std::string export_error(std::string_view orders, std::string_view fleet = one_van,
                         const ColumnMapping& mapping = {}) {
    return input_error([&] { exported(orders, fleet, mapping); });
}

/// An order with these further columns.
Shipment order_with(std::string_view titles, std::string_view cells, std::string_view fleet = one_van) {
    return exported(fmt::format("id,lat,lon,kg,{}\na,50.1,8.1,5,{}\n", titles, cells), fleet).shipments.at(0);
}

Truck truck_with(std::string_view titles, std::string_view cells) {
    return exported(one_order, fmt::format("id,Payload (kg),{}\nvan,1200,{}\n", titles, cells)).trucks.at(0);
}

/// Each shipment's id, the latitudes of its ends, its loads, and the first window and the service at each
/// end.
std::vector<std::string> gist_of(const Problem& problem) {
    const auto end = [&](const std::string& id, const Windows& windows, double service) {
        const Window window = windows.empty() ? Window{} : windows.front();
        return fmt::format("{} {}-{} +{}", std::ranges::find(problem.hubs, id, &Hub::id)->position.value().y,
                           window.from, window.to, service);
    };
    std::vector<std::string> lines;
    for (const Shipment& one : problem.shipments) {
        lines.push_back(
            fmt::format("{}: {} > {}: {:.0f}", one.id, end(one.from, one.pickup_windows, one.pickup_service),
                        end(one.to, one.delivery_windows, one.delivery_service), fmt::join(one.load, " ")));
    }
    return lines;
}

TEST(Export, OneDayFromManySystemsIsOneProblem) {
    for (const char* orders : {
             "Order Ref,Type,Customer,Latitude,Longitude,Weight,Pallets,Window From,Window To,Service (min)\n"
             "A,Delivery,Ames,50.1,8.1,\"1,200 kg\",2,08:00,12:00,10\nB,Collection,Bell,50.2,8.2,80 "
             "kg,1,,,20\n",
             "Job No;P/D;Ship-to Name;Lat;Lng;Gross Weight (t);No. of Plts;Earliest;Latest;Dwell Time\n"
             "A;D;Ames;50,1;8,1;1,2;2;8:00;12:00;0:10\nB;P;Bell;50,2;8,2;0,08;1;-;-;0:20\nTotal;;;;;1,28;3;;;"
             "\n",
             "orderId,movement,name,gpsCoordinates,weightLbs,palletCount,timeWindow,serviceMinutes\n"
             "A,drop-off,Ames,\"50.1, 8.1\",2645.5,2,8am-12pm,10\nB,pick-up,Bell,\"50.2, "
             "8.2\",176.4,1,any,20\n",
             "Consignment,What,Delivery Lat,Delivery Long,Wt,UOM,Skids,Deliver After,Deliver By,Unload "
             "(mins)\n"
             "A,Deliver,50.1,8.1,1.2,T,2,0800,1200,10\nB,Collect,50.2,8.2,80,KG,1,,,20\n",
             "Order,Pickup Lat,Pickup Lon,Dropoff Lat,Dropoff Lon,Mass,Pallets,TW Start,TW End,Stop "
             "duration\n"
             ",,,,,kg,-,hh:mm,hh:mm,min\nA,,,50.1,8.1,1200,2,08:00,12:00,10\nB,50.2,8.2,,,80,1,,,20\n",
             "Orders for Monday\n\nAuftragsnr.;Art;Kunde;Breitengrad;Längengrad;Gewicht "
             "[kg];Paletten;Zeitfenster;Standzeit\n"
             "A;Lieferung;Ames;50,1;8,1;1.200;2;08:00 - 12:00;10\nB;Abholung;Bell;50,2;8,2;80;1;;20\n2 rows "
             "exported\n",
         }) {
        EXPECT_THAT(
            gist_of(exported(orders, "Reg,Max Payload kg,Pallet Spaces\nvan,1200,4\n")),
            ElementsAre("A: 50 0-inf +0 > 50.1 480-720 +10: 1200 2", "B: 50.2 0-inf +20 > 50 0-inf +0: 80 1"))
            << orders;
    }
}

TEST(Export, TwoStopsArePairedByALabelAnIdOrAReference) {
    const auto stops = [](std::string_view titles, std::string_view delivery, std::string_view pickup,
                          int load) {
        return fmt::format(
            "{},Action,Lat,Lon,Kg,Window,Service\n{},Delivery,50.2,8.2,{},10:00-11:00,7\n"
            "{},Pickup,50.1,8.1,40,08:00-09:00,5\n",
            titles, delivery, load, pickup);
    };
    for (const std::string& orders :
         {stops("Stop ID,Pair", "2,X", "1,X", 40), stops("Order", "X", "X", -40),
          stops("Stop,Linked order", "2,X", "X,2", 0), stops("Stop ID,Shipment ID", "2,X", "1,X", 40),
          stops("id,Related stop", "2,", "X,2", 40)}) {
        EXPECT_THAT(gist_of(exported(orders)), ElementsAre("X: 50.1 480-540 +5 > 50.2 600-660 +7: 40"))
            << orders;
    }
    EXPECT_THAT(export_error(stops("id,Pair", "2,X", "1,X", 41)),
                HasSubstr("s.csv:2: Kg: is not the load that is picked up"));
    EXPECT_THAT(export_error(stops("id,Pair", "2,X", "1,X", 40) + "3,X,Delivery,50,8,1,,\n"),
                HasSubstr("s.csv:4: Pair: must join one pickup and one delivery"));
    EXPECT_THAT(exported(stops("id,Pair", "2,X", "1,Y", 40)).warnings,
                Contains(HasSubstr("no other row is paired")));
    EXPECT_THAT(
        export_error(stops("id,Pair", "2,X", "1,X", 40) + "3,Z,Pickup,50,8,1,,\n4,Z,Delivery,50,8,1,soon,\n"),
        HasSubstr("s.csv:5: Window: expected a window"));
}

TEST(Export, TheDepotIsAPointATableARowOrTheFleetsHome) {
    const Scratch folder;
    const auto file = folder.write("d.csv", "Name,Latitude,Longitude\nYard,50,8\n");
    const std::vector<std::string> expected{"a: 50 0-inf +0 > 50.1 0-inf +0: 5"};
    EXPECT_EQ(gist_of(exported(one_order, one_van, {}, {.depot = "50.0, 8.0"})), expected);
    EXPECT_EQ(gist_of(exported(one_order, one_van, {}, {.depot_table = file})), expected);
    EXPECT_EQ(gist_of(exported(one_order, one_van, {}, {.hubs = file})), expected);
    EXPECT_EQ(
        gist_of(exported("id,type,lat,lon,kg\nY,Depot,50,8,\na,Delivery,50.1,8.1,5\n", one_van, {}, {})),
        expected);
    EXPECT_EQ(gist_of(exported(one_order, "id,kg,Depot Lat,Depot Lon\nv,9,50,8\nw,9,50,8\n", {}, {})),
              expected);
    EXPECT_THAT(input_error([] { exported(one_order, one_van, {}, {}); }),
                testing::MatchesRegex("[^\n]*s.csv: orders with one place[^\n]*give --depot[^\n]*"));
}

TEST(Export, ADriverOrARouteWithANumberIsNoShift) {
    const Truck truck = truck_with("Driver,Route", "D1,R-12");
    EXPECT_EQ(truck.shift, Window{});
    EXPECT_THAT(truck.info, Contains(Pair("driver", "D1")));
}

TEST(Export, DegreesInANotationThatIsNotReadAreNamed) {
    EXPECT_THAT(export_error("Order,Latitude,Longitude,kg\na,50.1,8d 06m,5\n"),
                HasSubstr(R"(Longitude: expected a number such as 1250.5, found "8d 06m")"));
}

TEST(Export, ACustomerIsOneHubUnlessItHasTwoPlaces) {
    const Problem problem = exported(
        "id,Customer,Street,Town,Phone,Notes,lat,lon,kg,Opens,Closes\na,Ames,1 High St,Ely,+44 "
        "0123,=Ring,50.1,8.1,1,9:00,17:00\n"
        "b,Ames,,,007,,50.1,8.1,1,9:00,17:00\nc,Ames,,,,,50.2,8.2,1,,\n",
        "Vehicle,Driver,kg\nvan,D1,9\n");
    EXPECT_EQ(problem.shipments[0].to, "Ames");
    EXPECT_EQ(problem.shipments[1].to, "Ames");
    EXPECT_EQ(problem.shipments[2].to, "Ames (2)");
    EXPECT_THAT(problem.hubs.at(1).window, ElementsAre(Window{540, 1020}));
    const Problem again = parse_problem(problem_file(problem));
    EXPECT_EQ(again.hubs.at(1).window, problem.hubs[1].window);
    EXPECT_THAT(again.shipments[0].info,
                ElementsAre(Pair("customer", "Ames"), Pair("address", "1 High St, Ely"),
                            Pair("phone", "+44 0123"), Pair("notes", "=Ring")));
    EXPECT_THAT(again.shipments[1].info, Contains(Pair("phone", "007")));
    EXPECT_THAT(again.trucks[0].info, ElementsAre(Pair("driver", "D1")));
}

TEST(Export, ARowThatCannotBePlacedIsAnError) {
    EXPECT_THAT(export_error("id,Customer,lat,lon,kg\na,Ames,50,8,1\nb,Bell,,,1\n"),
                HasSubstr("s.csv:3: the order has no coordinates"));
    EXPECT_THAT(export_error("id,Latitude,Longitude,kg\na,95,8,1\n"),
                HasSubstr("s.csv:2: Latitude: must lie between"));
    EXPECT_THAT(export_error("id,Type,lat,lon,kg\na,Delivery,50,8,1\nb,Swap,50,8,1\n"),
                HasSubstr(R"(s.csv:3: Type: expected "delivery" or "collection", found "Swap")"));
    EXPECT_THAT(export_error("id,Postcode,kg\na,CB7,1\n"), HasSubstr("Addresses are not looked up"));
}

TEST(Export, RandomLoadsInAnyUnitAndPlaceOfItKeepTheirSize) {
    struct Measure {
        const char* load;
        const char* capacity;
        std::vector<std::pair<std::string, double>> units;
    };
    const std::vector<Measure> measures{
        {"Weight", "Payload", {{"kg", 1}, {"Tonnes", 1000}, {"lbs", 0.45359237}}},
        {"Volume", "Load volume", {{"m³", 1}, {"litres", 0.001}, {"cu ft", 0.028316846592}}}};
    Random random(5);
    for (int trial = 0; trial < 60; ++trial) {
        const Measure& measure = measures[random.below(2)];
        const auto& [unit, size] = measure.units[random.below(3)];
        const auto& [own_unit, own_size] = measure.units[random.below(3)];
        const int amount = 1 + random.below(900);
        const int place = random.below(3);
        const std::string orders = fmt::format(
            "id,lat,lon,{}{}\n{}a,50,8,{} {}\n", measure.load, place == 0 ? " (" + unit + ")" : "",
            place == 1 ? ",,," + unit + "\n" : "", amount, place == 2 ? unit : "");
        const Problem problem =
            exported(orders, fmt::format("id,{} [{}]\nvan,7\n", measure.capacity, own_unit));
        const double share = amount * size / (7 * own_size);
        EXPECT_NEAR(problem.shipments.at(0).load.at(0) / problem.trucks.at(0).capacity.at(0), share,
                    1e-9 * share)
            << orders;
        EXPECT_THAT(problem.warnings, IsEmpty());
    }
}

TEST(Export, ALoadOrCapacityWithoutItsMatchOrItsUnitGetsAMessage) {
    EXPECT_THAT(exported("id,lat,lon,kg,Pallets\na,50,8,1,6\n").warnings,
                ElementsAre(HasSubstr(R"("Pallets" is a load, but)")));
    EXPECT_THAT(exported(one_order, "id,Payload (kg),Pallets\nvan,9,4\n").warnings,
                ElementsAre(HasSubstr(R"("Pallets" limits nothing)")));
    EXPECT_THAT(export_error("id,lat,lon,Pallets\na,50,8,6\n"),
                HasSubstr(R"(no load ("Pallets") measures what)"));
    EXPECT_THAT(export_error("id,lat,lon,Weight (t)\na,50,8,4.2\n", "id,Payload\nvan,1200\n"),
                HasSubstr(R"("Payload" has no unit)"));
    EXPECT_THAT(exported("id,lat,lon,Weight\na,50,8,300\n").warnings,
                ElementsAre(HasSubstr("is taken to be in kg")));
    EXPECT_THAT(export_error("id,lat,lon,Weight\na,50,8,3 t\nb,50,8,9 kg\nc,50,8,4\n"),
                HasSubstr("s.csv:4: Weight: needs a unit"));
    EXPECT_THAT(export_error("id,lat,lon,Weight (kg)\na,50,8,3 m3\n"),
                HasSubstr("cannot be converted to kg"));
    EXPECT_THAT(export_error("id,lat,lon,Weight (lb)\na,50,8,3\n", "id,Payload (tons)\nvan,9\n"),
                HasSubstr("short, long or metric"));
}

TEST(Export, AColumnThatLooksLikeARuleIsNeverIgnoredQuietly) {
    for (const auto& [title, cell, rule] :
         std::vector<std::array<std::string, 3>>{{"Chargeable weight", "9", "a load"},
                                                 {"Extra", "9 kg", "a load"},
                                                 {"Cut-off", "14:00", "a time"},
                                                 {"Slot", "AM", "a time"},
                                                 {"Height limit", "3.2", "a limit"}}) {
        EXPECT_THAT(exported(fmt::format("id,lat,lon,kg,{}\na,50,8,1,{}\n", title, cell)).warnings,
                    Contains(HasSubstr(fmt::format("column \"{}\" looks like {}", title, rule))));
    }
    EXPECT_THAT(exported("id,lat,lon,kg,Delivery status,Sales rep,Source\na,50,8,1,Open,D1,Web\n").warnings,
                ElementsAre(HasSubstr("ignored columns")));
}

TEST(Export, ACommaBeforeThreeDigitsInALoadMarksThousands) {
    const auto load = [](std::string_view orders) { return exported(orders).shipments.at(0).load.at(0); };
    EXPECT_EQ(load("id,lat,lon,kg\na,50.5,8,\"1,200\"\n"), 1200);
    EXPECT_EQ(load("id,lat,lon,kg\na,50,8,\"1,200\"\nb,50,8,\"2,5\"\n"), 1.2);
    EXPECT_EQ(load("id;lat;lon;kg\na;50,5;8;1,200\n"), 1.2);
    EXPECT_THAT(export_error("id;lat;lon;kg\na;50.5;8;1,200\n"), HasSubstr("ambiguous"));
}

TEST(Export, TotalsArePassedOverAndNoOrderIsTakenForOne) {
    const Problem problem = exported(
        "id,Customer,lat,lon,kg\na,Total "
        "Garage,50,8,2\nb,,50,8,3\nSubtotal,,,,5\nTotal,,50,8,4\n,,,,4\nGrand total:,,,,90\n");
    EXPECT_EQ(problem.shipments.size(), 3);
    EXPECT_THAT(problem.warnings,
                ElementsAre(HasSubstr(":4: holds the totals"), HasSubstr(":6: holds the totals"),
                            HasSubstr("some may be missing")));
}

TEST(Export, ShiftsBreaksAndOpeningHoursFallOnTheOrdersDay) {
    constexpr std::string_view fleet =
        "id,kg,Shift start,Shift end,Break\nvan,9,07:00,16:00,12:00-13:00 for 30\n";
    for (const auto& [titles, cells] : std::vector<std::pair<std::string, std::string>>{
             {"Window", "2026-03-02 08:00-12:00"},
             {"Delivery date,From,To", "02.03.2026,8:00,12:00"},
             {"Date,Window", "20260302,8-12"},
             {"Earliest,Latest", "2 Mar 2026 8am,2026-03-02T12:00"}}) {
        const Problem problem = exported(
            fmt::format("id,lat,lon,kg,Opening hours,{}\na,50,8,1,9:00-17:00,{}\n", titles, cells), fleet);
        EXPECT_THAT(problem.shipments.at(0).delivery_windows,
                    ElementsAre(Window{second_of_march + 480, second_of_march + 720}))
            << titles;
        EXPECT_EQ(problem.trucks[0].shift, (Window{second_of_march + 420, second_of_march + 960}));
        EXPECT_EQ(problem.trucks[0].breaks.at(0).windows.at(0).from, second_of_march + 720);
        EXPECT_EQ(problem.hubs.at(1).window.at(0).from, second_of_march + 540);
        EXPECT_EQ(parse_events(R"({"time": "09:30"})", problem).time, second_of_march + 570);
    }
    const Problem two_days =
        exported("id,lat,lon,kg,Date\na,50,8,1,2026-03-03\nb,50,8,1,2026-03-02\n", fleet);
    EXPECT_THAT(two_days.warnings,
                ElementsAre(HasSubstr("falls on 2026-03-02, the first of the orders' days")));
    EXPECT_EQ(two_days.shipments[0].delivery_windows.at(0).from, second_of_march + 1440);
    const Problem unsure = exported("id,lat,lon,kg,Date\na,50,8,1,02/03/2026\n", fleet);
    EXPECT_THAT(unsure.warnings, ElementsAre(HasSubstr("--date-order")));
    EXPECT_EQ(unsure.trucks[0].shift, (Window{420, 960}));
}

TEST(Export, WindowsAreReadAsPeopleWriteThem) {
    EXPECT_THAT(order_with("Time slot", "before 12:00").delivery_windows, ElementsAre(Window{0, 720}));
    EXPECT_THAT(order_with("Time slot", "After 2pm").delivery_windows, ElementsAre(Window{840, unlimited}));
    EXPECT_THAT(order_with("Window", "\"08:00-10:00, 14:00-16:00\"").delivery_windows,
                ElementsAre(Window{480, 600}, Window{840, 960}));
    EXPECT_THAT(order_with("TW1 From,TW1 To,TW2 From,TW2 To", "8:00,10:00,14:00,16:00").delivery_windows,
                ElementsAre(Window{480, 600}, Window{840, 960}));
    EXPECT_THAT(order_with("Ready,Due", "800,1630", "id,kg,shift\nv,9,7:00-17:00\n").delivery_windows,
                ElementsAre(Window{480, 990}));
    EXPECT_EQ(truck_with("Start,End", "22:00,06:00").shift, (Window{1320, 1800}));
    EXPECT_THAT(input_error([] { truck_with("Start,End", "9:00,5:00"); }), HasSubstr("before it starts"));
}

TEST(Export, OpeningHoursMayNameWeekdays) {
    const auto hours = [](std::string_view date, std::string_view text) {
        return exported(fmt::format("id,lat,lon,kg,Date,Opening hours\na,50,8,1,{},\"{}\"\n", date, text))
            .hubs.at(1)
            .window;
    };
    constexpr std::string_view week = "Mon-Fri 09:00-13:00 / 3pm to 7pm; Sat 10:00-12:00; Sun closed";
    EXPECT_THAT(hours("", week), ElementsAre(Window{540, 780}, Window{900, 1140}));
    // `date -d 2026-03-07 +%a` prints Sat.
    const double saturday = second_of_march + 5 * 1440;
    EXPECT_THAT(hours("2026-03-07", week), ElementsAre(Window{saturday + 600, saturday + 720}));
    EXPECT_LT(hours("2026-03-08", week).at(0).to, saturday + 1440);
    EXPECT_THAT(order_with("Delivery window", "24h").delivery_windows, ElementsAre(Window{0, 1440}));
}

TEST(Export, TimesThatAProgramHasMangledAreStillTimes) {
    constexpr std::string_view fleet = "id,kg,shift\nv,9,7:00-17:00\n";
    for (const char* cells : {"0.3333333,0.5", "1899-12-30 08:00:00,1899-12-30T12:00:00", "8,12"})
        EXPECT_THAT(order_with("Window from,Window to", cells, fleet).delivery_windows,
                    ElementsAre(Window{480, 720}))
            << cells;
    EXPECT_THAT(order_with("Earliest,Latest", "00:00,00:00").delivery_windows, ElementsAre(Window{0, 1440}));
}

TEST(Export, ATitleIsNotTakenForARuleAgainstItsCells) {
    const Shipment order =
        order_with("Stop,Drop,Due,Load time,Load #,Requirements", "3,4,240,06:30,7,Ring first");
    EXPECT_THAT(std::tie(order.load, order.pickup_service, order.delivery_service, order.delivery_windows,
                         order.skills),
                testing::FieldsAre(ElementsAre(5), 0, 0, IsEmpty(), IsEmpty()));
    EXPECT_THAT(exported("id,lat,lon,kg,Status\na,50,8,1,Cancelled\n").warnings,
                Contains(HasSubstr(R"(says "Cancelled")")));
    EXPECT_THAT(exported(one_order, "id,Max weight (t),Payload (kg)\nv,7.5,2500\n").trucks.at(0).capacity,
                ElementsAre(2500));
}

TEST(Export, OrdersWithoutIdsGoByTheirRows) {
    const Problem problem = exported("Name,lat,lon,kg\nAmes,50.1,8,1\nAmes,50.1,8,2\nTotal,100.2,16,3\n");
    ASSERT_EQ(problem.shipments.size(), 2);
    EXPECT_THAT(std::tie(problem.shipments[1].id, problem.shipments[1].to),
                testing::FieldsAre("row 3", "Ames"));
}

TEST(Export, BreaksAreReadAsFleetListsWriteThem) {
    const Break floating{{{720, 840}}, 45};
    const Break fixed{{{720, 720}}, 45};
    for (const char* cell : {"12:00-14:00 for 45 min", "45 min between 12:00 and 14:00",
                             "12:00 - 14:00 (45 mins)", "45min 12:00-14:00"})
        EXPECT_THAT(truck_with("Lunch", cell).breaks, ElementsAre(floating)) << cell;
    for (const char* cell : {"12:00-12:45", "45 minutes at 12:00"})
        EXPECT_THAT(truck_with("Break", cell).breaks, ElementsAre(fixed)) << cell;
    EXPECT_THAT(truck_with("Break from,Break to,Break (min)", "12:00,14:00,45").breaks,
                ElementsAre(floating));
    EXPECT_THAT(truck_with("Break start,Break end", "12:00,12:45").breaks, ElementsAre(fixed));
    EXPECT_THAT(truck_with("Break start,Break duration", "12:00,0:45").breaks, ElementsAre(fixed));
    EXPECT_THAT(truck_with("Shift,Break (min)", "06:00-15:30,30").breaks,
                ElementsAre(Break{{{540, 720}}, 30}));
    EXPECT_THAT(truck_with("Break (min)", "0").breaks, IsEmpty());
    EXPECT_THAT(input_error([] { truck_with("Break", "45 min"); }), HasSubstr("but not when"));
}

TEST(Export, PricesAndLimitsAreConvertedToTheProblemsUnits) {
    constexpr std::string_view fleet =
        "id,kg,Cost per mile,Hourly rate ($),Day rate,Max miles,Max "
        "hours,Available\nv,9,$1.609344,30,\"$1,200.50\",100,9,no\n";
    const Truck truck = exported(one_order, fleet).trucks.at(0);
    EXPECT_THAT(std::tuple(truck.cost_per_distance.value(), truck.cost_per_time, truck.rent,
                           truck.max_distance, truck.max_duration, truck.count),
                testing::FieldsAre(DoubleNear(1, 1e-12), DoubleNear(0.5, 1e-12), 1200.5,
                                   DoubleNear(160.9344, 1e-9), 540, 0));
    const Problem in_miles =
        exported(one_order, fleet, {}, {.depot = "50.0,8.0", .distance_unit = DistanceUnit::miles});
    EXPECT_EQ(in_miles.trucks[0].max_distance, 100);
    EXPECT_EQ(parse_problem(problem_file(in_miles)).distance_unit, DistanceUnit::miles);
    EXPECT_DOUBLE_EQ(truck_with("Cost (€/km)", "0.45").cost_per_distance.value(), 0.45);
}

TEST(Export, AVehiclesSizeIsItsProfileOnAMapAndNeverItsPayload) {
    constexpr std::string_view fleet =
        "Vehicle,GVW,Payload (kg),Height,Length (ft),Top speed (mph)\nv,7500,2500,\"12'6\"\"\",20,50\n";
    EXPECT_EQ(exported(one_order, fleet).trucks.at(0).profile, std::nullopt);
    const Scratch folder;
    const auto map = folder.write(
        "m.osm", R"(<osm version="0.6"><node id="1" lat="50" lon="8"/><node id="2" lat="50.1" lon="8.1"/>
        <way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="primary"/></way></osm>)");
    const Problem problem =
        exported(one_order, fleet, {}, {.network = NetworkFile{map}, .depot = "50.0,8.0"});
    const Truck truck = parse_problem(problem_file(problem)).trucks.at(0);
    EXPECT_THAT(truck.capacity, ElementsAre(2500));
    EXPECT_THAT(truck.profile.value(),
                testing::FieldsAre(7.5, DoubleNear(3.81, 1e-9), TruckProfile().width, DoubleNear(6.096, 1e-9),
                                   DoubleNear(80.4672, 1e-9)));
    EXPECT_THAT(export_error(one_order, "Vehicle,GVW (t)\nv,18\n"), HasSubstr(R"(no column "capacity")"));
}

TEST(Export, TickedColumnsAreSkillsWhereTheFleetHasThemToo) {
    constexpr std::string_view orders = "id,lat,lon,kg,Needs tail-lift\na,50,8,1,Y\nb,50,8,1,N\n";
    const Problem problem = exported(orders, "id,kg,Liftgate\nv,9,yes\nw,9,\n");
    EXPECT_THAT(problem.shipments[0].skills, ElementsAre("tail lift"));
    EXPECT_THAT(problem.shipments[1].skills, IsEmpty());
    EXPECT_THAT(problem.trucks[0].skills, ElementsAre("tail lift"));
    EXPECT_THAT(problem.trucks[1].skills, IsEmpty());
    EXPECT_THAT(order_with("Skills", "Tail-Lift", "id,kg,Liftgate\nv,9,yes\n").skills,
                ElementsAre("tail lift"));
    const Problem unheeded = exported(orders);
    EXPECT_THAT(unheeded.shipments[0].skills, IsEmpty());
    EXPECT_THAT(unheeded.warnings, ElementsAre(HasSubstr("does not say which trucks have it")));
}

TEST(Export, AMappingSettlesAnyTitle) {
    const Problem problem = exported(
        "F1,F2,F3,F4,F5,F6,F7,F8,Pallets\na,50.1,8.1,0.5,8:00,9:00,0.5,Gate 2,3\n", "F1,Payload\nvan,1200\n",
        {{"F1", "id"},
         {"f2", "lat"},
         {"F3", "longitude"},
         {"F4", "load_t"},
         {"F5", "window_from"},
         {"F6", "window_to"},
         {"F7", "service (h)"},
         {"orders:F8", "info"},
         {"Pallets", "ignore"},
         {"Payload", "kg"},
         {"F9", "id"}});
    EXPECT_THAT(gist_of(problem), ElementsAre("a: 50 0-inf +0 > 50.1 480-540 +30: 500"));
    EXPECT_THAT(problem.shipments[0].info, ElementsAre(Pair("F8", "Gate 2")));
    EXPECT_THAT(problem.warnings, ElementsAre(HasSubstr(R"(no table has a column "F9")")));
    EXPECT_THAT(export_error("id,lat,lon,kg,F\n", one_van, {{"F", "servce"}}),
                HasSubstr(R"(did you mean "service"?)"));
}

TEST(Export, AProgramsTablesTakeTheSameForms) {
    const auto sheet = [](const std::vector<std::vector<std::string>>& cells) {
        io::Sheet table{"table"};
        for (const std::vector<std::string>& row : cells) table.rows.push_back({table.rows.size(), row});
        return table;
    };
    io::Intake intake;
    io::Attachments tables{
        .tables = {{"links", sheet({{"From", "To", "km", "Two_way"}, {"A", "B", "1.125", "True"}})},
                   {"depot", sheet({{"Name"}, {"A"}})},
                   {"shipments",
                    sheet({{"Order", "Type", "Location", "Weight"}, {"a", "Collection", "B", "1,200 kg"}})}}};
    const Problem problem = intake.whole([&] {
        return io::problem_in(R"({"trucks": [{"id": "v", "capacity": {"t": 2}}]})", "problem", intake,
                              tables);
    });
    EXPECT_THAT(std::tie(problem.shipments.at(0).from, problem.shipments[0].to, problem.shipments[0].load),
                testing::FieldsAre("B", "A", ElementsAre(1.2)));
    EXPECT_DOUBLE_EQ(solve(problem).distance, 2.25);
}

TEST(Export, AnEndThatIsLeftOutIsTheDepot) {
    const auto with_depot = [](std::string_view depot) {
        return parse_problem(fmt::format(
            R"({{"hubs": [{{"id": "d", "x": 0, "y": 0}}, {{"id": "c", "x": 3, "y": 4}}], "depot": {},
            "trucks": [], "shipments": [{{"id": 1, "to": "c", "load": 1}}, {{"id": 2, "from": "c", "load": 1}}]}})",
            depot));
    };
    const Problem problem = with_depot(R"("d")");
    EXPECT_EQ(problem.shipments[0].from, "d");
    EXPECT_EQ(problem.shipments[1].to, "d");
    EXPECT_EQ(parse_events(R"({"new_shipments": [{"id": 3, "to": "c", "load": 1}]})", problem)
                  .new_shipments.at(0)
                  .from,
              "d");
    EXPECT_THAT(input_error([&] { with_depot("null"); }), HasSubstr(R"(shipments[0]: "from" is missing)"));
}

TEST(Export, AChangeToSummerTimeIsKept) {
    const Problem problem = parse_problem(R"({"time_unit": "minutes", "shipments": [],
        "trucks": [{"id": "v", "capacity": 1, "shift": ["2026-03-29T01:00+01:00", "2026-03-29T12:00+02:00"]}]})");
    // `date -u -d 2026-03-29T01:00 +%s` prints 1774746000.
    EXPECT_THAT(parse_problem(problem_file(problem)).clock.zone_changes,
                ElementsAre(testing::FieldsAre(1774746000 / 60, 7200)));
}

TEST(Export, AWorkbooksEscapesAndSettingsAreHeeded) {
    const auto row = [](const std::vector<std::string>& cells) {
        return fmt::format(R"(<row><c t="inlineStr"><is><t>{}</t></is></c>)",
                           fmt::join(cells, R"(</t></is></c><c t="inlineStr"><is><t>)"));
    };
    Parts parts = workbook_parts({{"Orders", row({"id", "lat", "lon", "kg", "Due"}) + "</row>" +
                                                 row({"Caf_x00E9_ _xD83D__xDE9A_ _xD83D_", "50", "8", "1"}) +
                                                 R"(<c s="1"><v>44621.5</v></c></row>)"},
                                  {"Trucks", row({"id", "kg"}) + "</row>"}},
                                 "", R"(<cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs>)");
    std::string& main = parts.end()[-2].second;
    main.insert(main.find("<sheets>"),
                R"(<workbookPr date1904="1"/><x15:workbookPr chartTrackingRefBase="1"/>)");
    const Scratch folder;
    const Problem problem = read_tables(
        {.depot = "50.0,8.0", .time_unit = "minutes", .workbook = folder.write("b.xlsx", zipped(parts))});
    EXPECT_EQ(problem.shipments.at(0).id, "Café \U0001F69A _xD83D_");
    EXPECT_EQ(problem.shipments[0].delivery_windows.at(0).to, second_of_march + 720);
}

TEST(Export, ANoBreakSpaceDoesNotSplitAJunction) {
    const Scratch folder;
    const Network network =
        read_network({folder.write("n.csv", "from,to,length\na,Ring\u00a0Road,1\nRing Road,b,1\n")});
    EXPECT_EQ(network.nodes().size(), 3);
    EXPECT_TRUE(network.find("Ring Road"));
}

TEST_F(Command, ShowsHowAnExportWasReadAndSavesAMapping) {
    folder().write("s.csv", "Order,Lat,Lon,Masse (t),Rep\na,50.1,8.1,0.5,D1\n");
    folder().write("t.csv", one_van);
    const std::string solve =
        "haulplan solve s.csv --trucks t.csv --depot 50.0,8.0 --iterations 1 -o plan.json ";
    expect_refusal(solve, R"(--column "HEADER=load")");
    EXPECT_THAT(run(solve + "--column 'Masse (t)=load' --save-columns map.txt").err,
                AllOf(HasSubstr("Read s.csv as shipments: 1 row; 1 from the depot"),
                      HasSubstr(R"x("Masse (t)" as load_t [converted to kg])x"),
                      HasSubstr(R"(ignored columns: "Rep")")));
    EXPECT_THAT(run(solve + "--columns map.txt --column Rep=info --quiet"), testing::FieldsAre(0, "", ""));
    expect_refusal(solve + "--columns map.txt --save-columns t.csv", "t.csv");
    EXPECT_EQ(folder().read("t.csv"), one_van);
}

TEST(Export, ThePublishedExportIsReadInFull) {
    const std::filesystem::path book = public_data() / "cases/tables/export.xlsx";
    const std::filesystem::path map = public_data() / "data/osm/andorra.osm.pbf";
    if (!exists(book) || !exists(map)) GTEST_SKIP() << "no public data";
    const Problem problem = read_tables({.network = NetworkFile{map}, .workbook = book});
    ASSERT_EQ(problem.shipments.size(), 60);
    EXPECT_THAT(problem.dimensions, ElementsAre("kg", "pallets"));
    EXPECT_EQ(gist_of(problem)[0], "SO-10401: 42.4952 0-inf +0 > 42.578084 780-1020 +10: 1200 2");
    EXPECT_EQ(gist_of(problem)[9], "SO-10410: 42.578641 420-600 +20 > 42.4952 0-inf +0: 150 1");
    const Truck& rigid = problem.trucks.at(3);
    EXPECT_THAT(std::tie(rigid.capacity, rigid.rent, rigid.shift, rigid.profile.value().weight),
                testing::FieldsAre(ElementsAre(9500, 16), 220, Window{360, 960}, 18));
}

}  // namespace
}  // namespace haulplan::test
