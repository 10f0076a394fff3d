#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "haulplan/plan.hpp"
#include "haulplan/problem.hpp"

namespace haulplan {

/// A route as its driver sees it. Work at the truck's base is a list to load or to unload. Any other call at
/// a hub is one stop with one number, however many orders it serves. Every output takes its numbers from
/// here. The problem and the plan must outlive it.
struct RunSheet {
    /// What is done with one shipment. A job that both leaves and takes goods has two of these.
    struct Order {
        std::string_view id{};
        const Shipment* shipment = nullptr;
        /// That of its stop, or for a job a pickup or a delivery; `job` where no goods are moved.
        Action action = Action::job;
        Amounts amount{};
        /// Null for goods that are on board from the start, or until the end.
        const Stop* stop = nullptr;
        Windows windows{};
        /// In a list: the number of the stop that the goods are for or came from, or 0, with its trip and its
        /// customer.
        std::size_t number = 0;
        std::size_t trip = 0;
        std::string customer{};
        /// The shipment's texts, less those that the sheet shows for a whole stop.
        Info info{};
        /// For a drop or a collection: the name of the other truck's sheet, and its stop.
        std::string partner{};
        const Stop* partner_stop = nullptr;
    };

    enum class Kind : std::uint8_t { start, load, customer, unload, rest, end };

    struct Entry {
        Kind kind = Kind::customer;
        /// Customers are counted from 1, through all trips. Other entries have 0.
        std::size_t number = 0;
        std::size_t trip = 1;
        /// Its id is empty on the road, and at an open start or end.
        Hub hub{};
        /// The customer's, or else the hub's id.
        std::string name{};
        /// The hub's texts and those that all orders here share, less the name.
        Info info{};
        std::vector<Order> orders{};
        /// The indices of the route's stops that it stands for.
        std::vector<std::size_t> steps{};
        /// Where one call both unloads and loads, its first list has the arrival and its second the rest.
        std::optional<double> arrival{};
        std::optional<double> departure{};
        Amounts on_board{};
        double waiting = 0;
        std::optional<double> odometer{};
        /// For a break: it interrupts the entry before it.
        bool interrupts = false;
        /// Whether it is a rest from driving, and none of the truck's `breaks`.
        bool is_rest = false;
    };

    const Route* route = nullptr;
    const Truck* truck = nullptr;
    /// "rigid #3", with its day if it has one.
    std::string name{};
    std::vector<Entry> entries{};
    /// For each of the route's stops, the index of its entry.
    std::vector<std::size_t> entry_of{};
    std::size_t customers = 0;
    std::size_t shipments = 0;
    /// A new trip begins when the truck goes on from its base, having been to a customer.
    std::size_t trips = 1;
    /// The most that is on board, in each dimension.
    Amounts peak_load{};
};

/// One for each route. A truck or a shipment that the problem lacks is taken to have no details.
[[nodiscard]] std::vector<RunSheet> run_sheets(const Problem& problem, const Plan& plan);

[[nodiscard]] std::size_t customers_of(const std::vector<RunSheet>& sheets);

/// The stops that a truck had left before a reroute, counted in the same way. `problem` is what remains.
[[nodiscard]] std::size_t customers_of(const Problem& problem, const Repair::Before& before);

}  // namespace haulplan
