#include <fmt/format.h>

#include <unordered_set>

#include "haulplan/error.hpp"
#include "haulplan/io.hpp"
#include "io/network_file.hpp"
#include "io/records.hpp"
#include "io/text.hpp"
#include "io/time_reader.hpp"
#include "model/hubs.hpp"
#include "model/wording.hpp"

namespace haulplan {

Problem read_tables(const Tables& tables) {
    Problem problem{.depot = tables.depot, .cost_per_distance = tables.cost_per_distance};
    if (tables.time_unit) {
        problem.clock.unit = io::seconds_in(*tables.time_unit);
        if (!problem.clock.unit)
            throw InputError(
                fmt::format("time unit: {}, found {}", io::unit_choices, quote(*tables.time_unit)));
    }
    if (tables.network) {
        problem.network = std::make_shared<Network>(io::read_network(*tables.network, problem.warnings));
    }
    const auto read = [&](const std::filesystem::path& file, const io::Columns& columns) {
        return io::Table(file, io::read_text(file), columns, problem.warnings);
    };
    const auto hubs = tables.hubs ? std::optional(read(*tables.hubs, io::hub_columns())) : std::nullopt;
    const io::Table trucks = read(tables.trucks, io::truck_columns());
    const io::Table shipments = read(tables.shipments, io::shipment_columns());
    io::complete_problem(problem,
                         {hubs ? hubs->rows() : std::vector<io::Field>{}, trucks.rows(), shipments.rows()},
                         [](std::string_view key) { return std::string(key); });
    return problem;
}

std::vector<Hub> read_hubs(const std::filesystem::path& file, const Network& network) {
    std::vector<std::string> warnings;
    const io::Table table(file, io::read_text(file), io::hub_columns(), warnings);
    std::vector<Hub> hubs;
    std::unordered_set<std::string> seen;
    for (const io::Field& row : table.rows()) {
        const Hub& hub = hubs.emplace_back(io::read_hub(row));
        if (!seen.insert(hub.id).second) row.fail(fmt::format("duplicate id {}", quote(hub.id)));
        if (const auto fault = node_fault(network, hub)) row.fail(*fault);
    }
    return hubs;
}

}  // namespace haulplan
