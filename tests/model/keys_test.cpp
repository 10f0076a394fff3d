#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <fstream>
#include <nlohmann/json.hpp>

#include "haulplan/haulplan.hpp"
#include "model/keys.hpp"

namespace haulplan::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::UnorderedElementsAreArray;

template <class Record>
void expect_schema_lists(const std::string& record, std::span<const Key<Record>> keys,
                         std::vector<std::string> names) {
    const auto schema = nlohmann::json::parse(std::ifstream(HAULPLAN_SOURCE "/schemas/problem.schema.json"));
    nlohmann::json items = schema["properties"][record]["items"];
    if (items.contains("$ref"))
        items = schema.at(nlohmann::json::json_pointer(items["$ref"].template get<std::string>().substr(1)));
    std::vector<std::string> listed;
    for (const auto& entry : items["properties"].items()) listed.push_back(entry.key());
    for (const Key<Record>& key : keys) names.emplace_back(key.name);
    EXPECT_THAT(listed, UnorderedElementsAreArray(names));
}

TEST(Keys, TheSchemaHasEveryKeyAndNoOther) {
    expect_schema_lists("trucks", truck_keys(), {"id", "capacity", "count", "profile", "info"});
    expect_schema_lists("shipments", shipment_keys(),
                        {"id", "from", "to", "load", "info", "job", "collected"});
}

Problem one_box() {
    return {.hubs = {{"a", Position{0, 0}}, {"b", Position{3, 4}}},
            .depot = "a",
            .trucks = {{"van", {1}, 2, 10}},
            .shipments = {{"box", "a", "b", {1}}}};
}

TEST(Features, TimesThatBindNothingLeaveAProblemPlain) {
    Problem problem = one_box();
    EXPECT_FALSE(has_times(problem));
    problem.trucks[0].shift.from = 8;
    problem.trucks[0].skills = {"crane"};
    problem.trucks[0].end = "a";
    problem.shipments[0].delivery_service = 5;
    problem.shipments[0].assigned = "van";
    EXPECT_TRUE(has_times(problem));
    EXPECT_THAT(unsupported(problem, plain_features), IsEmpty());
}

TEST(Features, WhatIsNotSupportedIsNamedOnceWithItsFirstRecord) {
    Problem problem = one_box();
    problem.trucks[0].max_stops = 4;
    problem.shipments[0].penalty = 0;
    problem.shipments.push_back(
        {.id = "crate", .from = "a", .to = "b", .load = {1}, .max_ride_time = 9, .penalty = 3});
    EXPECT_THAT(unsupported(problem, plain_features.with({Feature::stop_limits})),
                ElementsAre(R"(penalty (shipment "box"))", R"(max_ride_time (shipment "crate"))"));
}

}  // namespace
}  // namespace haulplan::test
