#include "io/benchmarks/vrplib.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/benchmarks/vrplib_sections.hpp"
#include "model/geometry.hpp"
#include "model/rules.hpp"
#include "model/validate.hpp"
#include "text/wording.hpp"
#include "text/words.hpp"

namespace haulplan::io {
namespace {

constexpr std::size_t most_vrplib_nodes = 1'000'000;

class VrplibReader {
public:
    VrplibReader(std::string_view text, const std::filesystem::path& file)
        : file_(file), sections_(text, file) {}

    Problem read() {
        for (const char* remark : {"NAME", "COMMENT", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE"})
            static_cast<void>(sections_.text(remark));
        type_ = sections_.text("TYPE");
        if (!has_word(
                {"", "CVRP", "DCVRP", "VRPTW", "CVRPTW", "HFVRP", "MTVRP", "MTVRPTW", "MTVRPTWR", "PCVRPTW"},
                type_))
            sections_.fail("TYPE", fmt::format("{} is not supported", quote(type_)));
        for (const char* key : {"DIMENSION", "DEMAND", "CAPACITY"}) require(key);
        nodes_ = sections_.count("DIMENSION", most_vrplib_nodes).value_or(0);
        demands_ = sections_.table("DEMAND", nodes_, 0);
        windows_ = sections_.table("TIME_WINDOW", nodes_, 2);
        read_hubs();
        read_depot();
        read_trucks();
        read_shipments();
        read_distances();
        sections_.refuse_unread();
        validate(problem_, [&](const Spot& spot) {
            if (spot.list == "shipments")
                return fmt::format("{}: node {}: {}", file_.string(), problem_.shipments[spot.index].id,
                                   spot.key);
            return fmt::format("{}: {}: {}", file_.string(), spot.list, spot.key);
        });
        return std::move(problem_);
    }

private:
    using Table = std::vector<VrplibSections::Row>;

    void require(std::string_view key) const {
        if (!sections_.has(key)) sections_.fail(key, "is missing; the file may be cut short");
    }

    [[nodiscard]] static double value_in(const Table& table, std::size_t row, double otherwise) {
        return table.empty() ? otherwise : table[row].front();
    }

    void read_hubs() {
        const Table points = sections_.table("NODE_COORD", nodes_, 2);
        for (std::size_t node = 0; node < nodes_; ++node) {
            Hub& hub = problem_.hubs.emplace_back(Hub{std::to_string(node + 1)});
            if (!points.empty()) hub.position = Position{points[node][0], points[node][1]};
        }
    }

    void read_depot() {
        require("DEPOT");
        VrplibSections::Row depots = sections_.numbers("DEPOT");
        if (!depots.empty() && depots.back() == -1) depots.pop_back();
        if (depots.size() != 1 || depots[0] < 1 || depots[0] > static_cast<double>(nodes_) ||
            depots[0] != std::floor(depots[0]))
            sections_.fail("DEPOT", fmt::format("must name one node from 1 to {}", nodes_));
        depot_ = static_cast<std::size_t>(depots[0]) - 1;
        problem_.depot = problem_.hubs[depot_].id;
        if (std::ranges::any_of(demands_[depot_], [](double demand) { return demand != 0; }))
            sections_.fail("DEMAND", "must be 0 at the depot");
    }

    /// Vehicles that are alike become one type.
    void read_trucks() {
        const std::size_t count = sections_.count("VEHICLES", most_vrplib_nodes).value_or(nodes_);
        const Table capacities = sections_.table("CAPACITY", count, demands_.front().size());
        const Table rents = sections_.table("VEHICLES_FIXED_COST", count, 1);
        const Table rates = sections_.table("VEHICLES_UNIT_DISTANCE_COST", count, 1);
        const Table distances = sections_.table("VEHICLES_MAX_DISTANCE", count, 1);
        // In the classic sets, this limit counts service too.
        const Table durations =
            sections_.table(sections_.has("DISTANCE") ? "DISTANCE" : "VEHICLES_MAX_DURATION", count, 1);
        const Table yards = sections_.table("VEHICLES_RELOAD_DEPOT", count, 1);
        reloads_ = !yards.empty();
        if (std::ranges::any_of(
                yards, [&](const auto& yard) { return yard.front() != static_cast<double>(depot_ + 1); }))
            sections_.fail("VEHICLES_RELOAD_DEPOT", "must name the depot for every vehicle");
        for (std::size_t vehicle = 0; vehicle < count; ++vehicle) {
            Truck truck{.id = fmt::format("type{}", problem_.trucks.size() + 1),
                        .capacity = capacities[vehicle],
                        .rent = value_in(rents, vehicle, 0),
                        .max_distance = value_in(distances, vehicle, unlimited),
                        .max_duration = value_in(durations, vehicle, unlimited)};
            if (!rates.empty()) truck.cost_per_distance = rates[vehicle].front();
            if (!windows_.empty()) truck.shift = {windows_[depot_][0], windows_[depot_][1]};
            if (!problem_.trucks.empty() && alike(problem_.trucks.back(), truck)) {
                ++problem_.trucks.back().count;
            } else {
                problem_.trucks.push_back(std::move(truck));
            }
        }
    }

    /// A customer is a job unless trucks may reload, since a job is on board from the start.
    void read_shipments() {
        const Table services = sections_.table("SERVICE_TIME", nodes_, 1);
        const Table prizes = sections_.table("PRIZE", nodes_, 1);
        const Table releases = reloads_ ? sections_.table("RELEASE_TIME", nodes_, 1) : Table();
        for (std::size_t node = 0; node < nodes_; ++node) {
            if (node == depot_) continue;
            const std::string& id = problem_.hubs[node].id;
            Shipment shipment{.id = id,
                              .from = reloads_ ? problem_.hubs[depot_].id : "",
                              .to = id,
                              .load = demands_[node],
                              .delivery_service = value_in(services, node, 0)};
            if (!windows_.empty()) shipment.delivery_windows = {{windows_[node][0], windows_[node][1]}};
            if (value_in(releases, node, 0) != 0)
                shipment.pickup_windows = {{releases[node].front(), unlimited}};
            if (value_in(prizes, node, 0) != 0) shipment.penalty = prizes[node].front();
            problem_.shipments.push_back(std::move(shipment));
        }
    }

    template <class Leg>
    void fill_matrix(const Leg& leg) {
        std::vector<std::string> ids(nodes_);
        std::ranges::transform(problem_.hubs, ids.begin(), &Hub::id);
        const auto matrix = std::make_shared<HubMatrix>(std::move(ids));
        for (std::size_t from = 0; from < nodes_; ++from) {
            for (std::size_t to = 0; to < nodes_; ++to)
                matrix->row(from)[to] = from == to ? 0 : leg(from, to);
        }
        problem_.distances = matrix;
    }

    void read_explicit_distances() {
        require("EDGE_WEIGHT");
        const std::string_view format = sections_.text("EDGE_WEIGHT_FORMAT");
        const bool full = format == "FULL_MATRIX";
        if (!full && format != "LOWER_ROW")
            sections_.fail("EDGE_WEIGHT_FORMAT", "must be FULL_MATRIX or LOWER_ROW");
        const VrplibSections::Row weights = sections_.numbers("EDGE_WEIGHT");
        if (const std::size_t needed = full ? nodes_ * nodes_ : nodes_ * (nodes_ - 1) / 2;
            weights.size() != needed)
            sections_.fail("EDGE_WEIGHT", fmt::format("has {}, where {} needs {}",
                                                      counted(weights.size(), "number"), format, needed));
        if (std::ranges::any_of(weights, [](double weight) { return weight < 0; }))
            sections_.fail("EDGE_WEIGHT", "has a negative number");
        fill_matrix([&](std::size_t from, std::size_t to) {
            const std::size_t high = std::max(from, to);
            return weights[full ? from * nodes_ + to : high * (high - 1) / 2 + std::min(from, to)];
        });
    }

    /// Straight lines are rounded as in the published results for each type.
    void read_distances() {
        const std::string_view kind = sections_.text("EDGE_WEIGHT_TYPE");
        if (kind == "EXPLICIT") return read_explicit_distances();
        if (kind != "EUC_2D" && kind != "EXACT_2D")
            sections_.fail("EDGE_WEIGHT_TYPE", "must be EUC_2D, EXACT_2D or EXPLICIT");
        require("NODE_COORD");
        if (kind == "EXACT_2D" || type_ == "HFVRP") return;
        fill_matrix([&](std::size_t from, std::size_t to) {
            const double line =
                straight_line(problem_.hubs[from].position.value(), problem_.hubs[to].position.value());
            return windows_.empty() ? std::floor(line + 0.5) : std::floor(10 * line) / 10;
        });
    }

    const std::filesystem::path& file_;
    VrplibSections sections_;
    Problem problem_;
    std::string_view type_;
    std::size_t nodes_ = 0;
    std::size_t depot_ = 0;
    bool reloads_ = false;
    Table demands_;
    Table windows_;
};

}  // namespace

bool looks_like_vrplib(std::string_view text) {
    text = trimmed(text);
    const std::size_t colon = text.substr(0, 40).find(':');
    return colon != std::string_view::npos &&
           has_word({"NAME", "COMMENT", "TYPE", "DIMENSION"}, trimmed(text.substr(0, colon)));
}

Problem parse_vrplib(std::string_view text, const std::filesystem::path& file) {
    return VrplibReader(text, file).read();
}

}  // namespace haulplan::io
