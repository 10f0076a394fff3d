#include "io/columns.hpp"

#include "model/number_keys.hpp"

namespace haulplan::io {
namespace {

template <class NumberKeys>
Columns with_numbers(Columns columns, const NumberKeys& numbers) {
    for (const auto& number : numbers) {
        columns.keys.push_back(number.key);
        if (number.duration) columns.durations.push_back(number.key);
    }
    return columns;
}

}  // namespace

const Columns& hub_columns() {
    static const Columns columns{
        .sheets = {"hubs", "hub", "locations", "places", "sites"},
        .keys = {"id", "lat", "lon", "x", "y", "node"},
        .required = {"id"},
        .synonyms = {{"id", {"hub", "hubid", "locationid", "siteid"}, {"name", "location", "place", "site"}},
                     {"lat", {"latitude"}},
                     {"lon", {"longitude", "lng", "long"}}},
        .texts = {"id", "node"}};
    return columns;
}

const Columns& truck_columns() {
    static const Columns columns =
        with_numbers({.sheets = {"trucks", "truck", "vehicles", "fleet"},
                      .keys = {"id", "capacity", "count", "start", "end", "cost_per_distance", "shift",
                               "skills", "breaks", "profile"},
                      .required = {"id", "capacity"},
                      .synonyms = {{"id",
                                    {"truck", "truckid", "vehicle", "vehicleid"},
                                    {"name", "type", "trucktype", "vehicletype"}},
                                   {"capacity", {"payload", "maxload", "maxweight"}},
                                   {"count", {"quantity", "qty", "numberoftrucks", "numberofvehicles"}},
                                   {"rent", {"fixedcost", "rental", "rentalcost"}}},
                      .texts = {"id", "start", "end", "skills"},
                      .amounts = "capacity",
                      .lists = {"capacity", "shift", "skills", "breaks"},
                      .nullable = {"start", "end"},
                      .windows = {"shift"}},
                     truck_numbers);
    return columns;
}

const Columns& shipment_columns() {
    static const Columns columns = with_numbers(
        {.sheets = {"shipments", "shipment", "orders", "loads"},
         .keys = {"id", "from", "to", "load", "pickup_window", "delivery_window", "skills", "penalty",
                  "on_board"},
         .required = {"id", "from", "to", "load"},
         .synonyms = {{"id",
                       {"shipment", "shipmentid", "shipmentno", "order", "orderid", "orderno", "ordernumber"},
                       {"name", "reference", "ref"}},
                      {"from", {"origin", "fromhub", "pickuplocation", "pickuphub"}, {"source", "pickup"}},
                      {"to",
                       {"destination", "dest", "tohub", "deliverylocation", "deliveryhub"},
                       {"target", "delivery", "dropoff"}},
                      {"load", {"weight", "demand"}, {"amount", "quantity", "qty", "volume", "size"}}},
         .texts = {"id", "from", "to", "skills", "on_board"},
         .amounts = "load",
         .lists = {"load", "pickup_window", "delivery_window", "skills"},
         .windows = {"pickup_window", "delivery_window"}},
        shipment_numbers);
    return columns;
}

const Columns& node_columns() {
    static const Columns columns{.sheets = {"nodes"},
                                 .keys = {"id", "lat", "lon", "x", "y"},
                                 .required = {"id"},
                                 .synonyms = {{"id", {"node", "nodeid"}, {"name"}},
                                              {"lat", {"latitude"}},
                                              {"lon", {"longitude", "lng", "long"}}},
                                 .texts = {"id"}};
    return columns;
}

Columns link_columns(const std::optional<std::string>& cost) {
    const std::string_view distance = cost ? std::string_view(*cost) : "length";
    Columns columns{.sheets = {"links", "roads", "network"},
                    .keys = {"from", "to", distance, "duration", "two_way"},
                    .required = {"from", "to", distance},
                    .synonyms = {{"from", {"origin", "source", "fromnode", "initnode"}},
                                 {"to", {"destination", "target", "tonode", "termnode"}},
                                 {"duration", {"traveltime"}},
                                 {"two_way", {"bidirectional", "bothways"}}},
                    .texts = {"from", "to", "two_way"}};
    if (!cost) columns.synonyms.push_back({distance, {"distance"}, {"dist", "km", "miles"}});
    return columns;
}

}  // namespace haulplan::io
