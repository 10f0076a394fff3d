#include "haulplan/reader.hpp"

#include "io/native/event_records.hpp"
#include "io/native/network_file.hpp"
#include "io/native/readers.hpp"

#include "io/parse/encoding.hpp"

namespace haulplan {
namespace {

namespace fs = std::filesystem;

template <class Read>
auto read_with(const Dialect& dialect, std::vector<std::string>& warnings, const Read& read) {
    io::Intake intake{dialect};
    auto result = intake.whole([&] { return read(intake); });
    warnings.insert(warnings.end(), intake.warnings.begin(), intake.warnings.end());
    return result;
}

bool is_table(const fs::path& file) {
    return io::has_word({".csv", ".tsv", ".xlsx"}, io::lower_case(file.extension().string()));
}

/// For the functions that have no way to warn, and so must not guess at a code page.
Dialect only_unicode() {
    return {.encoding = "UTF-8"};
}

}  // namespace

Reader::Reader(Dialect dialect) : dialect_(std::move(dialect)) {
    if (dialect_.encoding) io::require_encoding(*dialect_.encoding);
}

Problem Reader::problem(const fs::path& file) {
    return read_with(dialect_, warnings_, [&](io::Intake& intake) {
        io::Tabulator tabulator(intake);
        std::optional<std::string> bytes = tabulator.open(file);
        if (!bytes) return io::problem_in({.workbook = file}, tabulator);
        Problem problem = io::problem_in(io::decoded(*std::move(bytes), file, intake), file, intake);
        problem.files = intake.files;
        return problem;
    });
}

Problem Reader::problem(const Tables& tables) {
    return read_with(dialect_, warnings_, [&](io::Intake& intake) {
        io::Tabulator tabulator(intake);
        return io::problem_in(tables, tabulator);
    });
}

Network Reader::network(const NetworkFile& source) {
    return read_with(dialect_, warnings_, [&](io::Intake& intake) {
        io::Tabulator tabulator(intake);
        return io::network_in(source, tabulator);
    });
}

std::vector<Hub> Reader::hubs(const fs::path& file, Network& network) {
    return read_with(dialect_, warnings_,
                     [&](io::Intake& intake) { return io::hubs_in(file, network, &network, intake); });
}

Plan io::plan_in_file(const fs::path& file, Intake& intake, const Problem* problem) {
    if (!is_table(file)) return plan_in(read_text(file, intake), file, intake, problem);
    Tabulator tabulator(intake);
    return plan_in_table(tabulator.open(file), file, tabulator);
}

Plan Reader::plan(const fs::path& file) {
    return read_with(dialect_, warnings_,
                     [&](io::Intake& intake) { return io::plan_in_file(file, intake, nullptr); });
}

Plan Reader::plan(const fs::path& file, const Problem& problem) {
    Plan read = read_with(dialect_, warnings_,
                          [&](io::Intake& intake) { return io::plan_in_file(file, intake, &problem); });
    io::match_plan(read, problem, file);
    const auto is_required = [&](const Unserved& entry) {
        const auto shipment = std::ranges::find(problem.shipments, entry.shipment, &Shipment::id);
        return shipment != problem.shipments.end() && !shipment->penalty;
    };
    // A table states no status.
    if (is_table(file))
        read.status = std::ranges::any_of(read.unserved, is_required) ? Status::partial : Status::feasible;
    return read;
}

Events Reader::events(const fs::path& file, const Problem& problem) {
    return read_with(dialect_, warnings_, [&](io::Intake& intake) {
        if (!is_table(file)) return io::events_in(io::read_text(file, intake), problem, file, intake);
        io::Tabulator tabulator(intake);
        return io::read_event_records(io::event_rows(tabulator.open(file), file, tabulator), problem, file,
                                      intake);
    });
}

std::vector<std::string> Reader::take_warnings() {
    return std::exchange(warnings_, {});
}

Problem read_problem(const fs::path& file) {
    return Reader().problem(file);
}

Problem parse_problem(std::string_view text, const fs::path& file) {
    io::Intake intake;
    return intake.whole([&] { return io::problem_in(text, file, intake); });
}

Problem read_tables(const Tables& tables) {
    return Reader().problem(tables);
}

Network read_network(const NetworkFile& source) {
    return Reader(only_unicode()).network(source);
}

std::vector<Hub> read_hubs(const fs::path& file, const Network& network) {
    io::Intake intake{only_unicode()};
    return intake.whole([&] { return io::hubs_in(file, network, nullptr, intake); });
}

std::vector<Hub> read_and_snap_hubs(const fs::path& file, Network& network,
                                    std::vector<std::string>& warnings) {
    return read_with({}, warnings,
                     [&](io::Intake& intake) { return io::hubs_in(file, network, &network, intake); });
}

Plan read_plan(const fs::path& file) {
    return Reader(only_unicode()).plan(file);
}

Plan parse_plan(std::string_view json, const fs::path& file) {
    io::Intake intake;
    return intake.whole([&] { return io::plan_in(json, file, intake); });
}

Events read_events(const fs::path& file, const Problem& problem) {
    return Reader(only_unicode()).events(file, problem);
}

Events parse_events(std::string_view json, const Problem& problem, const fs::path& file) {
    io::Intake intake;
    return intake.whole([&] { return io::events_in(json, problem, file, intake); });
}

}  // namespace haulplan
