#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "haulplan/error.hpp"
#include "haulplan/io.hpp"
#include "io/network_file.hpp"
#include "io/records.hpp"
#include "io/text.hpp"
#include "io/time_reader.hpp"
#include "model/hubs.hpp"
#include "model/wording.hpp"
#include "roads/snap.hpp"

namespace haulplan {
namespace {

std::vector<Hub> read_hub_table(const std::filesystem::path& file, const Network& network, Network* snap_to,
                                std::vector<std::string>& warnings) {
    const io::Table table(file, io::read_text(file), io::hub_columns(), warnings);
    const std::vector<io::Field>& rows = table.rows();
    std::vector<Hub> hubs(rows.size());
    std::ranges::transform(rows, hubs.begin(), io::read_hub);
    if (snap_to != nullptr)
        roads::snap(
            *snap_to, hubs, [&](std::size_t hub) { return rows[hub].place(); }, warnings);
    std::unordered_set<std::string_view> seen;
    for (const Hub& hub : hubs) {
        const io::Field& row = rows[seen.size()];
        if (!seen.insert(hub.id).second) row.fail(fmt::format("duplicate id {}", quote(hub.id)));
        if (const auto fault = node_fault(network, hub)) row.fail(*fault);
    }
    return hubs;
}

}  // namespace

Problem read_tables(const Tables& tables) {
    Problem problem{.depot = tables.depot, .cost_per_distance = tables.cost_per_distance};
    if (tables.time_unit) {
        problem.clock.unit = io::seconds_in(*tables.time_unit);
        if (!problem.clock.unit)
            throw InputError(
                fmt::format("time unit: {}, found {}", io::unit_choices, quote(*tables.time_unit)));
    }
    std::shared_ptr<Network> network;
    if (tables.network) {
        NetworkFile source = *tables.network;
        source.time_unit = problem.clock.unit.value_or(source.time_unit);
        network = std::make_shared<Network>(io::read_network(source, problem.warnings));
    }
    const auto read = [&](const std::filesystem::path& file, const io::Columns& columns) {
        return io::Table(file, io::read_text(file), columns, problem.warnings);
    };
    const auto hubs = tables.hubs ? std::optional(read(*tables.hubs, io::hub_columns())) : std::nullopt;
    const io::Table trucks = read(tables.trucks, io::truck_columns());
    const io::Table shipments = read(tables.shipments, io::shipment_columns());
    io::complete_problem(
        problem, {hubs ? hubs->rows() : std::vector<io::Field>{}, trucks.rows(), shipments.rows(), network},
        [](std::string_view key) { return std::string(key); });
    return problem;
}

std::vector<Hub> read_hubs(const std::filesystem::path& file, const Network& network) {
    std::vector<std::string> warnings;
    return read_hub_table(file, network, nullptr, warnings);
}

std::vector<Hub> read_and_snap_hubs(const std::filesystem::path& file, Network& network,
                                    std::vector<std::string>& warnings) {
    return read_hub_table(file, network, &network, warnings);
}

}  // namespace haulplan
