#pragma once

#include <optional>
#include <span>
#include <vector>

#include "fleet/snapshot.hpp"
#include "fleet/tour.hpp"
#include "model/appraiser.hpp"

namespace haulplan::fleet {

/// Where a shipment goes: behind these nodes of a tour. A single stop goes behind `after_delivery`.
struct Slot {
    int tour = none;
    int after_pickup = 0;
    int after_delivery = 0;
    /// What it adds to the cost.
    double price = 0;
    /// The tour's, if an appraisal has passed the slot.
    std::optional<double> wages{};
};

/// A plan, or a part of one, under change. A shipment is on a tour, left out, in hand between the two, or in
/// another part. Changes stand until `commit` or `undo`; only a roster that is `sound` may be committed.
class Roster {
public:
    explicit Roster(const Instance& instance);

    /// `stock` is how many trucks of each kind it may use; by default all.
    void load(const Snapshot& plan, std::span<const int> stock = {});
    [[nodiscard]] Snapshot snapshot() const;

    [[nodiscard]] const Instance& instance() const { return *instance_; }
    [[nodiscard]] const Tour& operator[](int tour) const { return tours_[tour]; }
    [[nodiscard]] int tour_count() const { return static_cast<int>(tours_.size()); }
    [[nodiscard]] const std::vector<int>& tours_in_use() const { return in_use_.items; }
    /// All of this part's shipments.
    [[nodiscard]] const std::vector<int>& shipments() const { return shipments_; }
    [[nodiscard]] const std::vector<int>& left_out() const { return left_out_.items; }
    /// Negative unless the shipment is on a tour.
    [[nodiscard]] int tour_of(int shipment) const { return where_[shipment]; }
    [[nodiscard]] bool is_left_out(int shipment) const { return where_[shipment] == out; }
    [[nodiscard]] bool available(int kind) const { return used_[kind] < stock_[kind]; }

    /// As in `Score`.
    [[nodiscard]] std::int64_t missed() const { return missed_; }
    [[nodiscard]] int trucks() const {
        return instance_->trucks_first() ? static_cast<int>(in_use_.items.size()) : 0;
    }
    /// The cost is a running sum, and so only nearly that of a snapshot.
    [[nodiscard]] Score score() const;
    /// What the uncommitted changes add to the cost, penalties included.
    [[nodiscard]] double change() const;
    [[nodiscard]] const std::vector<int>& touched() const { return touched_; }
    /// Whether a tour differs from what it was.
    [[nodiscard]] bool changed() const;

    /// An empty tour for each kind has the kind's number. A shipment that is put there starts a new tour.
    [[nodiscard]] bool is_blank(int tour) const { return tour < static_cast<int>(stock_.size()); }

    /// Takes a shipment in hand. Its stops stay on its tour until `close_gaps`.
    void take(int shipment);
    void close_gaps();
    void place(int shipment, const Slot& slot);
    void leave_out(int shipment);
    /// The kind must be available by the time of the commit.
    void set_kind(int tour, int kind);
    void assign(int tour, std::span<const int> stops);

    /// Of the tour with the shipment in this slot.
    [[nodiscard]] std::optional<Appraiser::Appraisal> appraise(int shipment, const Slot& slot);
    /// Whether all changed tours keep every rule.
    [[nodiscard]] bool sound();
    void commit();
    void undo();

private:
    static constexpr int out = -1;
    static constexpr int in_hand = -2;
    static constexpr int elsewhere = -3;

    /// Numbers that can be added, removed and picked in constant time.
    struct Bag {
        std::vector<int> items;
        std::vector<int> places;

        void set(int item, bool present);
    };

    void move(int shipment, int to);
    void count_move(int shipment, int to);
    Tour& touch(int tour);
    void count_tour(int tour, int sign);
    void refresh(int number, std::optional<double> wages = std::nullopt);
    void refresh_carrier(int shipment);
    [[nodiscard]] int open_tour(int kind);
    [[nodiscard]] bool vouch(Tour& tour);

    const Instance* instance_;
    Appraiser appraiser_;
    std::vector<Tour> tours_;
    Bag in_use_;
    Bag left_out_;
    std::vector<int> shipments_;
    std::vector<int> where_;
    std::vector<int> stock_;
    std::vector<int> used_;
    std::int64_t missed_ = 0;
    double committed_cost_ = 0;
    double penalty_change_ = 0;

    std::vector<int> touched_;
    /// As the touched tours were, in the same order.
    std::vector<Tour> originals_;
    /// Shipments, and where they were.
    std::vector<std::pair<int, int>> moves_;
    std::vector<int> gapped_;
    std::vector<int> ballast_;
    std::vector<Visit> visits_;
};

}  // namespace haulplan::fleet
