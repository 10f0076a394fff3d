#include "support/fuzz_targets.hpp"

#include <stdexcept>

#include "haulplan/haulplan.hpp"
#include "io/native/archive.hpp"
#include "support/files.hpp"
#include "support/workbooks.hpp"

namespace haulplan::test {
namespace {

const Scratch& fuzz_folder() {
    static const Scratch folder;
    return folder;
}

std::string_view take_file(std::string_view& bytes) {
    const std::string_view file = bytes.substr(0, bytes.find('\f'));
    bytes.remove_prefix(std::min(file.size() + 1, bytes.size()));
    return file;
}

/// The first byte chooses it.
Reader take_reader(std::string_view& bytes) {
    const unsigned bits = bytes.empty() ? 0 : static_cast<unsigned char>(bytes.front());
    bytes.remove_prefix(bytes.empty() ? 0 : 1);
    Dialect dialect;
    if ((bits & 1U) != 0) dialect.encoding = (bits & 2U) != 0 ? "shift_jis" : "windows-1251";
    if ((bits & 4U) != 0) dialect.decimal_mark = (bits & 2U) != 0 ? DecimalMark::comma : DecimalMark::point;
    if ((bits & 8U) != 0)
        dialect.date_order = (bits & 2U) != 0 ? DateOrder::day_first : DateOrder::month_first;
    return Reader(dialect);
}

SolveOptions briefly() {
    return {.method = Method::search, .iterations = 10, .threads = 1};
}

/// What a reader has accepted must be solved, and its plan must survive being saved.
void plan_accepted(const Problem& problem) {
    if (problem.shipments.size() > 12 || problem.trucks.size() > 6) return;
    const Plan plan = solve(problem, briefly());
    static_cast<void>(plan_summary(problem, plan));
    if (problem.vroom_labels) static_cast<void>(vroom_json(problem, plan));
    const Verdict verdict = check(problem, parse_plan(plan_json(plan)));
    if (!verdict.valid()) throw std::logic_error("the saved plan is not valid: " + verdict.faults.front());
}

void fuzz_problem(std::string_view bytes) {
    // It could name any file of this machine.
    if (bytes.find("\"file\"") != std::string_view::npos || bytes.find("\"/") != std::string_view::npos)
        return;
    plan_accepted(read_problem(fuzz_folder().write("problem", bytes)));
}

void fuzz_tables(std::string_view bytes) {
    Reader reader = take_reader(bytes);
    Tables tables{.shipments = fuzz_folder().write("s.csv", take_file(bytes)),
                  .trucks = fuzz_folder().write("t.csv", take_file(bytes)),
                  .hubs = fuzz_folder().write("h.csv", take_file(bytes)),
                  .time_unit = "minutes"};
    if (!bytes.empty()) tables.network = {fuzz_folder().write("n.csv", bytes)};
    plan_accepted(reader.problem(tables));
}

/// The parts are given unpacked, since a change to packed bytes would only fail their checksum.
void fuzz_workbook(std::string_view bytes) {
    Parts sheets;
    for (const char* name : {"Shipments", "Trucks", "Sheet3"}) sheets.emplace_back(name, take_file(bytes));
    const std::string strings(take_file(bytes));
    Parts parts = workbook_parts(sheets, strings, std::string(take_file(bytes)));
    for (auto part = parts.rbegin(); part != parts.rend() && !bytes.empty(); ++part)
        part->second = take_file(bytes);
    const std::filesystem::path book = fuzz_folder().write("book.xlsx", zipped(parts, false));
    plan_accepted(read_tables({.hubs = book, .time_unit = "minutes", .workbook = book}));
}

void plan_on(const NetworkFile& source) {
    const auto network = std::make_shared<Network>(read_network(source));
    if (network->nodes().size() < 100) plan_accepted(generate(network, {.shipments = 2}));
}

void fuzz_tntp(std::string_view bytes) {
    NetworkFile source{fuzz_folder().write("net.tntp", take_file(bytes))};
    if (!bytes.empty()) source.nodes = fuzz_folder().write("nodes", bytes);
    plan_on(source);
}

void fuzz_map(std::string_view bytes) {
    plan_on({fuzz_folder().write("map.osm", bytes)});
}

const Problem& fuzz_day() {
    static const Problem problem = parse_problem(R"({"time_unit": "minutes", "depot": "a",
        "network": {"links": [{"from": "a", "to": "b", "distance": 4, "duration": 9, "two_way": true},
                              {"from": "b", "to": "c", "distance": 3, "two_way": true},
                              {"from": "c", "to": "a", "distance": 5}]},
        "trucks": [{"id": "van", "count": 2, "capacity": 5, "rent": 3, "shift": "08:00-18:00",
                    "breaks": [{"window": "08:10-13:00", "duration": 5}]}],
        "shipments": [{"id": "s", "from": "b", "to": "c", "load": 4, "max_ride_time": 60},
                      {"id": "t", "from": "c", "to": "b", "load": 3, "pickup_window": "09:00-10:00"}]})");
    return problem;
}

void fuzz_plan(std::string_view bytes) {
    const Plan plan = Reader().plan(fuzz_folder().write("plan", bytes), fuzz_day());
    static_cast<void>(plan_json(plan));
    if (check(fuzz_day(), plan).valid())
        static_cast<void>(report(fuzz_day(), plan, ReportFormat::html, "", 1));
    SolveOptions options = briefly();
    options.initial = plan;
    static_cast<void>(solve(fuzz_day(), options));
    static_cast<void>(reroute(fuzz_day(), plan, {.time = 500}, briefly()));
}

void fuzz_events(std::string_view bytes) {
    static const Plan plan = solve(fuzz_day(), briefly());
    const Events events = read_events(fuzz_folder().write("events", bytes), fuzz_day());
    const Rerouting result = reroute(fuzz_day(), plan, events, briefly());
    const Verdict verdict =
        check(parse_problem(problem_file(result.problem)), parse_plan(plan_json(result.plan)));
    if (!verdict.valid()) throw std::logic_error("the saved pair is not valid: " + verdict.faults.front());
}

void fuzz_values(std::string_view bytes) {
    static const Problem problem = parse_problem(R"({"matrix": {"hubs": [0, 1], "distance": [[0, 4], [5, 0]]},
        "trucks": [{"id": "van", "capacity": 5}], "shipments": [{"id": "s", "from": 0, "to": 1, "load": 4}]})");
    static_cast<void>(decode(problem, read_values(fuzz_folder().write("values", bytes)),
                             {.kind = ModelKind::qubo, .threads = 1}));
}

/// The bytes go over those of a packed problem, as pairs of a step and a value.
void fuzz_archive(std::string_view bytes) {
    std::string packed = io::pack(fuzz_day());
    for (std::size_t at = 0; bytes.size() >= 2; bytes.remove_prefix(2)) {
        at = (at + static_cast<unsigned char>(bytes[0])) % packed.size();
        packed[at] = bytes[1];
    }
    static_cast<void>(io::pack(io::unpack(packed)));
}

}  // namespace

const std::map<std::string, FuzzTarget>& fuzz_targets() {
    static const std::map<std::string, FuzzTarget> targets{
        {"problem", fuzz_problem}, {"vroom", fuzz_problem},     {"li_lim", fuzz_problem},
        {"tables", fuzz_tables},   {"workbook", fuzz_workbook}, {"tntp", fuzz_tntp},
        {"map", fuzz_map},         {"plan", fuzz_plan},         {"events", fuzz_events},
        {"values", fuzz_values},   {"archive", fuzz_archive},   {"lyu_yu", fuzz_problem}};
    return targets;
}

}  // namespace haulplan::test
