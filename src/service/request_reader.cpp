#include "service/request_reader.hpp"

#include <fmt/format.h>
#include <openssl/evp.h>

#include "io/native/columns.hpp"
#include "io/native/readers.hpp"
#include "io/parse/encoding.hpp"
#include "io/parse/title.hpp"
#include "service/screening.hpp"
#include "text/wording.hpp"

namespace haulplan::service {
namespace {

using io::Field;
using io::Json;

Json with_envelope(Json document) {
    if (document.contains("problem") || document.contains("tables")) return document;
    document.erase("options");
    Json envelope;
    // A problem's keys may also stand beside the plan and the events.
    for (const char* key : {"plan", "events", "initial"}) {
        if (document.contains(key)) envelope[key] = std::move(document[key]);
        document.erase(key);
    }
    envelope["problem"] = std::move(document);
    return envelope;
}

std::string from_base64(const Field& field) {
    std::string given = field.text();
    std::erase_if(given, [](char letter) { return letter == '\n' || letter == '\r'; });
    const std::vector<unsigned char> text(given.begin(), given.end());
    std::vector<unsigned char> bytes(text.size() + 1);
    const int size = EVP_DecodeBlock(bytes.data(), text.data(), static_cast<int>(text.size()));
    const std::size_t padding = given.size() - std::min(given.find('='), given.size());
    if (size < 0 || padding > 2 || static_cast<std::size_t>(size) * 4 != given.size() * 3)
        field.fail("is not base64");
    return {bytes.begin(), bytes.begin() + (size - static_cast<int>(padding))};
}

/// The one whose name the field gives.
template <class Choice>
Choice one_of(const Field& field, Choice one, Choice other) {
    if (field.text() != name(one) && field.text() != name(other))
        field.fail(fmt::format(R"(expected "{}" or "{}")", name(one), name(other)));
    return field.text() == name(one) ? one : other;
}

Dialect read_dialect(const Field& record) {
    Dialect dialect;
    record.with("encoding",
                [&](const Field& field) { io::require_encoding(dialect.encoding.emplace(field.text())); });
    record.with("decimal", [&](const Field& field) {
        dialect.decimal_mark = one_of(field, DecimalMark::point, DecimalMark::comma);
    });
    record.with("date_order", [&](const Field& field) {
        dialect.date_order = one_of(field, DateOrder::day_first, DateOrder::month_first);
    });
    record.with("columns", [&](const Field& keys) {
        if (!keys.json().is_object()) keys.fail(R"(expected an object such as {"Mass": "load_kg"})");
        for (const auto& entry : keys.json().items())
            dialect.columns.emplace_back(entry.key(), keys[entry.key()].text());
    });
    return dialect;
}

/// Those that a column of this kind of table can be given.
std::vector<std::string> keys_for(const std::string& kind) {
    std::vector<std::string> keys;
    for (const io::Columns* columns : {&io::shipment_columns(), &io::truck_columns(), &io::hub_columns(),
                                       &io::depot_columns(), &io::customer_columns()}) {
        if (columns->sheets.front() != kind) continue;
        keys.assign(columns->keys.begin(), columns->keys.end());
        keys.insert(keys.end(), columns->extras.begin(), columns->extras.end());
        for (const std::string_view window : columns->windows)
            keys.insert(keys.end(), {fmt::format("{}_from", window), fmt::format("{}_to", window)});
        for (const char* unit : {"kg", "t", "lb", "m3", "pallets"}) {
            if (!columns->amounts.empty()) keys.push_back(fmt::format("{}_{}", columns->amounts, unit));
        }
        for (const char* text : {"info.customer", "info.address", "info.phone", "info.notes"})
            keys.emplace_back(text);
    }
    std::ranges::sort(keys);
    return keys;
}

}  // namespace

RequestReader::RequestReader(std::string_view body, const io::Words& keys, roads::PreparedNetwork* network,
                             const Limits& limits)
    : limits_(limits),
      intake_{.network = network},
      document_(with_envelope(io::parse_json(body, "request", intake_.faults))),
      top_(Field::document(document_, "request", intake_.faults)) {
    intake_.uploads.emplace();
    io::Keys allowed{{"problem", "tables", "options"}};
    allowed.known.insert(allowed.known.end(), keys.begin(), keys.end());
    top_.allow_only(allowed);
    if (top_.find("problem") && top_.find("tables"))
        top_.reject("tables", R"(give "problem" or "tables", not both)");
    for (const char* key : {"problem", "plan", "events", "initial"}) {
        if (const auto part = top_.find(key); part && part->json().is_string())
            top_.reject(key, "a request cannot name a file; give the object itself");
    }
    if (const auto options = top_.find("options"); options && !options->json().is_object())
        top_.reject("options", "expected an object");
    intake_.faults.raise();
}

std::filesystem::path RequestReader::upload(const Field& record) {
    if (!record.json().is_object())
        record.fail(R"(a request cannot name a file; give its "name", and its "text" or "base64")");
    record.allow_only({{"name", "text", "base64"}});
    if (record.find("text").has_value() == record.find("base64").has_value())
        record.fail(R"(give either "text" or "base64")");
    std::string bytes = record.find("text") ? record["text"].text() : from_base64(record["base64"]);
    std::filesystem::path name = printable(record["name"].text());
    const auto [known, is_new] = intake_.uploads->try_emplace(name, bytes);
    if (!is_new && known->second != bytes) record["name"].fail("another file of the request has that name");
    return name;
}

Problem RequestReader::problem_in_tables(const Field& record) {
    record.allow_only({{"workbook", "shipments", "trucks", "hubs", "depot", "columns", "encoding", "decimal",
                        "date_order", "time_unit", "distance_unit", "cost_per_distance", "margin", "traffic",
                        "incompatible", "cost_per_longest_route"}});
    intake_.dialect = read_dialect(record);
    Tables tables;
    const auto take_file = [&](const char* key, auto& file) {
        record.with(key, [&](const Field& field) { file = upload(field); });
    };
    take_file("workbook", tables.workbook);
    take_file("shipments", tables.shipments);
    take_file("trucks", tables.trucks);
    take_file("hubs", tables.hubs);
    if (const auto depot = record.find("depot"); depot && depot->json().is_object()) {
        take_file("depot", tables.depot_table);
    } else {
        record.take("depot", tables.depot, &Field::id);
    }
    record.take("cost_per_distance", tables.cost_per_distance, &Field::quantity);
    record.with("distance_unit", [&](const Field& unit) {
        tables.distance_unit = one_of(unit, DistanceUnit::km, DistanceUnit::miles);
    });
    for (const auto& [key, text] : {std::pair("time_unit", &tables.time_unit),
                                    {"margin", &tables.margin},
                                    {"traffic", &tables.traffic},
                                    {"incompatible", &tables.incompatible},
                                    {"cost_per_longest_route", &tables.cost_per_longest_route}}) {
        if (const auto field = record.find(key))
            *text = field->json().is_number() ? field->json().dump() : field->text();
    }
    intake_.faults.raise();
    if (!tables.workbook && (tables.shipments.empty() || tables.trucks.empty()))
        record.fail(R"(needs a "workbook", or the orders as "shipments" and the fleet as "trucks")");
    io::Tabulator tabulator(intake_);
    return io::problem_in(tables, tabulator);
}

Problem RequestReader::problem() {
    Problem problem = intake_.whole([&] {
        return top_.find("tables") ? problem_in_tables(top_["tables"])
                                   : io::problem_in(top_["problem"], {}, intake_);
    });
    require_size(problem.shipments.size(), problem.trucks.size(), limits_);
    return problem;
}

Plan RequestReader::plan(const Field& field, const Problem& problem) {
    Plan plan = intake_.whole([&] { return io::plan_in(field, &problem); });
    io::match_plan(plan, problem, field.place());
    return plan;
}

Events RequestReader::events(const Problem& problem) {
    return intake_.whole([&] { return io::events_in(top_["events"], problem, "events", intake_); });
}

Json RequestReader::tables_json() const {
    Json tables = Json::array();
    for (const io::Heading& heading : intake_.headings) {
        Json columns = Json::array();
        for (std::size_t index = 0; index < heading.layout.size(); ++index) {
            const io::Column& column = heading.layout[index];
            if (column.title.empty()) continue;
            columns.push_back({{"title", column.title},
                               {"key", column.key.empty() ? "ignore" : io::key_text(column)},
                               {"example", heading.examples[index]},
                               {"doubtful", column.doubtful}});
        }
        tables.push_back({{"name", heading.sheet},
                          {"kind", heading.kind},
                          {"rows", heading.rows},
                          {"columns", columns},
                          {"keys", keys_for(heading.kind)}});
    }
    return tables;
}

Json portable_json(const Problem& problem) {
    Json json = Json::parse(problem_file(problem));
    if (!problem.network || !problem.network->source()) return json;
    for (const char* key : {"file", "nodes", "cost"}) json["network"].erase(key);
    return json;
}

}  // namespace haulplan::service
