#pragma once

#include <vector>

#include "model/itinerary.hpp"
#include "transfer/model.hpp"

namespace haulplan::transfer {

struct Node {
    /// A `call` is an empty stop at a dock, which lasts for one step. It makes the detour before any one
    /// shipment has to pay for it.
    enum class Kind : std::uint8_t { terminal, pickup, delivery, drop, collect, call };

    Kind kind = Kind::terminal;
    int order = none;
    int dock = none;
    /// For a drop or a collection: which of its order's changes it is.
    int change = none;
    Site site{};
    /// See `Itinerary::bounds`.
    Window bounds{};

    /// The leg that leaves it, which is the *slot* for a stop that follows it.
    Leg leg{};
    /// As bits: the kinds of goods on that leg.
    std::uint64_t goods = 0;
    /// When its window opens or its goods are ready.
    double release = 0;
    /// Its earliest and latest start, given all routes.
    double earliest = 0;
    double latest = unlimited;

    [[nodiscard]] bool loads() const { return kind == Kind::pickup || kind == Kind::collect; }
    [[nodiscard]] bool unloads() const { return kind == Kind::delivery || kind == Kind::drop; }
    [[nodiscard]] double departure() const { return earliest + site.service; }
};

struct Route {
    int truck = 0;
    std::int64_t unit = 1;
    /// With the start and the end.
    std::vector<Node> nodes{};

    /// By slot, and then by dimension.
    std::vector<double> room{};
    /// The dock of each visit, for those that limit them.
    std::vector<int> visits{};
    double distance = 0;
    double driving = 0;
    double work = 0;
    int stops = 0;
    /// Whether its truck has to set out.
    bool is_driven = false;
    /// By the model until it is verified, and then by the evaluator.
    double cost = 0;
    double duration = 0;
    /// Whether the times of its hand-overs have changed since its own were worked out.
    bool is_stale = false;

    [[nodiscard]] int slots() const { return static_cast<int>(nodes.size()) - 1; }
    [[nodiscard]] bool empty() const { return nodes.size() == 2; }

    /// Works out all but its times. False if it breaks a rule.
    [[nodiscard]] bool measure(const Model& model);
    void spell_out(const Model& model, Itinerary& itinerary) const;
};

}  // namespace haulplan::transfer
